#include "arc.h"

/* Far more than false position needs; bisection alone would end within it too. */
enum { MAX_ROOT_STEPS = 200 };

typedef double (*arc_measure)(const aq_shape *shape, const arc *piece, const arc_point *point);

/* The point of the profile that an arc's point is offset from. */
static planar profile_point(const aq_shape *shape, const arc *piece, double u) {
    if (piece->kind == ARC_BY_HEIGHT) return (planar){profile_radius(shape, u), u};
    const double across = squared(u / shape->profile.radial);
    if (shape->type == AQ_SHAPE_PARABOLOID) return (planar){u, shape->profile.axial * across};
    const bool opens = shape->type == AQ_SHAPE_HYPERBOLOID_TWO_SHEETS;
    return (planar){u, piece->centre.z * sqrt(opens ? 1 + across : 1 - across)};
}

static double between(double start, double end, double share) {
    return start + share * (end - start);
}

arc_point aqi_arc_at(const aq_shape *shape, const arc *piece, double u) {
    if (piece->kind == ARC_LINE) {
        const arc_point *start = &piece->start, *end = &piece->end;
        const double share = (u - start->u) / (end->u - start->u);
        const planar at = {between(start->at.rho, end->at.rho, share),
                           between(start->at.z, end->at.z, share)};
        return (arc_point){u, at, start->normal};
    }
    planar base = piece->centre, normal;
    if (piece->kind == ARC_RIM) {
        const double scale = 1 / (1 + u * u);
        normal = (planar){piece->side * (1 - u * u) * scale, 2 * u * scale};
    } else {
        base = profile_point(shape, piece, u);
        const double subnormal = profile_subnormal(shape, base.z);
        const double scale = piece->side / length_of(base.rho, subnormal);
        normal = (planar){base.rho * scale, -subnormal * scale};
    }
    const planar at = {base.rho + piece->offset * normal.rho, base.z + piece->offset * normal.z};
    return (arc_point){u, at, normal};
}

double aqi_profile_bend(const aq_shape *shape) {
    const double latus = squared(shape->profile.radial) / shape->profile.axial;
    if (shape->type == AQ_SHAPE_PARABOLOID) return squared(latus / 2);
    return shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET ? -squared(latus) : squared(latus);
}

double aqi_arc_rise(const aq_shape *shape, const arc *piece, double u) {
    if (piece->kind == ARC_LINE)
        return (piece->end.at.z - piece->start.at.z) / (piece->end.u - piece->start.u);
    if (piece->kind == ARC_RIM) return 2 * piece->offset * (1 - u * u) / squared(1 + u * u);
    const planar base = profile_point(shape, piece, u);
    const double subnormal = profile_subnormal(shape, base.z);
    const double to_axis = length_of(base.rho, subnormal);
    const double curvature = aqi_profile_bend(shape) / to_axis / to_axis / to_axis;
    const double stretch = 1 + piece->side * piece->offset * curvature;
    return piece->kind == ARC_BY_HEIGHT ? stretch : stretch * base.rho / subnormal;
}

/* Where a measure, which is monotonic along the arc, takes a value between those at its ends.
 * False position with the Illinois rule, and every eighth step a bisection. */
static arc_point solve(const aq_shape *shape, const arc *piece, arc_measure measure, double value) {
    arc_point old = piece->start, last = piece->end;
    double old_gap = measure(shape, piece, &old) - value;
    double last_gap = measure(shape, piece, &last) - value;
    if (old_gap == 0 || (old_gap < 0) == (last_gap < 0))
        return fabs(old_gap) <= fabs(last_gap) ? old : last;
    for (int step = 1; step <= MAX_ROOT_STEPS && last_gap != 0; step++) {
        const double share = step % 8 == 0 ? 0.5 : last_gap / (last_gap - old_gap);
        const double u = between(last.u, old.u, share);
        if (u == last.u) break;
        const arc_point next = aqi_arc_at(shape, piece, u);
        const double gap = measure(shape, piece, &next) - value;
        if ((gap < 0) == (last_gap < 0)) {
            old_gap /= 2;
        } else {
            old = last;
            old_gap = last_gap;
        }
        last = next;
        last_gap = gap;
    }
    return last;
}

static double height_of(const aq_shape *shape, const arc *piece, const arc_point *point) {
    (void)shape;
    (void)piece;
    return point->at.z;
}

/* It has the sign of ρ, and tells the two sides apart at a pole too, where ρ is 0 on both. */
static double room_to_axis(const aq_shape *shape, const arc *piece, const arc_point *point) {
    if (piece->kind == ARC_LINE || piece->kind == ARC_RIM) return point->at.rho;
    const planar base = profile_point(shape, piece, point->u);
    return length_of(base.rho, profile_subnormal(shape, base.z)) + piece->side * piece->offset;
}

arc_point aqi_arc_at_height(const aq_shape *shape, const arc *piece, double z) {
    arc_point point = solve(shape, piece, height_of, z);
    point.at.z = z;
    return point;
}

bool aqi_arc_clip_at_axis(const aq_shape *shape, arc *piece) {
    if (piece->start.at.rho > 0 && piece->end.at.rho > 0) return true;
    const double start = room_to_axis(shape, piece, &piece->start);
    const double end = room_to_axis(shape, piece, &piece->end);
    if (start <= 0 && end <= 0) return false;
    if (start >= 0 && end >= 0) return true;
    arc_point crossing = solve(shape, piece, room_to_axis, 0);
    crossing.at.rho = 0;
    *(start < 0 ? &piece->start : &piece->end) = crossing;
    return piece->start.u != piece->end.u;
}
