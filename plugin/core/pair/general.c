/* The pair query for any two shapes: its checks, and the choice of a frame and a solver. */
#include "pair/general.h"

#include "pair/concave.h"
#include "pair/placed.h"
#include "quadric/tuning.h"
#include "shape/nearest.h"

#include <string.h>

_Static_assert(sizeof(warm_start) <= sizeof(aq_pair_cache), "the cache holds a warm start");

/* Between any two shapes that the constructors allow. */
static const double MAX_SPAN = 16 * AQ_MAX_LENGTH;

/* `gap` is in the common frame, and for the shapes in the other order if `swapped`. */
static inline void publish(const separation *gap, double error, bool swapped,
                           aq_pair_result *result) {
    const aq_vec3 on_b = separation_point_b(gap);
    const double bound = lesser(gap->lower_bound, gap->distance) - error;
    result->distance = gap->distance;
    result->lower_bound = gap->flags & AQ_PAIR_ESTIMATE ? gap->distance : bound;
    *(swapped ? &result->point_b : &result->point_a) = gap->point_a;
    *(swapped ? &result->point_a : &result->point_b) = on_b;
    result->normal = vec3_scale(gap->normal, swapped ? -1 : 1);
    result->flags = gap->flags;
    result->steps = gap->steps;
    memset(result->reserved, 0, sizeof result->reserved);
}

/* A ball needs only the point query at its centre. */
static inline bool ball_pair(placed other, placed ball, bool swapped, aq_pair_result *result) {
    const aq_shape *const shape = other.shape;
    if (!shape_is_ball(ball.shape) || !shape_has_point_query(shape)) return false;
    double error = carrying_error(other);
    const aq_vec3 centre = carried_origin(ball, &error);
    const aq_vec3 local =
        point_to_local(&shape->pose, other.frame ? point_to_local(other.frame, centre) : centre);
    const double span = vec3_sum_norm(local), radius = ball.shape->profile.radial;
    if (!(span <= MAX_SPAN)) return false;
    const aq_proximity near = aqi_local_nearest(shape, local);
    const double distance = near.distance - radius;
    const bool past = shape_is_concave(shape) && radius > 0 && distance < -0.5 * shape->thickness;
    const aq_vec3 posed = direction_to_parent(&shape->pose, near.normal);
    const aq_vec3 normal = other.frame ? direction_to_parent(other.frame, posed) : posed;
    const double rounding = rounding_for(shape, ball.shape, span);
    double bound = distance;
    if (shape->type == AQ_SHAPE_TRIANGLE) { /* close to an edge, rounding can turn the normal */
        bound =
            vec3_dot(near.normal, vec3_sub(local, aqi_local_support(shape, near.normal))) - radius;
        if (distance - bound > 16 * rounding) return false;
    }
    const separation gap = {distance,
                            bound,
                            normal,
                            vec3_along(centre, -near.distance, normal),
                            past ? AQ_PAIR_ESTIMATE : 0,
                            1};
    publish(&gap, 8 * rounding + error, swapped, result);
    return true;
}

/* The solvers work in the frame of the shape that ranks higher. */
static inline int rank_of(const aq_shape *shape) {
    if (shape->type == AQ_SHAPE_HALF_SPACE) return 5;
    return shape_is_concave(shape) ? 4 : axis_rank(shape);
}

static separation half_space_distance(const aq_shape *b, const aq_pose *pose_b) {
    const aq_vec3 down = direction_to_local(pose_b, vec3(0, 0, -1));
    const aq_vec3 lowest = point_to_parent(pose_b, aqi_local_support(b, down));
    return (separation){lowest.z, lowest.z, {0, 0, 1}, {lowest.x, lowest.y, 0}, 0, 1};
}

static inline separation solve(const aq_shape *a, const aq_shape *b, const aq_pose *pose_b,
                               const pair_limits *limits, aq_pair_cache *cache) {
    if (a->type == AQ_SHAPE_HALF_SPACE) return half_space_distance(b, pose_b);
    warm_start start;
    if (cache)
        memcpy(&start, cache, sizeof start);
    else
        memset(&start, 0, sizeof start);
    const separation gap = shape_is_concave(a)
                               ? aqi_concave_distance(a, b, pose_b, limits, NEED_DEPTH, &start)
                               : aqi_hull_distance(a, b, pose_b, limits, NEED_DEPTH, &start);
    if (cache) memcpy(cache, &start, sizeof start);
    return gap;
}

static inline aq_status solved_pair(placed a, placed b, const aq_pair_options *options,
                                    aq_pair_cache *cache, bool swapped, aq_pair_result *result) {
    if (b.shape->type == AQ_SHAPE_HALF_SPACE) return AQ_ERROR_UNBOUNDED;
    const aq_pose pose_a = carried_pose(a), pose_b = carried_pose(b);
    const aq_pose relative = pose_to_local(&pose_a, &pose_b);
    const double span = vec3_sum_norm(relative.position);
    const double turn =
        vec3_length_squared(vec3_add(vec3_add(relative.x_axis, relative.y_axis), relative.z_axis));
    if (!(fabs(turn - 3) < 1e-3)) return AQ_ERROR_BAD_POSE;
    if (!(span <= MAX_SPAN)) return isfinite(span) ? AQ_ERROR_OUT_OF_RANGE : AQ_ERROR_BAD_POSE;
    if (shape_is_ball(b.shape) && shape_is_concave(a.shape)) return AQ_ERROR_OUT_OF_RANGE;

    pair_limits limits = limits_for(a.shape, b.shape, span, options);
    const double error = 4 * limits.rounding + carrying_error(a) + carrying_error(b);
    limits.max_distance += 2 * error; /* a bound must still pass it once the error is taken off */
    separation gap = solve(a.shape, b.shape, &relative, &limits, cache);
    gap.normal = direction_to_parent(&pose_a, gap.normal);
    gap.point_a = point_to_parent(&pose_a, gap.point_a);
    publish(&gap, error, swapped, result);
    return AQ_OK;
}

static inline aq_status checked_pair(placed a, placed b, const aq_pair_options *options,
                                     aq_pair_cache *cache, aq_pair_result *result) {
    if (!a.shape || !b.shape || !result) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape_is_made(a.shape) || !shape_is_made(b.shape)) return AQ_ERROR_BAD_SHAPE;
    const aq_status status = check_options(options);
    if (status != AQ_OK) return status;
    if (!frames_are_finite(a.frame, b.frame)) return AQ_ERROR_BAD_POSE;
    if (ball_pair(a, b, false, result) || ball_pair(b, a, true, result)) return AQ_OK;
    const bool swapped = rank_of(b.shape) > rank_of(a.shape);
    return solved_pair(swapped ? b : a, swapped ? a : b, options, cache, swapped, result);
}

FUSED static aq_status fused_pair(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                                  const aq_pose *frame_b, const aq_pair_options *options,
                                  aq_pair_cache *cache, aq_pair_result *result) {
    return checked_pair((placed){a, frame_a}, (placed){b, frame_b}, options, cache, result);
}

aq_status aqi_general_pair(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                           const aq_pose *frame_b, const aq_pair_options *options,
                           aq_pair_cache *cache, aq_pair_result *result) {
    if (CAN_FUSE) return fused_pair(a, frame_a, b, frame_b, options, cache, result);
    return checked_pair((placed){a, frame_a}, (placed){b, frame_b}, options, cache, result);
}
