#include "support/oracle.h"

#include <float.h>
#include <math.h>

#if LDBL_MANT_DIG >= 113
typedef long double quad;
#else
__extension__ typedef __float128 quad;
#endif

/* (ρ, z) = (rho(t), z(t)) / weight(t), for t from `from` to `to`. Each is a quadratic, with its
 * constant term first. */
typedef struct curve {
    quad rho[3], z[3], weight[3];
    quad from, to;
} curve;

typedef struct place {
    quad rho, z;
} place;

static quad magnitude(quad value) { return value < 0 ? -value : value; }
static quad least(quad a, quad b) { return a < b ? a : b; }

static quad root_of(quad square) {
    if (square <= 0) return 0;
    const quad guess = sqrtl((long double)square);
    return (guess + square / guess) / 2;
}

static quad gap(place a, place b) {
    return root_of((a.rho - b.rho) * (a.rho - b.rho) + (a.z - b.z) * (a.z - b.z));
}

static quad value_at(const quad *terms, int degree, quad t) {
    quad value = terms[degree];
    while (degree-- > 0) value = value * t + terms[degree];
    return value;
}

/* False position with the Illinois rule, and every third step a bisection. */
static quad root_between(const quad *terms, int degree, quad a, quad b) {
    quad at_a = value_at(terms, degree, a), at_b = value_at(terms, degree, b);
    for (int step = 0; step < 400 && at_b != 0; step++) {
        if (magnitude(b - a) <= 1e-32 * magnitude(b)) break;
        const quad next = step % 3 == 2 ? (a + b) / 2 : b - at_b * (b - a) / (at_b - at_a);
        const quad at_next = value_at(terms, degree, next);
        if ((at_next < 0) != (at_b < 0)) {
            a = b;
            at_a = at_b;
        } else {
            at_a /= 2;
        }
        b = next;
        at_b = at_next;
    }
    return b;
}

/* The roots of a quartic and of all its derivatives, in order, between two ends. A polynomial is
 * monotonic between its derivative's roots, and a double root is among them. */
static int landmarks(const quad quartic[5], quad from, quad to, quad found[32]) {
    quad derivatives[5][5] = {{0}};
    for (int i = 0; i < 5; i++) derivatives[4][i] = quartic[i];
    for (int degree = 3; degree > 0; degree--)
        for (int i = 0; i <= degree; i++)
            derivatives[degree][i] = (i + 1) * derivatives[degree + 1][i + 1];
    int count = 2;
    found[0] = from;
    found[1] = to;
    for (int degree = 1; degree <= 4; degree++) {
        const quad *terms = derivatives[degree];
        for (int i = count - 1; i > 0; i--) {
            if (value_at(terms, degree, found[i - 1]) * value_at(terms, degree, found[i]) >= 0)
                continue;
            for (int j = count++; j > i; j--) found[j] = found[j - 1];
            found[i] = root_between(terms, degree, found[i - 1], found[i + 1]);
        }
    }
    return count;
}

/* Adds (top − at · weight) (top′ weight − top weight′). */
static void add_stationary_terms(const quad top[3], const quad weight[3], quad at, quad sum[5]) {
    const quad velocity[3] = {top[1] * weight[0] - top[0] * weight[1],
                              2 * (top[2] * weight[0] - top[0] * weight[2]),
                              top[2] * weight[1] - top[1] * weight[2]};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) sum[i + j] += (top[i] - at * weight[i]) * velocity[j];
}

/* The least over the stationary points with z from `low` to `high`. */
static quad curve_distance(const curve *c, place query, quad low, quad high) {
    quad quartic[5] = {0}, found[32], best = INFINITY;
    add_stationary_terms(c->rho, c->weight, query.rho, quartic);
    add_stationary_terms(c->z, c->weight, query.z, quartic);
    const int count = landmarks(quartic, c->from, c->to, found);
    for (int i = 0; i < count; i++) {
        const quad weight = value_at(c->weight, 2, found[i]);
        if (weight == 0) continue;
        const place on = {value_at(c->rho, 2, found[i]) / weight,
                          value_at(c->z, 2, found[i]) / weight};
        if (on.z >= low && on.z <= high) best = least(best, gap(on, query));
    }
    return best;
}

/* The side of a surface, and α, β and γ of its ρ² = α z² + β z + γ. */
typedef struct surface {
    curve side;
    quad alpha, beta, gamma;
} surface;

static surface spheroid(quad a, quad c) {
    return (surface){{{a, 0, -a}, {0, 2 * c, 0}, {1, 0, 1}, -1, 1}, -a * a / (c * c), 0, a * a};
}
static surface one_sheet(quad a, quad c) {
    return (surface){{{a, 0, a}, {0, 2 * c, 0}, {1, 0, -1}, -1, 1}, a * a / (c * c), 0, a * a};
}
/* The sheet on the side of c's sign. */
static surface sheet(quad a, quad c) {
    return (surface){{{0, 2 * a, 0}, {c, 0, c}, {1, 0, -1}, 0, 1}, a * a / (c * c), 0, -a * a};
}
/* Through (radius, height), and far enough for `query`. */
static surface paraboloid(quad radius, quad height, place query) {
    const quad last = 1 + query.rho / radius + root_of(magnitude(query.z) / height);
    return (surface){
        {{0, radius, 0}, {0, 0, height}, {1, 0, 0}, 0, last}, 0, radius * radius / height, 0};
}
static surface segment(place from, place to) {
    const quad slope = (to.rho - from.rho) / (to.z - from.z), waist = from.rho - slope * from.z;
    return (surface){
        {{from.rho, to.rho - from.rho, 0}, {from.z, to.z - from.z, 0}, {1, 0, 0}, 0, 1},
        slope * slope,
        2 * slope * waist,
        waist * waist};
}

static bool encloses(const surface *s, place query) {
    return query.rho * query.rho < (s->alpha * query.z + s->beta) * query.z + s->gamma;
}

static place seen_from(aq_vec3 origin, aq_vec3 axis, aq_vec3 point) {
    const quad d[3] = {(quad)point.x - origin.x, (quad)point.y - origin.y,
                       (quad)point.z - origin.z};
    const quad a[3] = {axis.x, axis.y, axis.z};
    quad along = 0, across = 0, square = 0;
    for (int i = 0; i < 3; i++) {
        const quad turned = d[(i + 1) % 3] * a[(i + 2) % 3] - d[(i + 2) % 3] * a[(i + 1) % 3];
        across += turned * turned;
        along += d[i] * a[i];
        square += a[i] * a[i];
    }
    return (place){root_of(across / square), along / root_of(square)};
}

static surface whole_surface(const aq_quadric *q, place query) {
    const quad far = 1 + query.rho + query.z, length = query.rho + query.z;
    switch (q->type) {
    case AQ_QUADRIC_SPHERE: return spheroid(q->radius, q->radius);
    case AQ_QUADRIC_CYLINDER: return segment((place){q->radius, 0}, (place){q->radius, far});
    case AQ_QUADRIC_CONE:
        return segment((place){0, 0},
                       length > 0 ? (place){q->slope * length, length} : (place){1, 1});
    case AQ_QUADRIC_PARABOLOID: return paraboloid(2 * q->focal_length, q->focal_length, query);
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET: return one_sheet(q->a, q->c);
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS: return sheet(q->a, q->c);
    default: return spheroid(q->radius, q->polar_radius);
    }
}

double oracle_quadric_distance(const aq_quadric *quadric, aq_vec3 point) {
    place query = seen_from(quadric->centre, quadric->axis, point);
    if (quadric->type != AQ_QUADRIC_PARABOLOID) query.z = magnitude(query.z);
    if (quadric->type == AQ_QUADRIC_CYLINDER) query.z = 0;
    const surface s = whole_surface(quadric, query);
    const quad distance = curve_distance(&s.side, query, -INFINITY, INFINITY);
    return (double)(encloses(&s, query) ? -distance : distance);
}

static place rim_place(aq_rim rim) { return (place){rim.radius, rim.z}; }

static surface shape_surface(const aq_shape *shape, place query) {
    const aq_profile *p = &shape->profile;
    switch (shape->type) {
    case AQ_SHAPE_SPHERE:
    case AQ_SHAPE_SPHEROID: return spheroid(p->radial, p->axial);
    case AQ_SHAPE_PARABOLOID: return paraboloid(p->radial, p->axial, query);
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: return one_sheet(p->radial, p->axial);
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: return sheet(p->radial, copysign(p->axial, p->top.z));
    default: return segment(rim_place(p->bottom), rim_place(p->top));
    }
}

static quad end_distance(aq_rim rim, bool capped, place query) {
    return gap((place){capped ? least(query.rho, rim.radius) : rim.radius, rim.z}, query);
}

double oracle_shape_distance(const aq_shape *shape, aq_vec3 point) {
    const place query = seen_from(shape->pose.position, shape->pose.z_axis, point);
    const aq_rim bottom = shape->profile.bottom, top = shape->profile.top;
    const surface s = shape_surface(shape, query);
    const bool solid = shape->thickness == 0;
    quad distance = curve_distance(&s.side, query, bottom.z, top.z);
    distance = least(distance, end_distance(bottom, solid || shape->caps & AQ_CAPS_BOTTOM, query));
    distance = least(distance, end_distance(top, solid || shape->caps & AQ_CAPS_TOP, query));
    if (!solid) return (double)(distance - shape->thickness / 2);
    const bool inside = query.z > bottom.z && query.z < top.z && encloses(&s, query);
    return (double)(inside ? -distance : distance);
}
