/* The upper end is the length of an offset b − a, and the lower end the gap between two planes. */
#include "truth/bracket.h"

#define MOST_STEPS 200

typedef struct simplex {
    wide corners[3];
    int count;
    wide nearest; /* to the origin */
} simplex;

wide least_offset(const placed_pair *pair, wide normal) {
    const wide on_a = body_support(pair->a, unturned(&pair->pose_a, normal));
    const wide on_b = body_support(pair->b, unturned(&pair->pose_b, times(-1, normal)));
    return minus(carried(&pair->pose_b, on_b), carried(&pair->pose_a, on_a));
}

wide bracket_try(bracket *known, const placed_pair *pair, wide normal) {
    const wide offset = least_offset(pair, normal);
    if (dot(offset, normal) > known->low) {
        known->low = dot(offset, normal);
        known->normal = normal;
    }
    return offset;
}

static void keep_nearer(simplex *best, simplex other) {
    if (dot(other.nearest, other.nearest) < dot(best->nearest, best->nearest)) *best = other;
}

static void try_edge(simplex *best, wide a, wide b) {
    const wide edge = minus(b, a);
    const real share = -dot(a, edge) / dot(edge, edge);
    if (share > 0 && share < 1) keep_nearer(best, (simplex){{a, b}, 2, along(a, share, edge)});
}

/* The point is a blend of the corners, so it is an offset however thin the triangle is. */
static void try_face(simplex *best, wide a, wide b, wide c) {
    const wide first = minus(b, a), second = minus(c, a), normal = cross(first, second);
    const real area = dot(normal, normal);
    const real u = dot(normal, cross(second, a)) / area, v = dot(normal, cross(a, first)) / area;
    if (!(u > 0 && v > 0 && u + v < 1)) return;
    keep_nearer(best, (simplex){{a, b, c}, 3, along(along(a, u, first), v, second)});
}

static simplex with_corner(const simplex *old, wide corner) {
    simplex best = {{corner}, 1, corner};
    for (int i = 0; i < old->count; i++) {
        try_edge(&best, corner, old->corners[i]);
        for (int k = 0; k < i; k++) try_face(&best, corner, old->corners[i], old->corners[k]);
    }
    return best;
}

/* A face's own normal is more exact than the direction of its nearest point. */
static wide normal_of(const simplex *hull) {
    if (hull->count < 3) return unit(hull->nearest);
    const wide *corners = hull->corners;
    const wide normal = unit(cross(minus(corners[1], corners[0]), minus(corners[2], corners[0])));
    return times(copysignl(1, dot(normal, hull->nearest)), normal);
}

bracket bracket_gap(const placed_pair *apart, real width) {
    wide normal = unit(minus(widen(apart->pose_b.position), widen(apart->pose_a.position)));
    bracket known = {-INFINITY, INFINITY, normal};
    simplex hull = {.count = 0};
    for (int step = 0; step < MOST_STEPS && known.high - known.low > width; step++) {
        hull = with_corner(&hull, bracket_try(&known, apart, normal));
        known.high = fminl(known.high, length(hull.nearest));
        normal = normal_of(&hull);
    }
    return known;
}
