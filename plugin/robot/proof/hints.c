/* What the user may have overlooked in a scene: pairs that always touch, and parts that start
 * inside a mesh. */
#include "check.h"

enum { INSTANTS = 256 };

/* Shapes that were placed to touch miss by rounding. */
static const double touching = 1e-9;

/* The parts of one name, which are adjacent. */
typedef struct named_parts {
    size_t first, end;
} named_parts;

static named_parts parts_from(const aq_scene *scene, size_t first) {
    named_parts parts = {first, first};
    while (parts.end < scene->part_count && aqi_same_name(scene, first, parts.end)) parts.end++;
    return parts;
}

/* Against an obstacle, or else the parts that share their name with `other_part`. */
static void search_named(aqi_search *search, named_parts parts, size_t obstacle, size_t other_part,
                         double place) {
    const aqi_world *world = search->follower.world;
    const aqi_span instant = {place, place};
    for (size_t part = parts.first; part < parts.end; part++) {
        const aqi_body *body = &world->bodies[part];
        if (obstacle != AQ_NO_INDEX) aqi_search_obstacle(search, part, obstacle, instant);
        for (size_t i = 0; obstacle == AQ_NO_INDEX && i < body->partner_count; i++)
            if (aqi_same_name(&world->scene, body->partners[i].part, other_part))
                aqi_search_partner(search, part, body->partners[i], instant);
    }
}

static aq_status add_hint(aqi_search *search, aqi_pool *pool, const aq_clearance **list,
                          size_t *count) {
    aq_clearance *hints = aqi_pool_grow(pool, (void *)*list, *count, sizeof *hints);
    if (!hints) return AQ_ERROR_NO_MEMORY;
    *list = hints;
    return aqi_publish(search, &search->least, &hints[(*count)++]);
}

static aq_status try_touching(aqi_check *check, named_parts parts, size_t obstacle,
                              size_t other_part, aqi_outcome *outcome) {
    aqi_search *search = check->crew.searches;
    const double last = aqi_last_place(check);
    for (int i = 0; i <= (last > 0 ? INSTANTS : 0); i++) {
        /* A stride with no factor in common tries them all, and far apart ones first. */
        const int instant = i * 159 % (INSTANTS + 1);
        aqi_search_reset(search, AQI_ANY_BELOW, touching, check->options.tolerance);
        search_named(search, parts, obstacle, other_part, last * instant / INSTANTS);
        if (search->status != AQ_OK || !search->stopped) return search->status;
    }
    aqi_search_reset(search, AQI_LEAST, 0, check->options.tolerance);
    search_named(search, parts, obstacle, other_part, 0);
    AQI_TRY(search->status);
    return add_hint(search, &outcome->pool, &outcome->result.touching,
                    &outcome->result.touching_count);
}

aq_status aqi_find_touching(aqi_check *check, aqi_outcome *outcome) {
    const aq_scene *scene = &check->world->scene;
    for (named_parts parts = parts_from(scene, 0); parts.first < scene->part_count;
         parts = parts_from(scene, parts.end)) {
        for (size_t i = 0; i < scene->obstacle_count; i++)
            AQI_TRY(try_touching(check, parts, i, AQ_NO_INDEX, outcome));
        for (size_t other = parts.end; scene->self_pair_count && other < scene->part_count;
             other = parts_from(scene, other).end)
            AQI_TRY(try_touching(check, parts, AQ_NO_INDEX, other, outcome));
    }
    return AQ_OK;
}

static bool meets_box(const aq_ray *ray, const aqi_node *node) {
    const double origin[3] = {ray->origin.x, ray->origin.y, ray->origin.z};
    const double direction[3] = {ray->direction.x, ray->direction.y, ray->direction.z};
    double enter = 0, leave = INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        const double low = (node->low[axis] - origin[axis]) / direction[axis];
        const double high = (node->high[axis] - origin[axis]) / direction[axis];
        enter = greater(enter, lesser(low, high));
        leave = lesser(leave, greater(low, high));
    }
    return enter <= leave;
}

static size_t count_crossings(const aqi_world *world, size_t obstacle, const aq_ray *ray,
                              size_t index) {
    const aqi_node *node = &world->fixtures[obstacle].nodes[index];
    if (!meets_box(ray, node)) return 0;
    if (node->children)
        return count_crossings(world, obstacle, ray, node->children) +
               count_crossings(world, obstacle, ray, node->children + 1);
    aq_vec3 corners[3];
    aq_shape face;
    aq_ray_hit hit;
    return aqi_face_shape(world, obstacle, node->item, corners, &face) == AQ_OK &&
           face.type == AQ_SHAPE_TRIANGLE && aq_shape_ray(&face, ray, &hit) == AQ_OK && hit.hit;
}

/* Every ray from inside crosses a closed mesh an odd number of times. These lean away from the
 * axes, along which the edges of drawn parts run. */
static bool is_inside(const aqi_world *world, size_t obstacle, aq_vec3 point) {
    static const aq_vec3 directions[] = {
        {0.97, 0.113, 0.179}, {-0.131, 0.953, 0.211}, {0.157, -0.193, 0.941}};
    for (int i = 0; i < 6; i++) {
        const aq_ray ray = {point, vec3_scale(directions[i / 2], i % 2 ? -1 : 1), INFINITY};
        if (count_crossings(world, obstacle, &ray, 0) % 2 == 0) return false;
    }
    return true;
}

static aq_status try_enclosed(aqi_check *check, size_t part, size_t obstacle,
                              aqi_outcome *outcome) {
    aqi_search *search = check->crew.searches;
    aq_motion_result *result = &outcome->result;
    const aqi_body *body = &check->world->bodies[part];
    const aq_clearance *newest =
        result->enclosed_count ? &result->enclosed[result->enclosed_count - 1] : NULL;
    if (newest && newest->obstacle == obstacle &&
        aqi_same_name(&check->world->scene, newest->part, part))
        return AQ_OK;
    const aq_pose *frame = &aqi_frames_at(&search->follower, 0, body->frame)[body->frame];
    const aq_vec3 point = point_to_parent(frame, aq_shape_support(&body->shape, vec3(0, 0, 1)));
    if (!is_inside(check->world, obstacle, point)) return AQ_OK;
    aqi_search_reset(search, AQI_LEAST, 0, check->options.tolerance);
    aqi_search_obstacle(search, part, obstacle, (aqi_span){0, 0});
    AQI_TRY(search->status);
    if (search->least.key.part == AQ_NO_INDEX || search->least.distance <= 0) return AQ_OK;
    return add_hint(search, &outcome->pool, &result->enclosed, &result->enclosed_count);
}

aq_status aqi_find_enclosed(aqi_check *check, aqi_outcome *outcome) {
    const aq_scene *scene = &check->world->scene;
    for (size_t obstacle = 0; obstacle < scene->obstacle_count; obstacle++)
        for (size_t part = 0; scene->obstacles[obstacle].mesh && part < scene->part_count; part++)
            AQI_TRY(try_enclosed(check, part, obstacle, outcome));
    return AQ_OK;
}
