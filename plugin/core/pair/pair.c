/* The pair query: checks, the choice of a frame and a solver, and the cases in closed form. */
#include "pair/concave.h"
#include "pair/round.h"
#include "quadric/tuning.h"
#include "shape/nearest.h"

#include <float.h>
#include <string.h>

_Static_assert(sizeof(warm_start) <= sizeof(aq_pair_cache), "the cache holds a warm start");

/* Between any two shapes that the constructors allow. */
static const double MAX_SPAN = 16 * AQ_MAX_LENGTH;

aq_pair_options aq_pair_defaults(void) { return (aq_pair_options){.max_distance = INFINITY}; }

static aq_status check_options(const aq_pair_options *options) {
    if (!(options->tolerance >= 0) || options->tolerance > DBL_MAX) return AQ_ERROR_BAD_TOLERANCE;
    uint64_t reserved = 0;
    for (size_t i = 0; i < sizeof options->reserved / sizeof reserved; i++)
        reserved |= options->reserved[i];
    return reserved || isnan(options->max_distance) ? AQ_ERROR_BAD_OPTION : AQ_OK;
}

/* One of the two shapes, and what carries it, which may be NULL. */
typedef struct placed {
    const aq_shape *shape;
    const aq_pose *frame;
} placed;

static inline aq_vec3 carried_point(placed it, aq_vec3 point) {
    return it.frame ? point_to_parent(it.frame, point) : point;
}

static inline aq_vec3 carried_direction(placed it, aq_vec3 direction) {
    return it.frame ? direction_to_parent(it.frame, direction) : direction;
}

/* A frame far from the origin rounds what it carries more coarsely. */
static inline double carrying_error(placed first, placed second) {
    return 0.25 * DBL_EPSILON *
           ((first.frame ? vec3_sum_norm(first.frame->position) : 0) +
            (second.frame ? vec3_sum_norm(second.frame->position) : 0));
}

static inline aq_pose carried_pose(placed it) {
    return it.frame ? pose_to_parent(it.frame, &it.shape->pose) : it.shape->pose;
}

/* `gap` is in the common frame, and for the shapes in the other order if `swapped`. */
static inline void publish(const separation *gap, double rounding, bool swapped,
                           aq_pair_result *result) {
    const aq_vec3 on_b = separation_point_b(gap);
    const double bound = lesser(gap->lower_bound, gap->distance) - 4 * rounding;
    result->distance = gap->distance;
    result->lower_bound = gap->flags & AQ_PAIR_ESTIMATE ? gap->distance : bound;
    *(swapped ? &result->point_b : &result->point_a) = gap->point_a;
    *(swapped ? &result->point_a : &result->point_b) = on_b;
    result->normal = vec3_scale(gap->normal, swapped ? -1 : 1);
    result->flags = gap->flags;
    result->steps = gap->steps;
    memset(result->reserved, 0, sizeof result->reserved);
}

static inline rod ball_rod(placed it) {
    return (rod){
        carried_point(it, it.shape->pose.position), {0, 0, 1}, 0, it.shape->profile.radial};
}

static inline rod capsule_rod(placed it) {
    const aq_shape *const shape = it.shape;
    return (rod){carried_point(it, shape->pose.position), carried_direction(it, shape->pose.z_axis),
                 0.5 * shape->capsule.height, shape->capsule.radius};
}

static inline bool rod_pair(placed a, rod rod_a, placed b, rod rod_b, bool swapped,
                            aq_pair_result *result) {
    const double span = vec3_sum_norm(vec3_sub(rod_b.centre, rod_a.centre));
    const double rounding = 2 * DBL_EPSILON * (a.shape->reach + b.shape->reach + span);
    separation gap;
    if (!rods_distance(&rod_a, &rod_b, 32 * rounding, &gap) || !(span <= MAX_SPAN)) return false;
    publish(&gap, rounding + carrying_error(a, b), swapped, result);
    return true;
}

/* A ball needs only the point query at its centre. */
static inline bool ball_pair(placed other, placed ball, bool swapped, aq_pair_result *result) {
    const aq_shape *const shape = other.shape;
    const aq_vec3 centre = carried_point(ball, ball.shape->pose.position);
    const aq_vec3 local =
        point_to_local(&shape->pose, other.frame ? point_to_local(other.frame, centre) : centre);
    const double span = vec3_sum_norm(local), radius = ball.shape->profile.radial;
    if (!(span <= MAX_SPAN)) return false;
    const aq_proximity near = aqi_local_nearest(shape, local);
    const double distance = near.distance - radius;
    const bool past = shape_is_concave(shape) && radius > 0 && distance < -0.5 * shape->thickness;
    const aq_vec3 normal = carried_direction(other, direction_to_parent(&shape->pose, near.normal));
    double bound = distance;
    if (shape->type == AQ_SHAPE_TRIANGLE) /* a sliver's normal is less accurate than its corners */
        bound =
            vec3_dot(near.normal, vec3_sub(local, aqi_local_support(shape, near.normal))) - radius;
    const separation gap = {distance,
                            bound,
                            normal,
                            vec3_along(centre, -near.distance, normal),
                            past ? AQ_PAIR_ESTIMATE : 0,
                            1};
    publish(&gap, 2 * rounding_for(shape, ball.shape, span) + carrying_error(other, ball), swapped,
            result);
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
                               ? aqi_concave_distance(a, b, pose_b, limits, &start)
                               : aqi_hull_distance(a, b, pose_b, limits, NEED_DEPTH, &start);
    if (cache) memcpy(cache, &start, sizeof start);
    return gap;
}

static inline aq_status general_pair(placed a, placed b, const aq_pair_options *options,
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

    const pair_limits limits = limits_for(a.shape, b.shape, span, options);
    separation gap = solve(a.shape, b.shape, &relative, &limits, cache);
    gap.normal = direction_to_parent(&pose_a, gap.normal);
    gap.point_a = point_to_parent(&pose_a, gap.point_a);
    publish(&gap, limits.rounding + carrying_error(a, b), swapped, result);
    return AQ_OK;
}

/* Each call below is compiled for its own kinds of shape, which is most of a ball's speed. */
static inline bool with_ball(placed other, placed ball, bool swapped, aq_pair_result *result) {
    if (other.shape->type == AQ_SHAPE_CAPSULE)
        return rod_pair(other, capsule_rod(other), ball, ball_rod(ball), swapped, result);
    return shape_has_point_query(other.shape) && ball_pair(other, ball, swapped, result);
}

static inline bool in_closed_form(placed a, placed b, aq_pair_result *result) {
    if (shape_is_ball(a.shape))
        return shape_is_ball(b.shape) ? rod_pair(a, ball_rod(a), b, ball_rod(b), false, result)
                                      : with_ball(b, a, true, result);
    if (shape_is_ball(b.shape)) return with_ball(a, b, false, result);
    return a.shape->type == AQ_SHAPE_CAPSULE && b.shape->type == AQ_SHAPE_CAPSULE &&
           rod_pair(a, capsule_rod(a), b, capsule_rod(b), false, result);
}

static inline aq_status any_pair(placed a, placed b, const aq_pair_options *options,
                                 aq_pair_cache *cache, aq_pair_result *result) {
    if (in_closed_form(a, b, result)) return AQ_OK;
    const bool swapped = rank_of(b.shape) > rank_of(a.shape);
    return general_pair(swapped ? b : a, swapped ? a : b, options, cache, swapped, result);
}

static inline aq_status checked_pair(placed a, placed b, const aq_pair_options *options,
                                     aq_pair_cache *cache, aq_pair_result *result) {
    if (!a.shape || !b.shape || !result) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape_is_made(a.shape) || !shape_is_made(b.shape)) return AQ_ERROR_BAD_SHAPE;
    const aq_status status = options ? check_options(options) : AQ_OK;
    return status == AQ_OK ? any_pair(a, b, options, cache, result) : status;
}

FUSED static aq_status fused_pair(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                                  const aq_pose *frame_b, const aq_pair_options *options,
                                  aq_pair_cache *cache, aq_pair_result *result) {
    return checked_pair((placed){a, frame_a}, (placed){b, frame_b}, options, cache, result);
}

aq_status aq_pair_distance_in(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                              const aq_pose *frame_b, const aq_pair_options *options,
                              aq_pair_cache *cache, aq_pair_result *result) {
    if (CAN_FUSE) return fused_pair(a, frame_a, b, frame_b, options, cache, result);
    return checked_pair((placed){a, frame_a}, (placed){b, frame_b}, options, cache, result);
}

aq_status aq_pair_distance(const aq_shape *a, const aq_shape *b, const aq_pair_options *options,
                           aq_pair_cache *cache, aq_pair_result *result) {
    return aq_pair_distance_in(a, NULL, b, NULL, options, cache, result);
}
