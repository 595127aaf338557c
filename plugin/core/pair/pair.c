/* The pair query: checks, the choice of a frame and a solver, and the cases in closed form. */
#include "pair/concave.h"
#include "shape/nearest.h"

#include <float.h>
#include <string.h>

_Static_assert(sizeof(warm_start) <= sizeof(aq_pair_cache), "the cache holds a warm start");

/* Of the smaller shape's reach, which is about half its size. */
static const double DEFAULT_TOLERANCE = 4e-10;

aq_pair_options aq_pair_defaults(void) { return (aq_pair_options){.max_distance = INFINITY}; }

static aq_status check_options(const aq_pair_options *options) {
    if (!(options->tolerance >= 0) || options->tolerance > DBL_MAX) return AQ_ERROR_BAD_TOLERANCE;
    uint64_t reserved = 0;
    for (size_t i = 0; i < sizeof options->reserved / sizeof reserved; i++)
        reserved |= options->reserved[i];
    return reserved || isnan(options->max_distance) ? AQ_ERROR_BAD_OPTION : AQ_OK;
}

static pair_limits limits_for(const aq_shape *a, const aq_shape *b, double span,
                              const aq_pair_options *options) {
    const double rounding =
        2 * DBL_EPSILON * (bounded_extent(a) + bounded_extent(b) + span) + 1e-100;
    const double smaller = lesser(a->reach, b->reach);
    const double size = smaller > 0 ? smaller : 1e-3 * (bounded_extent(a) + bounded_extent(b));
    const double asked =
        options && options->tolerance > 0 ? options->tolerance : DEFAULT_TOLERANCE * size;
    return (pair_limits){greater(asked, 32 * rounding), options ? options->max_distance : INFINITY,
                         rounding, false};
}

/* The solvers work in the frame of the shape that ranks higher. */
static int rank_against(const aq_shape *shape, const aq_shape *other) {
    if (shape->type == AQ_SHAPE_HALF_SPACE) return 4;
    if (shape_is_ball(shape)) return 0;
    if (!shape_has_profile(shape) || shape_is_ball(other)) return 1;
    return shape_is_concave(shape) ? 3 : 2;
}

static separation half_space_distance(const aq_shape *b, const aq_pose *pose_b) {
    const aq_vec3 down = direction_to_local(pose_b, vec3(0, 0, -1));
    const aq_vec3 lowest = point_to_parent(pose_b, aqi_local_support(b, down));
    return (separation){lowest.z, lowest.z, {0, 0, 1}, {lowest.x, lowest.y, 0}, 0, 1};
}

static separation ball_distance(const aq_shape *a, aq_vec3 centre, double radius) {
    const aq_proximity near = aqi_local_nearest(a, centre);
    const double distance = near.distance - radius;
    const bool past = shape_is_concave(a) && radius > 0 && distance < -0.5 * a->thickness;
    return (separation){distance, distance, near.normal, near.point, past ? AQ_PAIR_ESTIMATE : 0,
                        1};
}

static separation solve(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b,
                        const pair_limits *limits, aq_pair_cache *cache) {
    if (a->type == AQ_SHAPE_HALF_SPACE) return half_space_distance(b, pose_b);
    if (shape_is_ball(b) && shape_has_point_query(a))
        return ball_distance(a, pose_b->position, b->profile.radial);
    warm_start start;
    if (cache)
        memcpy(&start, cache, sizeof start);
    else
        memset(&start, 0, sizeof start);
    const separation gap = shape_is_concave(a)
                               ? aqi_concave_distance(a, b, pose_b, limits, &start)
                               : aqi_hull_distance(a, b, pose_b, limits, NEED_DEPTH, &start);
    if (cache) memcpy(cache, &start, sizeof start);
    return gap;
}

static aq_status ranked_distance(const aq_shape *a, const aq_pose *pose_a, const aq_shape *b,
                                 const aq_pose *pose_b, const aq_pair_options *options,
                                 aq_pair_cache *cache, bool swapped, aq_pair_result *result) {
    if (b->type == AQ_SHAPE_HALF_SPACE) return AQ_ERROR_UNBOUNDED;
    const aq_pose relative = pose_to_local(pose_a, pose_b);
    const double span = vec3_sum_norm(relative.position);
    const double turn =
        vec3_length_squared(vec3_add(vec3_add(relative.x_axis, relative.y_axis), relative.z_axis));
    if (!(fabs(turn - 3) < 1e-3)) return AQ_ERROR_BAD_POSE;
    if (!(span <= 16 * AQ_MAX_LENGTH))
        return isfinite(span) ? AQ_ERROR_OUT_OF_RANGE : AQ_ERROR_BAD_POSE;

    const pair_limits limits = limits_for(a, b, span, options);
    const separation gap = solve(a, b, &relative, &limits, cache);
    const aq_vec3 normal = direction_to_parent(pose_a, gap.normal);
    const aq_vec3 on_a = point_to_parent(pose_a, gap.point_a);
    const aq_vec3 on_b = vec3_along(on_a, gap.distance, normal);
    const double bound = lesser(gap.lower_bound, gap.distance) - 4 * limits.rounding;
    *result = (aq_pair_result){.distance = gap.distance,
                               .lower_bound = gap.flags & AQ_PAIR_ESTIMATE ? gap.distance : bound,
                               .point_a = swapped ? on_b : on_a,
                               .point_b = swapped ? on_a : on_b,
                               .normal = swapped ? vec3_negate(normal) : normal,
                               .flags = gap.flags,
                               .steps = gap.steps};
    return AQ_OK;
}

aq_status aq_pair_distance_in(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                              const aq_pose *frame_b, const aq_pair_options *options,
                              aq_pair_cache *cache, aq_pair_result *result) {
    if (!a || !b || !result) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape_is_made(a) || !shape_is_made(b)) return AQ_ERROR_BAD_SHAPE;
    const aq_status status = options ? check_options(options) : AQ_OK;
    if (status != AQ_OK) return status;

    aq_pose carried_a, carried_b;
    const aq_pose *pose_a = &a->pose, *pose_b = &b->pose;
    if (frame_a) {
        carried_a = pose_to_parent(frame_a, pose_a);
        pose_a = &carried_a;
    }
    if (frame_b) {
        carried_b = pose_to_parent(frame_b, pose_b);
        pose_b = &carried_b;
    }
    const bool swapped = rank_against(b, a) > rank_against(a, b);
    return ranked_distance(swapped ? b : a, swapped ? pose_b : pose_a, swapped ? a : b,
                           swapped ? pose_a : pose_b, options, cache, swapped, result);
}

aq_status aq_pair_distance(const aq_shape *a, const aq_shape *b, const aq_pair_options *options,
                           aq_pair_cache *cache, aq_pair_result *result) {
    return aq_pair_distance_in(a, NULL, b, NULL, options, cache, result);
}
