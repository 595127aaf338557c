#include "answers.h"
#include "draw.h"

#include <string.h>

bool draw_pose(dice *from, aq_pose *pose) {
    const unsigned form = draw_choice(from, 4);
    const aq_vec3 position = draw_point(from);
    *pose = aq_pose_at(position);
    if (form == 0) return vec3_is_finite(position);
    const aq_vec3 v = draw_direction(from);
    if (form == 1) {
        if (!vec3_is_finite(position) || !vec3_is_finite(v)) return false;
        *pose = aq_pose_from_rpy(position, v);
    } else if (form == 2) {
        if (aq_pose_from_axis(position, v, pose) != AQ_OK) return false;
    } else {
        const aq_quaternion rotation = {draw_number(from), v.x, v.y, v.z};
        if (aq_pose_from_quaternion(position, rotation, pose) != AQ_OK) return false;
    }
    require(is_unit(pose->x_axis) && is_unit(pose->y_axis) && is_unit(pose->z_axis));
    require(fabs(vec3_dot(vec3_cross(pose->x_axis, pose->y_axis), pose->z_axis) - 1) < 1e-9);
    return true;
}

/* Ten numbers are hardly ever axisymmetric, so this is |q|² + bend (q·u)² + lean q·u + level, where
 * q is the point less a centre and u is a unit axis. */
static aq_equation draw_axisymmetric(dice *from) {
    const aq_vec3 c = draw_point(from), u = vec3_unit_or(draw_direction(from), vec3(0, 0, 1));
    const double bend = draw_number(from) - 1, lean = draw_length(from), size = draw_length(from);
    const double level = -size * fabs(size), height = vec3_dot(c, u);
    const aq_vec3 linear = vec3_along(vec3_scale(c, -2), lean - 2 * bend * height, u);
    return (aq_equation){1 + bend * u.x * u.x,
                         1 + bend * u.y * u.y,
                         1 + bend * u.z * u.z,
                         2 * bend * u.x * u.y,
                         2 * bend * u.y * u.z,
                         2 * bend * u.x * u.z,
                         linear.x,
                         linear.y,
                         linear.z,
                         vec3_dot(c, c) + height * (bend * height - lean) + level};
}

bool draw_quadric(dice *from, aq_quadric *quadric) {
    static const double tolerances[] = {0, 1e-12, 1e-4, 0.5};
    double terms[sizeof(aq_equation) / sizeof(double)];
    aq_equation equation = {0};
    const unsigned form = draw_choice(from, 4);
    if (form != 3) equation = draw_axisymmetric(from);
    memcpy(terms, &equation, sizeof terms);
    const double factor = form == 2 ? draw_number(from) : 1;
    for (size_t i = 0; i < sizeof terms / sizeof *terms; i++)
        terms[i] = form == 3 ? draw_number(from) : factor * terms[i];
    memcpy(&equation, terms, sizeof terms);
    const unsigned pick = draw_choice(from, 5);
    return aq_classify(&equation, pick < 4 ? tolerances[pick] : draw_number(from), quadric) ==
           AQ_OK;
}

static aq_vec3 farthest_point(const void *context, aq_vec3 direction) {
    const drawn_shape *drawn = context;
    aq_vec3 best = drawn->points[0];
    for (size_t i = 1; i < drawn->count; i++)
        if (vec3_dot(vec3_sub(drawn->points[i], best), direction) > 0) best = drawn->points[i];
    return best;
}

static void draw_points(dice *from, drawn_shape *drawn, size_t count) {
    drawn->count = count;
    for (size_t i = 0; i < count; i++) drawn->points[i] = draw_point(from);
}

static aq_status draw_tetrahedron(dice *from, drawn_shape *drawn) {
    static const uint32_t first_edge[] = {0, 3, 6, 9, 12};
    static const uint32_t edges[] = {1, 2, 3, 0, 2, 3, 0, 1, 3, 0, 1, 2};
    draw_points(from, drawn, 4);
    const aq_hull hull = {
        .points = drawn->points, .count = 4, .first_edge = first_edge, .edges = edges};
    return aq_make_hull_with_edges(&hull, &drawn->shape);
}

static aq_status draw_from_points(dice *from, unsigned kind, drawn_shape *drawn) {
    const aq_vec3 *points = drawn->points;
    if (kind == 0) return draw_tetrahedron(from, drawn);
    draw_points(from, drawn, kind == 1 ? 3 : 1 + draw_choice(from, MAX_DRAWN_POINTS));
    if (kind == 1) return aq_make_triangle(points[0], points[1], points[2], &drawn->shape);
    /* Only what is fit for a hull makes a true support function. */
    const aq_status status = aq_make_hull(points, drawn->count, &drawn->shape);
    return kind == 2 || status != AQ_OK ? status
                                        : aq_make_custom(farthest_point, drawn, &drawn->shape);
}

static aq_status draw_solid(dice *from, drawn_shape *drawn) {
    aq_shape *shape = &drawn->shape;
    aq_quadric quadric;
    const unsigned kind = draw_choice(from, 15);
    if (kind > 10) return draw_from_points(from, kind - 11, drawn);
    const double a = draw_length(from), b = draw_length(from);
    const double c = draw_length(from), d = draw_length(from);
    switch (kind) {
    case 0: return aq_make_sphere(a, shape);
    case 1: return aq_make_spheroid(a, b, shape);
    case 2: return aq_make_cylinder(a, b, shape);
    case 3: return aq_make_cone(a, b, c, shape);
    case 4: return aq_make_paraboloid(a, b, shape);
    case 5: return aq_make_hyperboloid_one_sheet(a, b, c, d, shape);
    case 6: return aq_make_hyperboloid_two_sheets(a, b, c, d, shape);
    case 7: return aq_make_box(vec3(a, b, c), shape);
    case 8: return aq_make_capsule(a, b, shape);
    case 9: return aq_make_half_space(vec3(a, b, c), d, shape);
    default:
        return draw_quadric(from, &quadric) ? aq_make_from_quadric(&quadric, a, b, shape)
                                            : AQ_ERROR_DEGENERATE;
    }
}

/* A change that is refused must leave the shape fit for use. */
static void draw_change(dice *from, unsigned kind, aq_shape *shape) {
    aq_pose frame;
    if (kind == 1) {
        if (draw_pose(from, &frame)) aq_make_moved(shape, &frame, shape);
    } else if (kind == 2) {
        const aq_caps caps = (aq_caps)draw_choice(from, 4);
        aq_make_shell(shape, draw_length(from), caps, shape);
    } else if (kind == 3) {
        const double low = draw_length(from), high = draw_length(from);
        aq_make_cut(shape, low, high, shape);
    } else {
        aq_make_scaled(shape, draw_direction(from), shape);
    }
}

bool draw_shape(dice *from, drawn_shape *drawn) {
    if (draw_solid(from, drawn) != AQ_OK) return false;
    for (unsigned kind, changes = 0; changes < 4 && (kind = draw_choice(from, 5)); changes++)
        draw_change(from, kind, &drawn->shape);
    require(vec3_is_finite(drawn->shape.centre) && vec3_is_finite(drawn->shape.pose.position));
    require(isfinite(drawn->shape.reach) || drawn->shape.type == AQ_SHAPE_HALF_SPACE);
    return true;
}
