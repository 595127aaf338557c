#include "world.h"

#include <stdio.h>

aq_scene_options aq_scene_defaults(void) { return (aq_scene_options){.base = aq_pose_identity()}; }

/* Checks a pose from the caller, and makes one that is all zero the identity. */
static aq_status settle_pose(aq_pose *pose) {
    if (aqi_is_zero(pose, sizeof *pose)) *pose = aq_pose_identity();
    if (!aqi_is_rigid(pose)) return AQ_ERROR_BAD_POSE;
    return vec3_max_norm(pose->position) <= AQI_FARTHEST ? AQ_OK : AQ_ERROR_OUT_OF_RANGE;
}

static aq_status check_shape(const aq_shape *shape) {
    const aq_pose identity = aq_pose_identity();
    aq_shape copy;
    AQI_TRY(aq_make_moved(shape, &identity, &copy));
    const double reach = shape->type == AQ_SHAPE_HALF_SPACE ? 0 : shape->reach;
    const double extent = vec3_max_norm(point_to_parent(&shape->pose, shape->centre)) + reach;
    return extent <= AQI_FARTHEST ? AQ_OK : AQ_ERROR_OUT_OF_RANGE;
}

/* A copy of the name, or one made from the kind and a number from 1. */
static const char *name_for(aqi_pool *pool, const char *name, const char *kind, size_t index) {
    char numbered[48];
    snprintf(numbered, sizeof numbered, "%s %zu", kind, index + 1);
    return aqi_pool_text(pool, name ? name : numbered);
}

static aq_status attach(aqi_world *world, const aq_attachment *attachment, size_t index,
                        aq_part *part, aq_error *error) {
    AQI_TRY(AQI_CHECK_RESERVED(attachment, error));
    *part = (aq_part){.name = name_for(&world->pool, attachment->name, "attachment", index),
                      .link = aq_robot_find_link(world->scene.robot, attachment->link),
                      .shape = attachment->shape,
                      .attached = true};
    if (!part->name) return aqi_no_memory(error);
    if (part->link == AQ_NO_INDEX)
        return AQI_FAIL(error, AQ_ERROR_UNKNOWN_NAME, "`%s` is attached to `%s`, which is no link",
                        part->name, attachment->link ? attachment->link : "");
    const aq_status status =
        part->shape.type == AQ_SHAPE_HALF_SPACE ? AQ_ERROR_UNBOUNDED : check_shape(&part->shape);
    if (status == AQ_OK) return AQ_OK;
    return AQI_FAIL(error, status, "attachment `%s`: %s", part->name, aq_status_message(status));
}

static aq_status add_parts(aqi_world *world, const aq_scene_options *options, aq_error *error) {
    const aq_robot *robot = world->scene.robot;
    const size_t own = robot->part_count, count = own + options->attachment_count;
    if (count == 0)
        return AQI_FAIL(error, AQ_ERROR_FORMAT,
                        "the robot has no <collision> element, and no attachment, so there is "
                        "nothing to check");
    aq_part *parts = aqi_pool_array(&world->pool, count, sizeof *parts);
    world->bodies = aqi_pool_array(&world->pool, 2 * count, sizeof *world->bodies);
    world->matters = aqi_pool_array(&world->pool, robot->variable_count, sizeof(bool));
    if (!parts || !world->bodies || !world->matters) return aqi_no_memory(error);
    for (size_t i = 0; i < count; i++) {
        if (i < own)
            parts[i] = robot->parts[i];
        else
            AQI_TRY(attach(world, &options->attachments[i - own], i - own, &parts[i], error));
        const aq_status status = aqi_make_body(world->model, &parts[i], &world->bodies[i]);
        if (status != AQ_OK)
            return AQI_FAIL(error, status, "`%s`: %s", parts[i].name, aq_status_message(status));
        const aqi_frame *frames = world->model->frames;
        for (size_t frame = world->bodies[i].frame; frame; frame = frames[frame].parent)
            world->matters[frames[frame].variable] = true;
    }
    world->scene.parts = parts;
    world->scene.part_count = count;
    return AQ_OK;
}

static aq_status fix_obstacle(aqi_pool *pool, aq_obstacle *obstacle, aqi_fixture *fixture) {
    AQI_TRY(AQI_CHECK_RESERVED(obstacle, NULL));
    if (!obstacle->mesh) return check_shape(&obstacle->shape);
    AQI_TRY(settle_pose(&obstacle->mesh_pose));
    return aqi_fix_mesh(pool, obstacle, fixture);
}

static aq_status add_obstacles(aqi_world *world, const aq_scene_options *options, aq_error *error) {
    const size_t count = options->obstacle_count;
    aq_obstacle *obstacles = aqi_pool_array(&world->pool, count, sizeof *obstacles);
    aqi_node *leaves = aqi_pool_array(&world->pool, count, sizeof *leaves);
    aqi_node *nodes = aqi_pool_array(&world->pool, aqi_tree_size(count), sizeof *nodes);
    world->fixtures = aqi_pool_array(&world->pool, count, sizeof *world->fixtures);
    world->half_spaces = aqi_pool_array(&world->pool, count, sizeof *world->half_spaces);
    if (!obstacles || !leaves || !nodes || !world->fixtures || !world->half_spaces)
        return aqi_no_memory(error);
    size_t leaf_count = 0;
    for (size_t i = 0; i < count; i++) {
        aq_obstacle *obstacle = &obstacles[i];
        aqi_fixture *fixture = &world->fixtures[i];
        *obstacle = options->obstacles[i];
        obstacle->name = name_for(&world->pool, obstacle->name, "obstacle", i);
        if (!obstacle->name) return aqi_no_memory(error);
        const aq_status status = fix_obstacle(&world->pool, obstacle, fixture);
        if (status != AQ_OK)
            return AQI_FAIL(error, status, "obstacle `%s`: %s", obstacle->name,
                            aq_status_message(status));
        if (!obstacle->mesh && obstacle->shape.type == AQ_SHAPE_HALF_SPACE) {
            world->half_spaces[world->half_space_count++] = i;
            continue;
        }
        const aq_bounds box = obstacle->mesh ? aqi_node_bounds(fixture->nodes)
                                             : aq_shape_bounds(&obstacle->shape, NULL);
        leaves[leaf_count++] = fixture->leaf = aqi_leaf(box, i);
    }
    aqi_build_tree(leaves, leaf_count, nodes);
    world->nodes = leaf_count ? nodes : NULL;
    world->scene.obstacles = obstacles;
    world->scene.obstacle_count = count;
    return AQ_OK;
}

/* A part that is too flat for a cylinder does without. */
static void add_drums(aqi_world *world) {
    aqi_body *bodies = world->bodies;
    const size_t count = world->scene.part_count;
    for (size_t i = 0; i < count; i++)
        if (aqi_needs_drum(world->model, &bodies[i]) &&
            aqi_make_drum(world->model, &bodies[i], &bodies[count + i]) == AQ_OK)
            bodies[i].drum = count + i;
}

static aq_status fill_world(aqi_world *world, const aq_scene_options *options, aq_error *error) {
    if ((options->obstacle_count && !options->obstacles) ||
        (options->attachment_count && !options->attachments) ||
        (options->allowed_count && !options->allowed))
        return aqi_plain_failure(error, AQ_ERROR_NULL_ARGUMENT);
    if (options->obstacle_count > AQ_MAX_OBSTACLES || options->attachment_count > AQ_MAX_PARTS)
        return AQI_FAIL(error, AQ_ERROR_TOO_LARGE,
                        "more than the limit of %zu obstacles or %zu attachments", AQ_MAX_OBSTACLES,
                        AQ_MAX_PARTS);
    AQI_TRY(AQI_CHECK_RESERVED(options, error));
    const aq_status placed = settle_pose(&world->scene.base);
    if (placed != AQ_OK)
        return AQI_FAIL(error, placed, "the robot's base: %s", aq_status_message(placed));
    AQI_TRY(add_parts(world, options, error));
    AQI_TRY(add_obstacles(world, options, error));
    AQI_TRY(aqi_choose_pairs(world, options, error));
    add_drums(world);
    return AQ_OK;
}

aq_status aq_scene_create(const aq_robot *robot, const aq_scene_options *options, aq_scene **scene,
                          aq_error *error) {
    if (!robot || !scene) return aqi_plain_failure(error, AQ_ERROR_NULL_ARGUMENT);
    const aq_scene_options chosen = options ? *options : aq_scene_defaults();
    aqi_pool pool = {0};
    aqi_world *world = aqi_pool_array(&pool, 1, sizeof *world);
    if (!world) return aqi_no_memory(error);
    *world = (aqi_world){
        .scene = {.robot = robot, .base = chosen.base}, .model = aqi_model_of(robot), .pool = pool};
    const aq_status status = fill_world(world, &chosen, error);
    if (status == AQ_OK)
        *scene = &world->scene;
    else
        aq_scene_destroy(&world->scene);
    return status;
}

void aq_scene_destroy(aq_scene *scene) {
    if (scene) aqi_pool_free(&((aqi_world *)scene)->pool);
}
