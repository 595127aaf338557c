/* Floors under the distance to a quadric's curved side, taken in its half-plane. There the hull of
 * four points falls within that of their images, but for a pull towards the axis: ρ is convex, so
 * it lies between the mean of the corners' ρ and the mean of any tangent plane's. */
#include "pair/mixture.h"
#include "pair/partner.h"

typedef struct outline {
    const sample *const *corners;
    int count;
    double pull[4], most_pull;
} outline;

static outline outline_of(const patch *piece, const enclosure *box) {
    outline shadow = {.corners = piece->corners, .count = patch_is_rim(piece) ? 2 : 4};
    planar sum = {0, 0};
    for (int i = 0; i < shadow.count; i++)
        sum = planar_along(sum, 1, (planar){box->points[i].x, box->points[i].y});
    const planar out = planar_unit_or(sum, (planar){1, 0});
    for (int i = 0; i < shadow.count; i++) {
        shadow.pull[i] = piece->corners[i]->image.rho -
                         planar_dot(out, (planar){box->points[i].x, box->points[i].y});
        shadow.most_pull = greater(shadow.pull[i], shadow.most_pull);
    }
    return shadow;
}

/* The greatest direction·p over the side, for a unit direction towards or away from the axis. */
static double side_height(const aq_shape *shape, planar direction) {
    const aq_profile *const profile = &shape->profile;
    if (shape->type != AQ_SHAPE_HYPERBOLOID_ONE_SHEET && direction.rho >= 0)
        return planar_dot(direction, profile_support(shape->type, profile, direction).point);
    if (shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET && direction.rho < 0) {
        /* On the waist, with k² = a² σ² − c² u², the point is at z = c² u / k and the height −k. */
        const double k = sqrt(greater(
            squared(profile->radial * direction.rho) - squared(profile->axial * direction.z), 0));
        const double scaled_z = squared(profile->axial) * direction.z;
        if (scaled_z > k * profile->bottom.z && scaled_z < k * profile->top.z) return -k;
    }
    return planar_dot(direction, farther_rim(profile, direction).point);
}

static bool share_a_rim(const outline *shadow) {
    const side_place place = shadow->corners[0]->side.place;
    for (int i = 1; i < shadow->count; i++)
        if (shadow->corners[i]->side.place != place) return false;
    return place != SIDE_BETWEEN_RIMS;
}

/* By a line that has the whole side behind it; or only a rim, where that is nearest to every corner
 * and so to all between them. */
static double line_floor(const aq_shape *shape, const outline *shadow) {
    ramps all;
    all.count = 0;
    for (int i = 0; i < shadow->count; i++) {
        const planar_foot *const foot = &shadow->corners[i]->side.foot;
        double at[4];
        for (int k = 0; k < 4; k++)
            at[k] = planar_dot(foot->normal, planar_sub(shadow->corners[k]->image, foot->point));
        ramps_add(&all, at);
    }
    const mixture best = aqi_best_mixture(&all);
    planar sum = {0, 0};
    for (int i = 0; i < 3; i++)
        sum = planar_along(sum, best.shares[i], shadow->corners[best.parts[i]]->side.foot.normal);
    const planar normal = planar_unit_or(sum, shadow->corners[0]->side.foot.normal);

    double lowest = INFINITY, pulled = INFINITY;
    for (int i = 0; i < shadow->count; i++) {
        const double height = planar_dot(normal, shadow->corners[i]->image);
        lowest = lesser(height, lowest);
        pulled = lesser(height - greater(normal.rho, 0) * shadow->pull[i], pulled);
    }
    const double by_side = pulled - side_height(shape, normal);
    if (!share_a_rim(shadow)) return by_side;
    const double rim = planar_dot(normal, shadow->corners[0]->side.foot.point);
    return greater(lowest - rim - shadow->most_pull, by_side);
}

/* Carried on along its end tangents, the side bounds a convex region. The depth in that region is
 * concave, so it is least at a corner, and it never exceeds the distance. */
static double cup_floor(const aq_shape *shape, const outline *shadow) {
    const bool waisted = shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET;
    const double leaving = waisted ? -1 : 1;
    double lowest = INFINITY;
    for (int i = 0; i < shadow->count; i++) {
        if (leaving * sample_outwardness(shape, shadow->corners[i]) > 0) return -INFINITY;
        lowest = lesser(shadow->corners[i]->near.distance, lowest);
    }
    for (int end = 0; end < 2; end++) {
        const aq_rim rim = end ? shape->profile.top : shape->profile.bottom;
        const planar normal = rim_normal(shape, rim);
        for (int i = 0; i < shadow->count; i++) {
            const planar offset =
                planar_sub((planar){rim.radius, rim.z}, shadow->corners[i]->image);
            lowest = lesser(leaving * planar_dot(normal, offset), lowest);
        }
    }
    return waisted ? lowest - shadow->most_pull : lowest;
}

/* The square of any distance, less that of the position, is concave. This holds everywhere, and is
 * tight where the others are not: far from the side, with several feet. */
static double far_floor(const outline *shadow) {
    planar centre = {0, 0};
    for (int i = 0; i < shadow->count; i++)
        centre = planar_along(centre, 1.0 / shadow->count, shadow->corners[i]->image);
    double lowest = INFINITY;
    for (int i = 0; i < shadow->count; i++) {
        const planar offset = planar_sub(shadow->corners[i]->image, centre);
        lowest =
            lesser(squared(shadow->corners[i]->near.distance) - planar_dot(offset, offset), lowest);
    }
    return sqrt(greater(lowest, 0)) - shadow->most_pull;
}

/* Between the planes of the rims, no path leads from inside to outside but through the side. */
static bool passes_through(const aq_shape *shape, const outline *shadow, double slack) {
    bool inside = false, outside = false;
    for (int i = 0; i < shadow->count; i++) {
        const planar image = shadow->corners[i]->image;
        if (image.z - slack < shape->profile.bottom.z || image.z + slack > shape->profile.top.z)
            return false;
        const double leaving = sample_outwardness(shape, shadow->corners[i]);
        inside |= leaving < 0;
        outside |= leaving > 0;
    }
    return inside && outside;
}

double aqi_side_floor(const aq_shape *shape, const patch *piece, const enclosure *box,
                      double enough, bool *crosses) {
    const outline shadow = outline_of(piece, box);
    const double needed = enough + box->slack;
    double floor = far_floor(&shadow);
    if (floor < needed && !profile_is_straight(shape))
        floor = greater(cup_floor(shape, &shadow), floor);
    if (floor < needed) floor = greater(line_floor(shape, &shadow), floor);
    *crosses = floor <= box->slack && passes_through(shape, &shadow, box->slack);
    return floor - box->slack;
}
