#include "batch/plan.h"

#include "shape/profile.h"

/* The kernel squares lengths without scaling them. */
static bool is_moderate(double length) { return length > 1e-100 && length < 1e100; }

/* Its first steps are in floats, which hold no more than this, and do not resolve the ends of
 * anything more slender. */
static bool suits_floats(double a, double b) {
    return lesser(a, b) > 1e-15 && greater(a, b) < 1e15 && a < 1e6 * b && b < 1e6 * a;
}

static void plan_axis(batch_plan *plan, aq_vec3 axis) {
    const planar lean = {axis.x, axis.y}, toward = planar_unit_or(lean, (planar){1, 0});
    const double cos = toward.rho, sin = toward.z, tilt = planar_dot(lean, toward);
    plan->axis = axis;
    plan->turns = (batch_turns){cos, sin, -sin, cos, axis.z, -tilt, tilt, axis.z};
}

/* A curve that one length describes. */
static void plan_by_length(batch_plan *plan, batch_curve curve, double radius) {
    if (radius == 0 || is_moderate(radius)) plan->curve = curve;
    plan->radius = radius;
    plan->normal = (planar){1, 0};
}

static void plan_paraboloid(batch_plan *plan, double focal_length) {
    plan_by_length(plan, CURVE_PARABOLA, focal_length);
    plan->inverse_focal = 1 / focal_length;
}

static void plan_spheroid(batch_plan *plan, double radial, double axial) {
    if (!suits_floats(radial, axial)) return;
    const double a = greater(radial, axial), b = lesser(radial, axial), ratio = b / a;
    plan->curve = CURVE_ELLIPSE;
    plan->mirrored = true;
    plan->conic =
        (batch_conic){axial > radial, a, b, ratio, (a - b) * (1 + ratio), 1, (float)(1 / a)};
}

static void plan_hyperboloid(batch_plan *plan, double radial, double axial, bool two_sheets) {
    if (!suits_floats(radial, axial)) return;
    const double a = two_sheets ? axial : radial, b = two_sheets ? radial : axial;
    const double ratio = b / a, p = a + b * ratio;
    plan->curve = CURVE_HYPERBOLA;
    plan->mirrored = true;
    plan->conic = (batch_conic){two_sheets, a, b, ratio, p, two_sheets ? -1 : 1, (float)(1 / p)};
}

static void plan_line(batch_plan *plan, planar through, planar up) {
    plan->curve = CURVE_LINE;
    plan->normal = planar_unit_or((planar){up.z, -up.rho}, (planar){1, 0});
    plan->radius = planar_dot(plan->normal, through);
}

batch_plan aqi_plan_for_quadric(const aq_quadric *quadric) {
    batch_plan plan = {.origin = quadric->centre, .quadric = quadric};
    plan_axis(&plan, quadric->axis);
    switch (quadric->type) {
    case AQ_QUADRIC_SPHERE: plan_by_length(&plan, CURVE_CIRCLE, quadric->radius); break;
    case AQ_QUADRIC_CYLINDER: plan_by_length(&plan, CURVE_UPRIGHT_LINE, quadric->radius); break;
    case AQ_QUADRIC_PARABOLOID: plan_paraboloid(&plan, quadric->focal_length); break;
    case AQ_QUADRIC_CONE:
        plan_line(&plan, (planar){0, 0}, (planar){quadric->slope, 1});
        plan.mirrored = true;
        break;
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET:
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS:
        plan_hyperboloid(&plan, quadric->a, quadric->c,
                         quadric->type == AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS);
        break;
    default: plan_spheroid(&plan, quadric->radius, quadric->polar_radius);
    }
    return plan;
}

/* The same points, seen along the opposite axis. */
static aq_shape turned_over(const aq_shape *shape) {
    aq_shape turned = *shape;
    turned.pose.z_axis = vec3_negate(shape->pose.z_axis);
    turned.profile.bottom = (aq_rim){shape->profile.top.radius, -shape->profile.top.z};
    turned.profile.top = (aq_rim){shape->profile.bottom.radius, -shape->profile.bottom.z};
    if (shape->caps == AQ_CAPS_BOTTOM) turned.caps = AQ_CAPS_TOP;
    if (shape->caps == AQ_CAPS_TOP) turned.caps = AQ_CAPS_BOTTOM;
    return turned;
}

static bool has_two_minima(const aq_shape *shape) {
    return shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET ||
           (shape->type == AQ_SHAPE_SPHEROID && shape->profile.radial > shape->profile.axial);
}

/* The kernel expects the upper of two sheets, and a curve with two minima to reach farther down
 * than up. */
static bool needs_turning(const aq_shape *shape) {
    const double middle = shape->profile.bottom.z + shape->profile.top.z;
    if (shape->type == AQ_SHAPE_HYPERBOLOID_TWO_SHEETS) return middle < 0;
    return has_two_minima(shape) && middle > 0;
}

/* `up` is 1 for the top rim and −1 for the bottom one. */
static batch_rim plan_rim(const aq_shape *shape, aq_rim rim, double up, aq_caps cap) {
    const planar normal = rim_normal(shape, rim);
    const bool capped = shape->thickness == 0 || (shape->caps & cap);
    batch_rim planned = {.point = {rim.radius, rim.z},
                         .onward = {-up * normal.z, up * normal.rho},
                         .least_offset = capped ? 0 : -INFINITY};
    if (!has_two_minima(shape)) return planned;
    if (rim.z <= 0)
        planned.bias_above = up * INFINITY;
    else
        planned.bias_below = -up * INFINITY;
    planned.cos = shape->type == AQ_SHAPE_SPHEROID ? rim.radius / shape->profile.radial : 1;
    planned.sin = -rim.z / shape->profile.axial;
    return planned;
}

static batch_span plan_span(const batch_rim *bottom, const batch_rim *top) {
    const planar chord = planar_sub(top->point, bottom->point);
    const planar up = planar_unit_or(chord, (planar){0, 1}), outward = {up.z, -up.rho};
    const double half = 0.5 * planar_dot(chord, up);
    const planar lower = (bottom->least_offset == 0 ? bottom : top)->point;
    const planar upper = (top->least_offset == 0 ? top : bottom)->point;
    const bool capped = bottom->least_offset == 0 || top->least_offset == 0;
    return (batch_span){.outward = outward,
                        .end_out = planar_dot(outward, bottom->point),
                        .middle = planar_dot(up, bottom->point) + half,
                        .end_along = half,
                        .cap_middle = 0.5 * (lower.z + upper.z),
                        .cap_spread = 0.5 * (upper.z - lower.z),
                        .cap_radius = capped ? 0.5 * (lower.rho + upper.rho) : 0,
                        .cap_growth = capped ? 0.5 * (upper.rho - lower.rho) : 0};
}

static void plan_side(batch_plan *plan, const aq_shape *shape) {
    const double radial = shape->profile.radial, axial = shape->profile.axial;
    switch (shape->type) {
    case AQ_SHAPE_SPHERE: plan_by_length(plan, CURVE_CIRCLE, radial); break;
    case AQ_SHAPE_SPHEROID: plan_spheroid(plan, radial, axial); break;
    case AQ_SHAPE_CYLINDER: plan_by_length(plan, CURVE_UPRIGHT_LINE, plan->top.point.rho); break;
    case AQ_SHAPE_CONE:
        plan_line(plan, plan->bottom.point, planar_sub(plan->top.point, plan->bottom.point));
        break;
    case AQ_SHAPE_PARABOLOID: plan_paraboloid(plan, profile_focal_length(&shape->profile)); break;
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: plan_hyperboloid(plan, radial, axial, false); break;
    default: plan_hyperboloid(plan, radial, axial, true); plan->mirrored = false;
    }
}

static void plan_profile(batch_plan *plan, const aq_shape *shape) {
    const aq_profile *profile = &shape->profile;
    const bool solid = shape->thickness == 0, closed = profile_is_closed(shape);
    /* Rounding in z blurs the edge of so thin a slice. */
    if (profile->top.z - profile->bottom.z < 1e-6 * fabs(profile->top.z)) return;
    plan_axis(plan, shape->pose.z_axis);
    plan->form = !solid ? BATCH_SHELL : closed ? BATCH_UNCUT : BATCH_SOLID;
    plan->half_thickness = 0.5 * shape->thickness;
    plan->bottom = plan_rim(shape, profile->bottom, -1, AQ_CAPS_BOTTOM);
    plan->top = plan_rim(shape, profile->top, 1, AQ_CAPS_TOP);
    plan->extent = greater(profile->bottom.radius + fabs(profile->bottom.z),
                           profile->top.radius + fabs(profile->top.z));
    plan->span = plan_span(&plan->bottom, &plan->top);
    plan->has_two_minima = has_two_minima(shape);
    /* A convex solid has no use for it, nor a symmetric cut, which holds its mirror image. */
    plan->has_second_foot = has_two_minima(shape) && profile->top.z < -profile->bottom.z &&
                            !(solid && shape->type == AQ_SHAPE_SPHEROID);
    /* That foot is placed by its angle, which hardly changes far along an asymptote. */
    if (plan->has_second_foot && -profile->bottom.z > 1e3 * profile->axial) return;
    plan_side(plan, shape);
}

/* A capsule is the shell of a cylinder with no radius. */
static aq_shape capsule_as_shell(const aq_shape *capsule) {
    const double half = 0.5 * capsule->capsule.height;
    return (aq_shape){.type = AQ_SHAPE_CYLINDER,
                      .thickness = 2 * capsule->capsule.radius,
                      .pose = capsule->pose,
                      .profile = {.bottom = {0, -half}, .top = {0, half}}};
}

batch_plan aqi_plan_for_shape(const aq_shape *shape) {
    batch_plan plan = {.origin = shape->pose.position, .shape = shape};
    if (shape_has_profile(shape)) {
        const aq_shape upright = needs_turning(shape) ? turned_over(shape) : *shape;
        plan_profile(&plan, &upright);
    } else if (shape->type == AQ_SHAPE_CAPSULE && shape->capsule.radius > 0 &&
               shape->capsule.height > 0) {
        const aq_shape shell = capsule_as_shell(shape);
        plan_profile(&plan, &shell);
    }
    return plan;
}
