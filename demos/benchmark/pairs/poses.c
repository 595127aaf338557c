#include "pairs/poses.h"

#include "harness/support.h"
#include "truth/bracket.h"

#define PATH_LENGTH 32
#define TURN_A_STEP 0.01 /* radians: 2.4 rad/s at 240 Hz */
#define MOST_REDRAWS 10000

static void move(aq_pose *pose, real by, wide direction) {
    pose->position = narrow(along(widen(pose->position), by, direction));
}

static wide middle_of(const body *of, const aq_pose *pose) {
    return carried(pose, (wide){0, 0, (of->low + of->high) / 2});
}

/* Brings B from afar along a line through the two middles, until it is within 2% of `gap` from A.
 * Faces, sides, rims and corners so meet as often as they do between tumbling bodies. */
static bracket approach(placed_pair *pair, wide direction, double gap) {
    const wide start = along(middle_of(pair->a, &pair->pose_a), 4, direction);
    move(&pair->pose_b, 1, minus(start, middle_of(pair->b, &pair->pose_b)));
    bracket known = {.low = 4};
    for (int step = 0; step < 40; step++) {
        known = bracket_gap(pair, fmaxl(gap / 100, known.low * known.low / 1e4));
        if (known.high < 1.02 * gap) break;
        move(&pair->pose_b, (gap - known.low) / dot(known.normal, direction), direction);
        known.low = fabsl(known.low - gap);
    }
    return known;
}

/* The last of the way is along the normal. NaN where the distance cannot be proven. */
static double place(placed_pair *pair, wide direction, double distance, wide *normal) {
    bracket known = approach(pair, direction, fabs(distance));
    move(&pair->pose_b, distance - known.low, known.normal);
    known = (distance > 0 ? bracket_gap : bracket_overlap)(pair, TRUTH_WIDTH / 10);
    if (normal) *normal = known.normal;
    return fabsl(known.high - known.low) <= TRUTH_WIDTH ? (double)known.high : NAN;
}

static placed_pair draw_pair(const task *work, dice *random) {
    const aq_pose pose_a = dice_pose(random, 1);
    return (placed_pair){work->a, work->b, pose_a, dice_pose(random, 1)};
}

static bool store(task *work, size_t index, const placed_pair *pair, double truth) {
    work->poses_a[index] = pair->pose_a;
    work->poses_b[index] = pair->pose_b;
    work->truths[index] = truth;
    return !isnan(truth);
}

/* `draw` fills `stride` slots from `index` on, or returns false to be asked again. */
static void fill(task *work, size_t stride, bool (*draw)(task *work, size_t index, dice *random)) {
    dice random = dice_seeded(phrase("%s-%s", work->a->name, work->b->name).text);
    for (size_t index = 0; index < work->count; index += stride) {
        for (int redraws = 0; !draw(work, index, &random); redraws++)
            if (redraws == MOST_REDRAWS) fail("no pose of %s-%s", work->a->name, work->b->name);
    }
}

static bool draw_at(task *work, size_t index, dice *random, double distance) {
    placed_pair pair = draw_pair(work, random);
    return store(work, index, &pair, place(&pair, widen(dice_direction(random)), distance, NULL));
}

static bool draw_apart(task *work, size_t index, dice *random) {
    return draw_at(work, index, random, dice_magnitude(random, 0.01, 1));
}

static bool draw_overlapping(task *work, size_t index, dice *random) {
    return draw_at(work, index, random, -dice_magnitude(random, 1e-6, 0.01));
}

/* About the origin of the parent frame. */
static aq_pose rotation_about(aq_vec3 axis, double angle) {
    const aq_vec3 part = narrow(times(sin(angle / 2), widen(axis)));
    aq_pose rotation;
    require(aq_pose_from_quaternion((aq_vec3){0, 0, 0},
                                    (aq_quaternion){cos(angle / 2), part.x, part.y, part.z},
                                    &rotation),
            "a rotation");
    return rotation;
}

/* Both bodies turn, and B circles A at a steady distance. On every fourth path they overlap. */
static bool draw_path(task *work, size_t index, dice *random) {
    const placed_pair start = draw_pair(work, random);
    const bool overlapping = index / PATH_LENGTH % 4 == 3;
    const double distance =
        overlapping ? -dice_magnitude(random, 1e-5, 1e-3) : dice_magnitude(random, 1e-3, 0.3);
    const aq_vec3 spin_a = dice_direction(random), spin_b = dice_direction(random);
    const aq_vec3 orbit = dice_direction(random), bearing = dice_direction(random);
    for (size_t step = 0; step < PATH_LENGTH && index + step < work->count; step++) {
        const double angle = TURN_A_STEP * (double)step;
        const aq_pose turn_a = rotation_about(spin_a, angle),
                      turn_b = rotation_about(spin_b, angle);
        const aq_pose circling = rotation_about(orbit, angle);
        placed_pair pair = {work->a, work->b, aq_pose_compose(&start.pose_a, &turn_a),
                            aq_pose_compose(&start.pose_b, &turn_b)};
        const double truth = place(&pair, turned(&circling, widen(bearing)), distance, NULL);
        if (!store(work, index + step, &pair, truth)) return false;
    }
    return true;
}

void pose_apart(task *convex) { fill(convex, 1, draw_apart); }

void pose_overlapping(task *convex) { fill(convex, 1, draw_overlapping); }

void pose_moving(task *convex) {
    convex->path_length = PATH_LENGTH;
    fill(convex, PATH_LENGTH, draw_path);
}

/* Outside a shell of convex profile the distance is that to its convex hull, unless the nearest
 * point of the hull lies on an open end. */
static bool draw_beside_hull(task *work, size_t index, dice *random, double to_middle) {
    placed_pair pair = draw_pair(work, random);
    wide normal;
    const double truth = place(&pair, widen(dice_direction(random)), to_middle, &normal);
    return fabsl(dot(normal, widen(pair.pose_a.z_axis))) < 1 - 1e-6 &&
           store(work, index, &pair, truth - work->a->thickness / 2);
}

/* A point of the middle surface or of a rim, and a normal there. Wide rings come more often than
 * narrow ones, so that the crowded pole of Bullet's mesh gets no more than its share. */
static wide draw_spot(const body *shell, dice *random, bool inner, wide *normal) {
    const real widest = fmaxl(profile_at(shell, 0).rho, profile_at(shell, 1).rho);
    double share;
    do share = fmin(fmax(dice_between(random, -0.1, 1.1), 0), 1);
    while (profile_at(shell, share).rho < widest * dice_between(random, 0, 1));
    const profile_point at = profile_at(shell, share);
    const double azimuth = dice_between(random, 0, 2 * PI);
    const wide outwards = {cos(azimuth), sin(azimuth), 0}, up = {0, 0, 1};
    const wide tangent = unit(along(times(at.d_rho, outwards), at.d_z, up));
    *normal = times(inner ? -1 : 1, unit(along(times(at.d_z, outwards), -at.d_rho, up)));
    if (share == 0 || share == 1) {
        const double lean = dice_between(random, 0, PI / 2);
        *normal = unit(along(times(cos(lean), *normal), (2 * share - 1) * sin(lean), tangent));
    }
    return along(times(at.z, up), at.rho, outwards);
}

/* A frame at `origin` whose z runs along `axis`. */
static aq_pose aimed(wide origin, wide axis) {
    aq_pose frame;
    require(aq_pose_from_axis(narrow(origin), narrow(axis), &frame), "an axis");
    return frame;
}

/* B lies within a ball, which it touches at the very point where the ball is nearest to the shell.
 * The ball's distance, which is a point's less its radius, is then B's too. */
static bool draw_within_ball(task *work, size_t index, dice *random, double to_middle, bool inner) {
    const aq_pose identity = aq_pose_identity();
    const double offset = work->b->type == AQ_SHAPE_SPHERE ? 0.01 : dice_between(random, 0.05, 0.8);
    const wide centre = along(middle_of(work->b, &identity), offset, widen(dice_direction(random)));
    const wide reach = minus(body_farthest(work->b, centre), centre);

    wide normal;
    const wide spot = draw_spot(work->a, random, inner, &normal);
    const wide ball = along(spot, length(reach) + to_middle, normal);
    if (fabsl(side_distance(work->a, ball)) < length(reach) + to_middle - 1e-15) return false;

    const aq_pose in_body = aimed(centre, reach), in_shell = aimed(ball, times(-1, normal));
    const aq_pose twist = rotation_about((aq_vec3){0, 0, 1}, dice_between(random, 0, 2 * PI));
    placed_pair pair = {work->a, work->b, dice_pose(random, 1), aq_pose_inverse(&in_body)};
    const aq_pose frames[] = {twist, in_shell, pair.pose_a};
    for (size_t i = 0; i < COUNT_OF(frames); i++)
        pair.pose_b = aq_pose_compose(&frames[i], &pair.pose_b);
    return store(work, index, &pair, to_middle - work->a->thickness / 2);
}

/* Two poses in three are inside. The gaps are those of contacts: from a slight overlap to 0.02. */
static bool draw_at_shell(task *work, size_t index, dice *random) {
    const double to_middle = work->a->thickness / 2 + dice_between(random, -0.002, 0.02);
    const bool inner = index % 3 != 0;
    if (inner || work->a->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET)
        return draw_within_ball(work, index, random, to_middle, inner);
    return draw_beside_hull(work, index, random, to_middle);
}

void pose_at_shell(task *work) { fill(work, 1, draw_at_shell); }
