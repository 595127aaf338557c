/* Finds the flat or straight part of a shape that faces a direction. */
#include "contact/parts.h"

void aqi_patch_of_disc(const contact_body *body, aq_rim rim, double lift, double side,
                       contact_patch *patch) {
    const aq_pose *pose = &body->pose;
    patch->kind = PATCH_DISC;
    patch->body = body;
    patch->normal = vec3_scale(pose->z_axis, side);
    patch->frame = (aq_pose){pose->x_axis, vec3_scale(pose->y_axis, side), patch->normal,
                             vec3_along(pose->position, rim.z + lift, pose->z_axis)};
    patch->radius = rim.radius;
    patch->count = 4;
    patch->corners[0] = vec3(rim.radius, 0, 0);
    for (int i = 1; i < 4; i++) patch->corners[i] = quarter_turn(patch->corners[i - 1]);
}

/* The outward normal of the straight side between two rims, turned towards `direction`. */
static aq_vec3 side_normal(aq_rim bottom, aq_rim top, aq_vec3 direction) {
    const aq_vec3 out = vec3_scale(radial_direction(direction), top.z - bottom.z);
    return vec3_unit(vec3(out.x, out.y, bottom.radius - top.radius));
}

static void patch_of_side(const contact_body *body, aq_rim bottom, aq_rim top, double lift,
                          aq_vec3 normal, contact_patch *patch) {
    const aq_vec3 out = radial_direction(normal);
    patch->kind = PATCH_SIDE;
    patch->frame = body->pose;
    patch->normal = direction_to_parent(&body->pose, normal);
    patch->radius = (top.z - bottom.z) / 2;
    patch->count = 2;
    patch->corners[0] =
        vec3_along(vec3_along(vec3(0, 0, bottom.z), bottom.radius, out), lift, normal);
    patch->corners[1] = vec3_along(vec3_along(vec3(0, 0, top.z), top.radius, out), lift, normal);
}

static void patch_of_quadric(const contact_body *body, aq_vec3 direction, contact_patch *patch) {
    const aq_shape *shape = body->shape;
    const aq_profile *profile = &shape->profile;
    const bool up = direction.z > 0;
    const aq_rim rim = up ? profile->top : profile->bottom;
    const double lift = shape->thickness / 2,
                 cap_alignment = rim.radius > 0 ? fabs(direction.z) : 0;
    if (shape->type == AQ_SHAPE_CYLINDER || shape->type == AQ_SHAPE_CONE) {
        const aq_vec3 normal = side_normal(profile->bottom, profile->top, direction);
        if (vec3_dot(normal, direction) >= cap_alignment) {
            patch_of_side(body, profile->bottom, profile->top, lift, normal, patch);
            return;
        }
    }
    if (cap_alignment < 0.7) return;
    aqi_patch_of_disc(body, rim, up ? lift : -lift, up ? 1 : -1, patch);
    if (lift > 0 && !(shape->caps & (up ? AQ_CAPS_TOP : AQ_CAPS_BOTTOM))) patch->kind = PATCH_RING;
}

static void patch_of_capsule(const contact_body *body, aq_vec3 direction, contact_patch *patch) {
    const aq_capsule *capsule = &body->shape->capsule;
    if (capsule->height == 0 || fabs(direction.z) > 0.7) return;
    patch_of_side(body, (aq_rim){0, -capsule->height / 2}, (aq_rim){0, capsule->height / 2},
                  capsule->radius, radial_direction(direction), patch);
}

static void patch_of_box(const contact_body *body, aq_vec3 direction, contact_patch *patch) {
    const aq_pose *pose = &body->pose;
    const aq_vec3 axes[3] = {pose->x_axis, pose->y_axis, pose->z_axis};
    const aq_vec3 size = body->shape->half_size;
    const double half[3] = {size.x, size.y, size.z};
    const double along[3] = {direction.x, direction.y, direction.z};
    int facing = fabs(along[1]) > fabs(along[0]) ? 1 : 0;
    if (fabs(along[2]) > fabs(along[facing])) facing = 2;
    const int first = (facing + 1) % 3, second = (facing + 2) % 3;
    const double side = copysign(1.0, along[facing]), x = half[first], y = half[second];

    patch->kind = PATCH_POLYGON;
    patch->normal = vec3_scale(axes[facing], side);
    patch->frame = (aq_pose){axes[first], vec3_scale(axes[second], side), patch->normal,
                             vec3_along(pose->position, half[facing], patch->normal)};
    patch->radius = greater(x, y);
    patch->count = 4;
    patch->outward[0] = vec3(1, 0, 0);
    for (int i = 0; i < 4; i++) {
        patch->corners[i] = vec3(i < 2 ? x : -x, i == 1 || i == 2 ? y : -y, 0);
        if (i > 0) patch->outward[i] = quarter_turn(patch->outward[i - 1]);
    }
}

/* Feels round `direction` for corners and rims. There the support point stays put as the direction
 * leans further, while on a curved surface it moves on in step. */
static void patch_of_custom(const contact_body *body, aq_vec3 direction, contact_patch *patch) {
    enum { FEELERS = 8 };
    const double lean = 0.05;
    const aq_custom *custom = &body->shape->custom;
    aq_vec3 first, second, points[FEELERS + 1];
    vec3_basis(direction, &first, &second);
    size_t count = 0;
    points[count++] = custom->support(custom->context, direction);
    for (int i = 0; i < FEELERS; i++) {
        const double angle = (i + 0.3) * (2 * AQ_PI / FEELERS);
        const aq_vec3 across = vec3_along(vec3_scale(first, cos(angle)), sin(angle), second);
        const aq_vec3 near =
            custom->support(custom->context, vec3_unit(vec3_along(direction, lean, across)));
        const aq_vec3 far =
            custom->support(custom->context, vec3_unit(vec3_along(direction, 2 * lean, across)));
        if (vec3_distance(far, near) < 0.25 * vec3_distance(near, points[0]))
            points[count++] = near;
    }
    aqi_patch_of_points(body, points, count, direction, patch);
}

void aqi_patch_facing(const contact_body *body, aq_vec3 direction, contact_patch *patch) {
    const aq_shape *shape = body->shape;
    const aq_vec3 local = direction_to_local(&body->pose, direction);
    patch->kind = PATCH_NONE;
    patch->body = body;
    switch (shape->type) {
    case AQ_SHAPE_BOX: patch_of_box(body, local, patch); break;
    case AQ_SHAPE_CAPSULE: patch_of_capsule(body, local, patch); break;
    case AQ_SHAPE_CUSTOM: patch_of_custom(body, local, patch); break;
    case AQ_SHAPE_TRIANGLE: aqi_patch_of_points(body, shape->corners, 3, local, patch); break;
    case AQ_SHAPE_HULL:
        aqi_patch_of_points(body, shape->hull.points, shape->hull.count, local, patch);
        break;
    case AQ_SHAPE_HALF_SPACE:
        patch->kind = PATCH_PLANE;
        patch->frame = body->pose;
        patch->normal = body->pose.z_axis;
        patch->radius = HUGE_VAL;
        patch->count = 0;
        break;
    default: patch_of_quadric(body, local, patch); break;
    }
}
