#include "pair/patch.h"

#include "shape/profile.h"

/* The sinh of the mean of two hyperbolic angles of one sign, from their sinhs. */
static double middle_sinh(double first, double second) {
    const double sum = first + second;
    const double mean_cosh = 0.5 * (sqrt(1 + first * first) + sqrt(1 + second * second));
    const double half_gap = 0.5 * (first - second) / mean_cosh; /* the tanh of half their gap */
    if (fabs(half_gap) < 0.5) return 0.5 * sum * sqrt(1 - half_gap * half_gap);
    return sinh(0.5 * (asinh(first) + asinh(second)));
}

planar aqi_profile_shoulder(const aq_shape *shape, planar from, planar to) {
    const double a = shape->profile.radial, c = shape->profile.axial;
    const planar mean = {0.5 * (from.rho + to.rho), 0.5 * (from.z + to.z)};
    switch (shape->type) {
    case AQ_SHAPE_SPHERE:
    case AQ_SHAPE_SPHEROID: {
        const double stretch = 1 / sqrt(squared(mean.rho / a) + squared(mean.z / c));
        return (planar){mean.rho * stretch, mean.z * stretch};
    }
    case AQ_SHAPE_PARABOLOID: return (planar){mean.rho, c * squared(mean.rho / a)};
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: {
        const double along = middle_sinh(from.z / c, to.z / c);
        return (planar){a * sqrt(1 + along * along), c * along};
    }
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: {
        const double across = middle_sinh(from.rho / a, to.rho / a);
        return (planar){a * across, copysign(c, mean.z) * sqrt(1 + across * across)};
    }
    default: return mean;
    }
}

double aqi_patch_lowest(const patch *piece, aq_vec3 direction) {
    const aq_vec3 local = direction_to_local(piece->pose, direction);
    const planar pull = {sector_lowest(patch_headings(piece), (planar){local.x, local.y}), local.z};
    const double first = planar_dot(pull, piece->corners[0]->section);
    const double second = planar_dot(pull, piece->corners[2]->section);
    const double ends = lesser(first, second), dip = lesser(planar_dot(pull, piece->bulge), 0);
    /* The end tangents of a conic arc of up to a quarter turn meet within 2.5 bulges. */
    const double apex = 0.5 * (first + second) + 2.5 * dip;
    return vec3_dot(direction, piece->pose->position) + greater(ends + dip, lesser(ends, apex));
}

/* A point as seen from the half-plane of the nearest or the farthest heading: where it falls in
 * that plane, and how far it lies off it. */
static planar seen_from(const patch *piece, aq_vec3 local, double sign, double *off) {
    const planar flat = {local.x, local.y};
    const planar heading =
        sector_lowest_at(patch_headings(piece), (planar){sign * flat.rho, sign * flat.z});
    *off = planar_cross(heading, flat);
    return (planar){planar_dot(heading, flat), local.z};
}

static double bulge_length(const patch *piece) {
    return sqrt(planar_dot(piece->bulge, piece->bulge));
}

double aqi_patch_nearest(const patch *piece, aq_vec3 from) {
    const aq_vec3 local = point_to_local(piece->pose, from);
    double off = 0;
    const planar start = piece->corners[0]->section;
    const planar offset = planar_sub(seen_from(piece, local, -1, &off), start);
    const planar chord = planar_sub(piece->corners[2]->section, start);
    const double share = clamped(planar_dot(offset, chord) / planar_dot(chord, chord), 0, 1);
    const planar miss = planar_along(offset, -share, chord);
    return sqrt(planar_dot(miss, miss) + off * off) - bulge_length(piece);
}

double aqi_patch_farthest(const patch *piece, aq_vec3 from) {
    const aq_vec3 local = point_to_local(piece->pose, from);
    double off = 0, most = 0;
    const planar seen = seen_from(piece, local, 1, &off);
    for (int end = 0; end < 4; end += 2) {
        const planar offset = planar_sub(piece->corners[end]->section, seen);
        const planar bulged = planar_along(offset, 1, piece->bulge);
        most = greater(greater(planar_dot(offset, offset), planar_dot(bulged, bulged)), most);
    }
    return sqrt(most + off * off);
}

static aq_vec3 turned(aq_vec3 v, planar by) {
    return vec3(v.x * by.rho - v.y * by.z, v.x * by.z + v.y * by.rho, v.z);
}

/* A curve strays from its chord by at most an eighth of its greatest second derivative. For a
 * circle of radius r that is r per square radian. Turned back, with its centre o from the axis and
 * tilted by τ, it is at most o + r sin τ + 2 r (1 − cos τ). */
bool aqi_patch_enclose(const patch *piece, bool may_turn, enclosure *box) {
    const aq_pose *const pose = piece->pose;
    const planar low = piece->corners[0]->section, high = piece->corners[2]->section;
    const double radius = greater(low.rho, high.rho);
    double bend = radius;
    if (may_turn && fabs(pose->z_axis.z) > 0.8) {
        const aq_vec3 first = vec3_along(pose->position, low.z, pose->z_axis);
        const aq_vec3 second = vec3_along(pose->position, high.z, pose->z_axis);
        const double off = sqrt(
            greater(squared(first.x) + squared(first.y), squared(second.x) + squared(second.y)));
        const double sine = sqrt(squared(pose->z_axis.x) + squared(pose->z_axis.y));
        bend = lesser(off + radius * sine * (1 + 1.25 * sine), radius);
    }
    const sector headings = patch_headings(piece);
    const double span = sector_span(headings);
    box->slack = bend * span * (1 + span / 8) / 8 + bulge_length(piece);
    for (int i = 0; i < 4; i++) {
        box->points[i] = piece->corners[i]->point;
        box->normals[i] = piece->corners[i]->near.normal;
    }
    if (!(bend < radius)) return false;
    const planar back = {planar_dot(headings.from, headings.to),
                         copysign(planar_cross(headings.from, headings.to), -pose->z_axis.z)};
    for (int i = 1; i < 4; i += 2) {
        box->points[i] = turned(box->points[i], back);
        box->normals[i] = turned(box->normals[i], back);
    }
    return true;
}
