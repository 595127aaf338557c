/* The first contact along a translation, by steps that a lower bound shows to be safe. */
#include "pair/concave.h"
#include "pair/general.h"

#include <axiquad/geometry.h>

#include <float.h>

/* Past the first of these, a sweep along a concave wall takes long strides and checks them. */
enum { CAUTIOUS_STEPS = 24, SWEEP_STEPS = 2000, STRIDES = 60, SECANT_STEPS = 60 };

typedef struct sweeper {
    const aq_shape *a, *b;
    const aq_pose *frame_a; /* never NULL */
    aq_pose start;          /* B's frame */
    aq_vec3 translation;
    double margin;
    aq_pair_options options;
    aq_pair_cache cache;
    double near; /* the room that counts as contact */
    int strides_left;
    aq_status status;
} sweeper;

aq_sweep_options aq_sweep_defaults(void) { return (aq_sweep_options){.margin = 0}; }

static aq_status check_sweep(aq_vec3 translation, const aq_sweep_options *options) {
    if (!vec3_is_finite(translation) || !isfinite(options->margin)) return AQ_ERROR_NOT_FINITE;
    if (vec3_max_norm(translation) > 4 * AQ_MAX_LENGTH) return AQ_ERROR_OUT_OF_RANGE;
    return room_is_zero(options->reserved, sizeof options->reserved) ? AQ_OK : AQ_ERROR_BAD_OPTION;
}

static aq_pose frame_at(const sweeper *path, double fraction) {
    aq_pose frame = path->start;
    frame.position = vec3_along(frame.position, fraction, path->translation);
    return frame;
}

/* How much nearer they may come before they count as touching. None after an error. */
static double room_at(sweeper *path, double fraction, aq_pair_result *contact) {
    const aq_pose frame = frame_at(path, fraction);
    if (path->status == AQ_OK)
        path->status = aq_pair_distance_in(path->a, path->frame_a, path->b, &frame, &path->options,
                                           &path->cache, contact);
    return path->status == AQ_OK ? contact->lower_bound - path->margin : 0;
}

/* A shape drawn out along `stretch`, in the frame that it is posed in. */
typedef struct trail {
    const aq_shape *shape;
    aq_vec3 stretch;
} trail;

static aq_vec3 trail_support(const void *context, aq_vec3 direction) {
    const trail *const swept = context;
    return vec3_along(aq_shape_support(swept->shape, direction),
                      vec3_dot(direction, swept->stretch) > 0, swept->stretch);
}

/* Whether all that the more convex shape passes through, between two fractions, is clear. */
static bool stride_is_clear(sweeper *path, double from, double to) {
    const aq_pose frame_b = frame_at(path, from);
    const aq_pose *const frames[2] = {path->frame_a, &frame_b};
    const aq_shape *const shapes[2] = {path->a, path->b};
    const int moving = !shape_is_concave(path->b) ||
                       (shape_is_concave(path->a) && path->b->reach <= path->a->reach);
    const aq_shape *const shape = shapes[moving];
    const aq_vec3 stretch = vec3_scale(path->translation, moving ? to - from : from - to);
    const trail swept = {shape, direction_to_local(frames[moving], stretch)};
    const aq_shape hull = {
        .type = AQ_SHAPE_CUSTOM,
        .pose = IDENTITY_POSE,
        .centre = vec3_along(point_to_parent(&shape->pose, shape->centre), 0.5, swept.stretch),
        .reach = shape->reach + 0.5 * vec3_length(stretch),
        .custom = {trail_support, &swept}};
    const aq_pose wall = pose_to_parent(frames[!moving], &shapes[!moving]->pose);
    const aq_pose relative = pose_to_local(&wall, frames[moving]);
    const aq_pair_options options = {.tolerance = 0.25 * path->near};
    pair_limits limits =
        limits_for(shapes[!moving], &hull, vec3_sum_norm(relative.position), &options);
    limits.max_distance = path->margin;
    limits.rough = true;
    warm_start cold = {.count = 0};
    /* Only a margin past the wall's middle surface makes a depth there matter. */
    const overlap_need need =
        path->margin < -0.5 * shapes[!moving]->thickness ? NEED_DEPTH : NEED_ONLY_THE_FACT;
    const separation gap =
        aqi_concave_distance(shapes[!moving], &hull, &relative, &limits, need, &cold);
    path->strides_left -= gap.flags & AQ_PAIR_CAPPED ? STRIDES / 4 : 1;
    return gap.lower_bound >= path->margin;
}

/* Between a fraction with room and one without, one just short of a contact (the Illinois rule). */
static double just_short(sweeper *path, double low, double low_room, double high,
                         double high_room) {
    const double aim = 0.7 * path->near;
    double above = low_room - aim, below = high_room - aim;
    int last_side = 0;
    for (int step = 0; step < SECANT_STEPS; step++) {
        aq_pair_result unused;
        const double middle = low + (high - low) * (above / (above - below));
        const double miss = room_at(path, middle, &unused) - aim;
        if (fabs(miss) <= 0.25 * path->near) return middle;
        if (miss > 0) {
            low = middle;
            above = miss;
            below *= last_side > 0 ? 0.5 : 1;
        } else {
            high = middle;
            below = miss;
            above *= last_side < 0 ? 0.5 : 1;
        }
        last_side = miss > 0 ? 1 : -1;
    }
    return low;
}

/* A later fraction up to which the way is clear, or this one. `length` adapts to what succeeds. */
static double stride_from(sweeper *path, double fraction, double room, double *length) {
    /* A concave shape strides as its hull. Where that is already in the wall, no end will do. */
    if (shape_is_concave(path->a) && shape_is_concave(path->b)) {
        const int strides_left = path->strides_left;
        if (!stride_is_clear(path, fraction, fraction)) return fraction;
        path->strides_left = strides_left;
    }
    aq_pair_result unused;
    double end = lesser(fraction + *length, 1);
    const double end_room = room_at(path, end, &unused);
    if (end_room < 0.5 * path->near) end = just_short(path, fraction, room, end, end_room);
    const bool clear = stride_is_clear(path, fraction, end);
    *length = (end - fraction) * (clear ? 2 : 0.4);
    return clear ? end : fraction;
}

/* A ball meets a concave shape where its centre's ray meets that shape made thicker. */
static bool ball_contact(const sweeper *path, aq_sweep_hit *found) {
    const bool b_is_ball = shape_is_ball(path->b);
    if (!b_is_ball && !shape_is_ball(path->a)) return false;
    const aq_pose *const frames[2] = {path->frame_a, &path->start};
    const aq_shape *const ball = b_is_ball ? path->b : path->a;
    const aq_shape *const wall = b_is_ball ? path->a : path->b;
    const double growth = ball->profile.radial + path->margin + 0.5 * path->near;
    aq_shape thick;
    if (aq_make_shell(wall, wall->thickness + 2 * growth,
                      wall->thickness > 0 ? wall->caps : AQ_CAPS_BOTH, &thick) != AQ_OK)
        return false;
    const aq_pose *const wall_frame = frames[!b_is_ball];
    const aq_ray ray = {
        point_to_local(wall_frame, point_to_parent(frames[b_is_ball], ball->pose.position)),
        direction_to_local(wall_frame, vec3_scale(path->translation, b_is_ball ? 1 : -1)), 1};
    aq_ray_hit hit;
    if (aq_shape_ray(&thick, &ray, &hit) != AQ_OK || hit.from_inside) return false;
    found->hit = hit.hit;
    found->fraction = hit.hit ? hit.t : 1;
    return true;
}

/* Between convex shapes the distance is convex in time, so its tangent gives a safe step. */
static void advance(sweeper *path, bool convex, aq_sweep_hit *found) {
    const aq_vec3 translation = path->translation;
    double stride = 1;
    for (int step = 0; step < SWEEP_STEPS; step++) {
        const double room = room_at(path, found->fraction, &found->contact);
        if (room <= path->near) return;
        if (step == 0 && !convex && ball_contact(path, found)) {
            if (!found->hit) return;
            continue;
        }
        const double speed =
            convex ? -vec3_dot(found->contact.normal, translation) : vec3_length(translation);
        if (!(room <= (1 - found->fraction) * speed)) {
            found->hit = false;
            return;
        }
        const double safe = found->fraction + room / speed;
        const bool strides = !convex && step >= CAUTIOUS_STEPS && path->strides_left > 0;
        found->fraction =
            strides ? greater(stride_from(path, found->fraction, room, &stride), safe) : safe;
    }
    room_at(path, found->fraction, &found->contact);
    found->contact.flags |= AQ_PAIR_CAPPED;
}

aq_status aq_pair_sweep(const aq_shape *a, const aq_pose *frame_a, const aq_shape *b,
                        const aq_pose *frame_b, aq_vec3 translation,
                        const aq_sweep_options *options, aq_sweep_hit *hit) {
    if (!a || !b || !hit) return AQ_ERROR_NULL_ARGUMENT;
    const aq_sweep_options wanted = options ? *options : aq_sweep_defaults();
    sweeper path = {.a = a,
                    .b = b,
                    .frame_a = frame_a ? frame_a : &IDENTITY_POSE,
                    .start = frame_b ? *frame_b : IDENTITY_POSE,
                    .translation = translation,
                    .margin = wanted.margin,
                    .options = {.tolerance = 0.25 * wanted.tolerance, .max_distance = INFINITY},
                    .strides_left = STRIDES,
                    .status = check_sweep(translation, &wanted)};
    const double span = vec3_length(translation) + vec3_max_norm(path.start.position) +
                        bounded_extent(a) + bounded_extent(b);
    path.near = (wanted.tolerance > 0 ? wanted.tolerance : 1e-9 * lesser(a->reach, b->reach)) +
                32 * DBL_EPSILON * span;
    const bool convex = (!shape_is_concave(a) && !shape_is_concave(b)) ||
                        a->type == AQ_SHAPE_HALF_SPACE || b->type == AQ_SHAPE_HALF_SPACE;
    aq_sweep_hit found = {.hit = true};
    advance(&path, convex, &found);
    if (!found.hit) found.fraction = 1;
    if (path.status == AQ_OK) *hit = found;
    return path.status;
}
