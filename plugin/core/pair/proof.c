/* Quick proofs that a locally least overlap, of depth d along n, is the least of all.
 *
 * What a body holds around its witness p makes its support function rise as the normal m leaves n:
 *
 *     a ball of radius r, tangent at p        h(m) ≥ m·p + r (1 − m·n)
 *     a circle of radius r, with tangent t    h(m) ≥ m·p + ½ r (m·t)²
 *     a segment of half length r along t      h(m) ≥ m·p + r (m·t)²
 *
 * For both bodies together h(m) ≥ d cos θ + ½ q sin² θ, where θ is the angle from n and q the least
 * eigenvalue of those terms. That is at least d until cos θ = 2 d/q − 1, and a point deep in the
 * difference covers the normals beyond. */
#include "pair/section.h"
#include "shape/nearest.h"

/* The room around a witness, in the plane across the normal. */
typedef struct room {
    aq_vec3 first, second;
    symmetric rise;
    double ball;
} room;

static void add_line(room *space, double weight, aq_vec3 unit) {
    symmetric_add(&space->rise, weight,
                  (tilt){vec3_dot(space->first, unit), vec3_dot(space->second, unit)});
}

static void add_disc(room *space, double radius) {
    space->rise.first += 2 * radius;
    space->rise.second += 2 * radius;
}

static double ball_between_caps(const aq_profile *profile, double radius, double z, double up) {
    if (profile->top.radius > 0 && radius * (1 - up) > profile->top.z - z)
        radius = (profile->top.z - z) / (1 - up);
    if (profile->bottom.radius > 0 && radius * (1 + up) > z - profile->bottom.z)
        radius = (z - profile->bottom.z) / (1 + up);
    return greater(radius, 0);
}

/* `ids` has a bit for each of the section's vertices that hold the contact. */
static void add_revolved(room *space, const body *solid, const aq_pose *pose, uint32_t ids,
                         aq_vec3 witness, aq_vec3 normal) {
    const aq_profile *const profile = solid->profile;
    const aq_vec3 local = point_to_local(pose, witness);
    const planar point = into_meridian(local),
                 facing = into_meridian(direction_to_local(pose, normal));
    const aq_vec3 around =
        direction_to_parent(pose, vec3_unit_or(vec3(-local.y, local.x, 0), vec3(0, 1, 0)));
    const uint32_t bottom_cap = 1U | 1U << ID_FAR, top_cap = bottom_cap << ID_TOP;
    if (ids == 1U << ID_CURVE && solid->kind == BODY_CURVED) {
        const profile_extreme extreme = profile_support(solid->type, profile, facing);
        if (extreme.place == EXTREME_CURVE)
            space->ball += ball_between_caps(profile, rolling_radius(solid), point.z, facing.z);
    } else if (ids == bottom_cap || ids == top_cap) {
        const double radius = ids == top_cap ? profile->top.radius : profile->bottom.radius;
        add_disc(space, 0.5 * greater(radius - point.rho, 0));
        add_line(space, 0.5 * point.rho, around);
        return;
    } else if (ids == (1U | 1U << ID_TOP)) {
        const planar side = {profile->top.radius - profile->bottom.radius,
                             profile->top.z - profile->bottom.z};
        const double share = lesser(profile->top.z - point.z, point.z - profile->bottom.z) / side.z;
        const double length = length_of(side.rho, side.z);
        add_line(space, greater(share, 0) * length, vec3_cross(normal, around));
        add_line(space, 0.5 * point.rho, around);
        return;
    }
    if (ids != 1U << ID_CURVE || space->ball == 0) add_line(space, point.rho, around);
}

/* A box is a sum of three segments. */
static void add_box(room *space, const convex_pair *pair, aq_vec3 witness) {
    const aq_vec3 local = point_to_local(&pair->mirror, witness), half = pair->b.half_size;
    add_line(space, 2 * greater(half.x - fabs(local.x), 0), pair->mirror.x_axis);
    add_line(space, 2 * greater(half.y - fabs(local.y), 0), pair->mirror.y_axis);
    add_line(space, 2 * greater(half.z - fabs(local.z), 0), pair->mirror.z_axis);
}

static void add_hull(room *space, const convex_pair *pair, const warm_start *contact,
                     aq_vec3 witness) {
    aq_vec3 corners[3];
    int count = 0;
    for (uint32_t i = 0; i < contact->count; i++) {
        const uint32_t id = contact->id_b[i];
        if ((i > 0 && id == contact->id_b[0]) || (i > 1 && id == contact->id_b[1])) continue;
        if (!body_vertex(&pair->b, id, &corners[count])) return;
        corners[count] = vec3_sub(point_to_parent(&pair->mirror, corners[count]), witness);
        count++;
    }
    if (count == 2) {
        const double half = lesser(vec3_length(corners[0]), vec3_length(corners[1]));
        add_line(space, 2 * half, vec3_unit_or(vec3_sub(corners[1], corners[0]), vec3(0, 0, 0)));
    }
    if (count < 3) return;
    double least = INFINITY;
    for (int i = 0; i < 3; i++) {
        const aq_vec3 edge = vec3_sub(corners[(i + 1) % 3], corners[i]);
        least = lesser(
            vec3_length_squared(vec3_cross(corners[i], edge)) / vec3_length_squared(edge), least);
    }
    if (least < INFINITY) add_disc(space, sqrt(least));
}

static uint32_t id_bits(const uint32_t *ids, uint32_t count) {
    uint32_t bits = 0;
    for (uint32_t i = 0; i < count; i++) bits |= 1U << (ids[i] & 7U);
    return bits;
}

/* How deep a point of its own frame lies in a body's core, or less. */
static double depth_within(const body *solid, aq_vec3 point) {
    if (!shape_has_point_query(solid->shape)) return -INFINITY;
    return -aqi_local_nearest(solid->shape, point).distance - solid->margin;
}

/* Whether m·deep ≥ depth for all m whose cosine with the normal is at most `cosine`, which is
 * negative. */
static bool covers_far_side(aq_vec3 deep, aq_vec3 normal, double cosine, double depth) {
    const double along = vec3_dot(deep, normal);
    const double across = vec3_length(vec3_along(deep, -along, normal));
    return along <= 0 && along * cosine - across * sqrt(1 - cosine * cosine) >= depth;
}

static bool room_proves(const convex_pair *pair, const warm_start *contact, const separation *gap) {
    const double depth = -gap->distance;
    const aq_vec3 normal = gap->normal, on_b = vec3_negate(separation_point_b(gap));
    room space = {.ball = 0};
    vec3_basis(normal, &space.first, &space.second);
    add_revolved(&space, &pair->a, &IDENTITY_POSE, id_bits(contact->id_a, contact->count),
                 gap->point_a, normal);
    if (space.ball >= depth) return true;
    if (body_is_revolved(&pair->b))
        add_revolved(&space, &pair->b, &pair->mirror, id_bits(contact->id_b, contact->count), on_b,
                     normal);
    else if (pair->b.kind <= BODY_BOX)
        add_box(&space, pair, on_b);
    else
        add_hull(&space, pair, contact, on_b);
    if (space.ball >= depth) return true;

    const double least = space.ball + symmetric_least(space.rise);
    if (!(least > 2 * depth)) return false;
    const double cosine = 2 * depth / least - 1;
    const aq_vec3 centre_b = point_to_parent(&pair->mirror, pair->b.centre);
    const aq_vec3 centres = vec3_add(pair->a.centre, centre_b);
    if (covers_far_side(centres, normal, cosine, depth)) return true;
    const aq_vec3 opposite = difference_support(pair, vec3_negate(normal), NULL).point;
    if (covers_far_side(opposite, normal, cosine, depth)) return true;
    /* The centres are those of balls that the bodies hold. Beside a floor, B's witness is better.
     */
    const double left = depth - depth_within(&pair->a, pair->a.centre);
    return covers_far_side(vec3_add(pair->a.centre, on_b), normal, cosine, left) ||
           covers_far_side(centres, normal, cosine,
                           left - greater(depth_within(&pair->b, pair->b.centre), 0)) ||
           covers_far_side(vec3_add(gap->point_a, centre_b), normal, cosine, depth);
}

/* Any point's depths in the two bodies add up to no more than the depth of their overlap. */
static bool point_proves(const convex_pair *pair, const separation *gap) {
    const double needed = -gap->lower_bound - pair->limits.tolerance;
    if (depth_within(&pair->a, separation_point_b(gap)) >= needed) return true;
    if (!shape_has_point_query(pair->b.shape)) return false;
    if (depth_within(&pair->b, point_to_local(&pair->mirror, vec3_negate(gap->point_a))) >= needed)
        return true;
    /* Where a whole face or line ties, the witness may lie at its edge; the centres do not. */
    const aq_vec3 middle = vec3_along(gap->point_a, 0.5 * gap->distance, gap->normal);
    const aq_vec3 centre_b = vec3_negate(point_to_parent(&pair->mirror, pair->b.centre));
    for (int share = 0; share <= 2; share++) {
        const aq_vec3 between =
            vec3_along(pair->a.centre, 0.5 * share, vec3_sub(centre_b, pair->a.centre));
        const aq_vec3 point =
            vec3_along(between, vec3_dot(vec3_sub(middle, between), gap->normal), gap->normal);
        if (depth_within(&pair->a, point) +
                depth_within(&pair->b, point_to_local(&pair->mirror, vec3_negate(point))) >=
            needed)
            return true;
    }
    return false;
}

bool aqi_depth_is_least(const convex_pair *pair, const warm_start *contact, const separation *gap) {
    return room_proves(pair, contact, gap) || point_proves(pair, gap);
}
