#include "shapes.h"

#include "cases.h"
#include "testing.h"

#include <string.h>

static double item(const json_t *array, size_t index) {
    const json_t *value = json_array_get(array, index);
    assert_true(json_is_number(value));
    return json_number_value(value);
}

static bool text_is(const json_t *object, const char *key, const char *text) {
    const char *value = json_string_value(json_object_get(object, key));
    return value && strcmp(value, text) == 0;
}

static aq_pose case_pose(const json_t *object) {
    const json_t *position = json_object_get(object, "position");
    const json_t *rpy = json_object_get(object, "rpy");
    const json_t *wxyz = json_object_get(object, "quaternion_wxyz");
    const json_t *xyzw = json_object_get(object, "quaternion_xyzw");
    aq_pose pose = aq_pose_at(position ? case_vec3(position) : vec3(0, 0, 0));
    if (rpy) return aq_pose_from_rpy(pose.position, case_vec3(rpy));
    if (!wxyz && !xyzw) return pose;
    const aq_quaternion rotation =
        wxyz ? (aq_quaternion){item(wxyz, 0), item(wxyz, 1), item(wxyz, 2), item(wxyz, 3)}
             : (aq_quaternion){item(xyzw, 3), item(xyzw, 0), item(xyzw, 1), item(xyzw, 2)};
    assert_ok(aq_pose_from_quaternion(pose.position, rotation, &pose));
    return pose;
}

static aq_status case_hull(const json_t *points, hull_store *store, aq_shape *shape) {
    if (!store || json_array_size(points) > TEST_HULL_CAPACITY) return AQ_ERROR_TOO_LARGE;
    store->count = json_array_size(points);
    for (size_t i = 0; i < store->count; i++)
        store->points[i] = case_vec3(json_array_get(points, i));
    return aq_make_hull(store->points, store->count, shape);
}

static aq_status case_solid(const json_t *object, hull_store *store, aq_shape *shape) {
    const json_t *z = json_object_get(object, "z");
    if (text_is(object, "type", "box"))
        return aq_make_box(case_vec3(json_object_get(object, "size")), shape);
    if (text_is(object, "type", "hull"))
        return case_hull(json_object_get(object, "points"), store, shape);
    if (text_is(object, "type", "hyperboloid_one_sheet"))
        return aq_make_hyperboloid_one_sheet(case_number(object, "a"), case_number(object, "c"),
                                             item(z, 0), item(z, 1), shape);
    if (text_is(object, "type", "hyperboloid_two_sheets"))
        return aq_make_hyperboloid_two_sheets(case_number(object, "a"), case_number(object, "c"),
                                              item(z, 0), item(z, 1), shape);
    const double radius = case_number(object, "radius");
    if (text_is(object, "type", "sphere")) return aq_make_sphere(radius, shape);
    if (text_is(object, "type", "spheroid"))
        return aq_make_spheroid(radius, case_number(object, "polar_radius"), shape);
    const double height = case_number(object, "height");
    if (text_is(object, "type", "cylinder")) return aq_make_cylinder(radius, height, shape);
    if (text_is(object, "type", "paraboloid")) return aq_make_paraboloid(radius, height, shape);
    if (text_is(object, "type", "capsule")) return aq_make_capsule(radius, height, shape);
    if (text_is(object, "type", "cone"))
        return aq_make_cone(radius, json_number_value(json_object_get(object, "top_radius")),
                            height, shape);
    return AQ_ERROR_UNSUPPORTED;
}

aq_shape case_shape(const json_t *object, hull_store *store) {
    aq_shape shape = {0};
    assert_ok(case_solid(object, store, &shape));
    const json_t *z = json_object_get(object, "z");
    if (z) assert_ok(aq_make_cut(&shape, item(z, 0), item(z, 1), &shape));
    if (json_object_get(object, "thickness")) {
        const aq_caps caps = text_is(object, "caps", "both")     ? AQ_CAPS_BOTH
                             : text_is(object, "caps", "top")    ? AQ_CAPS_TOP
                             : text_is(object, "caps", "bottom") ? AQ_CAPS_BOTTOM
                                                                 : AQ_CAPS_NONE;
        assert_ok(aq_make_shell(&shape, case_number(object, "thickness"), caps, &shape));
    }
    return shape_moved(&shape, case_pose(object));
}

/* An ellipsoid with three different semi-axes, which no other type can be. */
static aq_vec3 ellipsoid_support(const void *context, aq_vec3 direction) {
    const aq_vec3 semi = *(const aq_vec3 *)context;
    const aq_vec3 unit =
        vec3_unit(vec3(semi.x * direction.x, semi.y * direction.y, semi.z * direction.z));
    return vec3(semi.x * unit.x, semi.y * unit.y, semi.z * unit.z);
}

static aq_status random_stored(rng *random, aq_shape_type type, aq_vec3 lengths, hull_store *store,
                               aq_shape *shape) {
    if (!store) return AQ_ERROR_NULL_ARGUMENT;
    if (type == AQ_SHAPE_CUSTOM) {
        store->count = 1;
        store->points[0] = lengths;
        return aq_make_custom(ellipsoid_support, store->points, shape);
    }
    store->count = 4 + (size_t)random_below(random, 28);
    for (size_t i = 0; i < store->count; i++) {
        const aq_vec3 point = random_in_cube(random, 1);
        store->points[i] = vec3(point.x * lengths.x, point.y * lengths.y, point.z * lengths.z);
    }
    return aq_make_hull(store->points, store->count, shape);
}

static aq_status random_whole(rng *random, aq_shape_type type, double size, hull_store *store,
                              aq_shape *shape) {
    const double a = size * random_magnitude(random, 0.3, 1.3);
    const double b = size * random_magnitude(random, 0.3, 1.3);
    const double c = size * random_magnitude(random, 0.3, 1.3);
    const bool flipped = random_below(random, 2) == 0;
    switch (type) {
    case AQ_SHAPE_SPHERE: return aq_make_sphere(a, shape);
    case AQ_SHAPE_SPHEROID: return aq_make_spheroid(a, b, shape);
    case AQ_SHAPE_CYLINDER: return aq_make_cylinder(a, 2 * b, shape);
    case AQ_SHAPE_CONE: return aq_make_cone(flipped ? 0 : a, flipped ? a : 0, 2 * b, shape);
    case AQ_SHAPE_PARABOLOID: return aq_make_paraboloid(a, 1.5 * b, shape);
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET:
        return aq_make_hyperboloid_one_sheet(0.6 * a, b, -b * random_between(random, 0.3, 1.5),
                                             lesser(c, 2 * b), shape);
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: {
        const double end = b + lesser(c, 2 * b);
        return aq_make_hyperboloid_two_sheets(0.6 * a, b, flipped ? -end : 0, flipped ? 0 : end,
                                              shape);
    }
    case AQ_SHAPE_BOX: return aq_make_box(vec3(2 * a, 2 * b, 2 * c), shape);
    case AQ_SHAPE_CAPSULE: return aq_make_capsule(0.5 * a, 1.5 * b, shape);
    case AQ_SHAPE_TRIANGLE: {
        const aq_vec3 first = random_in_cube(random, size), second = random_in_cube(random, size);
        return aq_make_triangle(first, second, random_in_cube(random, size), shape);
    }
    case AQ_SHAPE_HALF_SPACE: return aq_make_half_space(vec3(0, 0, 1), 0, shape);
    case AQ_SHAPE_HULL:
    case AQ_SHAPE_CUSTOM: return random_stored(random, type, vec3(a, b, c), store, shape);
    default: return AQ_ERROR_BAD_SHAPE;
    }
}

aq_shape random_shape(rng *random, aq_shape_type type, shape_form form, double size,
                      hull_store *store) {
    aq_shape shape = {0};
    assert_ok(random_whole(random, type, size, store, &shape));
    if (type > AQ_SHAPE_HYPERBOLOID_TWO_SHEETS || form == FORM_WHOLE) return shape;

    /* Bit 0 cuts the bottom and bit 1 the top. */
    const int ends = form == FORM_CUT ? 1 + random_below(random, 3) : random_below(random, 4);
    const double bottom = shape.profile.bottom.z, height = shape.profile.top.z - bottom;
    const double middle = random_between(random, 0.25, 0.75);
    const double low = bottom + height * random_between(random, 0.02, middle - 0.1);
    const double high = bottom + height * random_between(random, middle + 0.1, 0.98);
    assert_ok(aq_make_cut(&shape, ends & 1 ? low : -INFINITY, ends & 2 ? high : INFINITY, &shape));
    if (form == FORM_SHELL) {
        const double thickness = size * random_magnitude(random, 0.005, 0.2);
        assert_ok(aq_make_shell(&shape, thickness, (aq_caps)random_below(random, 4), &shape));
    }
    return shape;
}

aq_shape_type random_quadric_type(rng *random) {
    return (aq_shape_type)(AQ_SHAPE_SPHERE + random_below(random, 7));
}

aq_shape random_awkward_quadric(rng *random, double size) {
    const int pick = random_below(random, 8);
    const shape_form form = pick < FORM_SHELL ? (shape_form)pick : FORM_SHELL;
    aq_shape shape = random_shape(random, random_quadric_type(random), form, size, NULL);
    if (random_below(random, 2) == 0)
        assert_ok(aq_make_scaled(&shape, vec3(1, 1, random_magnitude(random, 0.02, 5)), &shape));
    if (form == FORM_SHELL && random_below(random, 2) == 0)
        assert_ok(
            aq_make_shell(&shape, size * random_magnitude(random, 0.1, 3), shape.caps, &shape));
    return shape;
}

static aq_vec3 twin_support(const void *context, aq_vec3 direction) {
    return aq_shape_support(context, direction);
}

aq_shape custom_twin(const aq_shape *shape) {
    aq_shape twin = {0};
    assert_ok(aq_make_custom(twin_support, shape, &twin));
    return twin;
}

aq_shape shape_moved(const aq_shape *shape, aq_pose frame) {
    aq_shape moved = {0};
    assert_ok(aq_make_moved(shape, &frame, &moved));
    return moved;
}
