/* Which pairs are measured. */
#include "world.h"

#include <string.h>

enum { MAX_SELF_PAIRS = 2000000 };

typedef struct chooser {
    aqi_world *world;
    const aq_scene_options *options;
    bool *has_parts; /* by link */
    /* What the part at hand is not measured against. */
    bool *skip_link, *skip_part;
    aqi_partner *partners;
    uint32_t *ancestors; /* by frame: the lowest that carries both it and the part at hand */
} chooser;

static bool is_known(const aq_scene *scene, const char *name) {
    for (size_t i = 0; i < scene->obstacle_count; i++)
        if (strcmp(scene->obstacles[i].name, name) == 0) return true;
    for (size_t i = scene->robot->part_count; i < scene->part_count; i++)
        if (strcmp(scene->parts[i].name, name) == 0) return true;
    return aq_robot_find_link(scene->robot, name) != AQ_NO_INDEX;
}

static aq_status check_names(const aq_scene *scene, const aq_allowed_pair *pair, aq_error *error) {
    if (!pair->first || !pair->second) return aqi_plain_failure(error, AQ_ERROR_NULL_ARGUMENT);
    AQI_TRY(AQI_CHECK_RESERVED(pair, error));
    const bool first_known = is_known(scene, pair->first);
    if (first_known && is_known(scene, pair->second)) return AQ_OK;
    return AQI_FAIL(error, AQ_ERROR_UNKNOWN_NAME,
                    "an allowed pair names `%s`, which is no link, attachment or obstacle",
                    first_known ? pair->second : pair->first);
}

static aq_status allow(chooser *choice, size_t part, const char *name) {
    const aq_scene *scene = &choice->world->scene;
    aqi_body *body = &choice->world->bodies[part];
    for (size_t i = 0; i < scene->part_count; i++)
        if (strcmp(scene->parts[i].name, name) == 0) choice->skip_part[i] = true;
    for (size_t i = 0; i < scene->obstacle_count; i++) {
        if (strcmp(scene->obstacles[i].name, name) != 0) continue;
        if (!body->allowed)
            body->allowed =
                aqi_pool_array(&choice->world->pool, scene->obstacle_count, sizeof(bool));
        if (!body->allowed) return AQ_ERROR_NO_MEMORY;
        body->allowed[i] = true;
    }
    return AQ_OK;
}

static aq_status apply_allowed(chooser *choice, size_t part) {
    const aq_scene *scene = &choice->world->scene;
    memset(choice->skip_part, 0, scene->part_count * sizeof(bool));
    for (size_t i = 0; i < choice->options->allowed_count; i++) {
        const aq_allowed_pair *pair = &choice->options->allowed[i];
        const char *name = scene->parts[part].name;
        if (strcmp(pair->first, name) == 0) AQI_TRY(allow(choice, part, pair->second));
        if (strcmp(pair->second, name) == 0) AQI_TRY(allow(choice, part, pair->first));
    }
    return AQ_OK;
}

/* With one moving joint between them and no link that has geometry. */
static bool are_adjacent(const chooser *choice, size_t first, size_t second) {
    const aqi_model *model = choice->world->model;
    int moving = 0;
    for (size_t a = first, b = second; a != b;) {
        size_t *lower = a > b ? &a : &b;
        const size_t parent = model->robot.links[*lower].parent;
        moving += model->mounts[parent].frame != model->mounts[*lower].frame;
        *lower = parent;
        if (moving > 1 || (choice->has_parts[parent] && parent != first && parent != second))
            return false;
    }
    return true;
}

static void find_ancestors(chooser *choice, size_t frame) {
    const aqi_model *model = choice->world->model;
    uint32_t *ancestors = choice->ancestors;
    memset(ancestors, 0, model->frame_count * sizeof *ancestors);
    for (; frame; frame = model->frames[frame].parent) ancestors[frame] = (uint32_t)frame;
    for (size_t i = 1; i < model->frame_count; i++)
        if (!ancestors[i]) ancestors[i] = ancestors[model->frames[i].parent];
}

static void mark_disabled(chooser *choice, size_t link) {
    const aq_robot *robot = choice->world->scene.robot;
    memset(choice->skip_link, 0, robot->link_count * sizeof(bool));
    for (size_t i = 0; i < robot->disabled_count; i++) {
        const aq_link_pair pair = robot->disabled[i];
        if (pair.first == link) choice->skip_link[pair.second] = true;
        if (pair.second == link) choice->skip_link[pair.first] = true;
    }
}

static aq_status choose_partners(chooser *choice, size_t part) {
    aqi_world *world = choice->world;
    const aq_part *parts = world->scene.parts;
    const aqi_mount *mounts = world->model->mounts;
    aqi_body *body = &world->bodies[part];
    if (part == 0 || parts[part].link != parts[part - 1].link)
        mark_disabled(choice, parts[part].link);
    find_ancestors(choice, body->frame);
    size_t count = 0;
    for (size_t other = part + 1; other < world->scene.part_count; other++) {
        const size_t link = parts[part].link, other_link = parts[other].link;
        if (choice->skip_part[other] || mounts[link].frame == mounts[other_link].frame) continue;
        /* A robot's joints and its SRDF were made without the attachments, which come last. */
        if (!parts[other].attached &&
            (choice->skip_link[other_link] || are_adjacent(choice, link, other_link)))
            continue;
        choice->partners[count++] =
            (aqi_partner){(uint32_t)other, choice->ancestors[world->bodies[other].frame]};
    }
    world->scene.self_pair_count += count;
    if (world->scene.self_pair_count > MAX_SELF_PAIRS) return AQ_ERROR_TOO_LARGE;
    body->partners = aqi_pool_array(&world->pool, count, sizeof *body->partners);
    if (!body->partners) return AQ_ERROR_NO_MEMORY;
    memcpy(body->partners, choice->partners, count * sizeof *body->partners);
    body->partner_count = count;
    return AQ_OK;
}

static aq_status choose_all(chooser *choice) {
    const aq_scene *scene = &choice->world->scene;
    if (!choice->has_parts || !choice->skip_link || !choice->skip_part || !choice->partners ||
        !choice->ancestors)
        return AQ_ERROR_NO_MEMORY;
    for (size_t i = 0; i < scene->robot->part_count; i++)
        choice->has_parts[scene->parts[i].link] = true;
    for (size_t i = 0; i < scene->part_count; i++) {
        AQI_TRY(apply_allowed(choice, i));
        if (choice->options->self_collision) AQI_TRY(choose_partners(choice, i));
    }
    return AQ_OK;
}

aq_status aqi_choose_pairs(aqi_world *world, const aq_scene_options *options, aq_error *error) {
    const aq_scene *scene = &world->scene;
    for (size_t i = 0; i < options->allowed_count; i++)
        AQI_TRY(check_names(scene, &options->allowed[i], error));
    aqi_pool scratch = {0};
    chooser choice = {.world = world, .options = options};
    choice.has_parts = aqi_pool_array(&scratch, scene->robot->link_count, sizeof(bool));
    choice.skip_link = aqi_pool_array(&scratch, scene->robot->link_count, sizeof(bool));
    choice.skip_part = aqi_pool_array(&scratch, scene->part_count, sizeof(bool));
    choice.partners = aqi_pool_array(&scratch, scene->part_count, sizeof(aqi_partner));
    choice.ancestors = aqi_pool_array(&scratch, world->model->frame_count, sizeof(uint32_t));
    const aq_status status = choose_all(&choice);
    aqi_pool_free(&scratch);
    if (status == AQ_ERROR_TOO_LARGE)
        return AQI_FAIL(error, status,
                        "self-collision has more than the limit of %d pairs of parts",
                        MAX_SELF_PAIRS);
    return status == AQ_OK ? AQ_OK : aqi_plain_failure(error, status);
}
