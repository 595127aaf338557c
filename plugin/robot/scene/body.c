#include "world.h"

/* Whether turning about the z axis of its frame leaves a shape as it is. */
static bool spins_in_place(const aq_shape *shape) {
    const double negligible = 1e-14;
    const aq_pose *pose = &shape->pose;
    const bool round = shape->type < AQ_SHAPE_BOX || shape->type == AQ_SHAPE_CAPSULE;

    return round && hypot(pose->position.x, pose->position.y) <= negligible &&
           (shape_is_ball(shape) || hypot(pose->z_axis.x, pose->z_axis.y) <= negligible);
}

static void fit_box(aqi_body *body) {
    const aq_shape *shape = &body->shape;
    const aq_vec3 axes[3] = {shape->pose.x_axis, shape->pose.y_axis, shape->pose.z_axis};
    aq_vec3 *edges = body->half_edges;
    for (int i = 0; i < 3; i++) {
        const double high = vec3_dot(axes[i], aq_shape_support(shape, axes[i]));
        const double low = vec3_dot(axes[i], aq_shape_support(shape, vec3_negate(axes[i])));
        body->centre = vec3_along(body->centre, (low + high) / 2, axes[i]);
        edges[i] = vec3_scale(axes[i], greater((high - low) / 2 - body->rounding, 0));
        if (vec3_length(edges[i]) <= vec3_length(edges[0])) continue;
        const aq_vec3 longest = edges[i];
        edges[i] = edges[0];
        edges[0] = longest;
    }
}

static double core_reach(const aqi_body *body) {
    const aq_shape *shape = &body->shape;
    const aq_vec3 centre = point_to_local(&shape->pose, body->centre);
    if (shape->type == AQ_SHAPE_HULL) {
        double reach = 0;
        for (size_t i = 0; i < shape->hull.count; i++)
            reach = greater(reach, vec3_distance(shape->hull.points[i], centre));
        return reach;
    }
    const aq_vec3 *edges = body->half_edges;
    return lesser(vec3_length(vec3_add(edges[0], vec3_add(edges[1], edges[2]))),
                  greater(shape->reach - body->rounding, 0) + vec3_distance(shape->centre, centre));
}

/* Completes a body that has its shape and its frame. */
static aq_status fit_body(const aqi_model *model, aqi_body *body) {
    /* A wheel or a spindle might as well be fixed, and then its turns cost nothing to prove. */
    while (body->frame && !model->frames[body->frame].slides && spins_in_place(&body->shape)) {
        AQI_TRY(aq_make_moved(&body->shape, &model->frames[body->frame].origin, &body->shape));
        body->frame = model->frames[body->frame].parent;
    }
    body->rounding = aqi_rounding(&body->shape);
    body->convex = aq_shape_is_convex(&body->shape);
    fit_box(body);
    body->reach = core_reach(body);
    return AQ_OK;
}

aq_status aqi_make_body(const aqi_model *model, const aq_part *part, aqi_body *body) {
    const aqi_mount *mount = &model->mounts[part->link];
    *body = (aqi_body){.frame = mount->frame};
    AQI_TRY(aq_make_moved(&part->shape, &mount->pose, &body->shape));
    return fit_body(model, body);
}

bool aqi_needs_drum(const aqi_model *model, const aqi_body *body) {
    const aqi_frame *frame = &model->frames[body->frame];
    return body->frame && !frame->slides && model->robot.variables[frame->variable].periodic;
}

/* The circle round a regular polygon whose sides all lie beyond the shape. It is under 5e-6 too
 * wide. */
static double radius_about_z(const aq_shape *shape) {
    enum { SIDES = 1024 };
    double widest = 0;
    for (int i = 0; i < SIDES; i++) {
        const aq_vec3 out = vec3(cos(2 * M_PI * i / SIDES), sin(2 * M_PI * i / SIDES), 0);
        widest = greater(widest, vec3_dot(out, aq_shape_support(shape, out)));
    }
    return widest / cos(M_PI / SIDES);
}

aq_status aqi_make_drum(const aqi_model *model, const aqi_body *body, aqi_body *drum) {
    const aq_bounds box = aq_shape_bounds(&body->shape, NULL);
    const aq_pose middle = aq_pose_at(vec3(0, 0, (box.low.z + box.high.z) / 2));
    *drum = (aqi_body){.frame = body->frame, .allowed = body->allowed};
    AQI_TRY(aq_make_cylinder(radius_about_z(&body->shape), box.high.z - box.low.z, &drum->shape));
    AQI_TRY(aq_make_moved(&drum->shape, &middle, &drum->shape));
    return fit_body(model, drum);
}
