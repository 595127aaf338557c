#include "oracle.h"

#include <axiquad/axiquad.h>

typedef long double wide;

/* The profile as ρ² = alpha z² + beta z + gamma. */
typedef struct curve {
    wide alpha, beta, gamma;
} curve;

static curve curve_of(const aq_shape *shape) {
    const wide a2 = (wide)shape->profile.radial * shape->profile.radial, c = shape->profile.axial;
    switch (shape->type) {
    case AQ_SHAPE_PARABOLOID: return (curve){0, a2 / c, 0};
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: return (curve){a2 / (c * c), 0, a2};
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: return (curve){a2 / (c * c), 0, -a2};
    default: return (curve){-a2 / (c * c), 0, a2};
    }
}

static bool is_straight(const aq_shape *shape) {
    return shape->type == AQ_SHAPE_CYLINDER || shape->type == AQ_SHAPE_CONE;
}

/* The normal (ρ, −alpha z − beta/2) is a multiple k of (sine, up), which gives k and then z. */
static bool tangent_point(const aq_shape *shape, wide sine, wide up, wide *rho, wide *z) {
    if (is_straight(shape) || shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET) return false;
    if (shape->profile.radial == 0) return false;
    const curve side = curve_of(shape);
    if (shape->type == AQ_SHAPE_PARABOLOID) {
        *rho = -side.beta / 2 * sine / up;
        *z = *rho * *rho / side.beta;
        return up < 0 && *z >= shape->profile.bottom.z && *z <= shape->profile.top.z;
    }
    const wide k = sqrtl(side.gamma / (sine * sine - up * up / side.alpha));
    *rho = k * sine;
    *z = -k * up / side.alpha;
    const aq_rim bottom = shape->profile.bottom, top = shape->profile.top;
    const bool on_sheet = side.gamma > 0 || *z * top.z > 0;
    return isfinite(k) && on_sheet && (*z >= bottom.z || bottom.radius == 0) &&
           (*z <= top.z || top.radius == 0);
}

static aq_vec3 quadric_support(const aq_shape *shape, aq_vec3 local) {
    const wide sine = hypotl(local.x, local.y), up = local.z;
    const aq_rim bottom = shape->profile.bottom, top = shape->profile.top;
    wide rho = 0, z = 0;
    if (!tangent_point(shape, sine, up, &rho, &z)) {
        const bool upper = sine * top.radius + up * top.z > sine * bottom.radius + up * bottom.z;
        rho = upper ? top.radius : bottom.radius;
        z = upper ? top.z : bottom.z;
    }
    const wide stretch = sine > 0 ? rho / sine : 0;
    const aq_vec3 point = vec3((double)(stretch * local.x), (double)(stretch * local.y), (double)z);
    return vec3_along(point, shape->thickness / 2, local);
}

static aq_vec3 farthest_of(const aq_vec3 *points, size_t count, aq_vec3 direction) {
    aq_vec3 best = points[0];
    for (size_t i = 1; i < count; i++)
        if (vec3_dot(vec3_sub(points[i], best), direction) > 0) best = points[i];
    return best;
}

static aq_vec3 local_support(const aq_shape *shape, aq_vec3 local) {
    const aq_vec3 side = vec3(local.x < 0 ? -1 : 1, local.y < 0 ? -1 : 1, local.z < 0 ? -1 : 1);
    const aq_vec3 half = shape->half_size;
    switch (shape->type) {
    case AQ_SHAPE_BOX: return vec3(side.x * half.x, side.y * half.y, side.z * half.z);
    case AQ_SHAPE_CAPSULE:
        return vec3_add(vec3(0, 0, side.z * shape->capsule.height / 2),
                        vec3_scale(local, shape->capsule.radius));
    case AQ_SHAPE_HULL: return farthest_of(shape->hull.points, shape->hull.count, local);
    case AQ_SHAPE_TRIANGLE: return farthest_of(shape->corners, 3, local);
    case AQ_SHAPE_CUSTOM: return shape->custom.support(shape->custom.context, local);
    default: return quadric_support(shape, local);
    }
}

aq_vec3 oracle_support(const aq_shape *shape, aq_vec3 direction) {
    return point_to_parent(&shape->pose,
                           local_support(shape, direction_to_local(&shape->pose, direction)));
}

double oracle_gap_along(const aq_shape *a, const aq_shape *b, aq_vec3 normal) {
    return vec3_dot(normal,
                    vec3_sub(oracle_support(b, vec3_negate(normal)), oracle_support(a, normal)));
}

/* Random steps that shrink as they fail, which unlike a gradient can follow a crease. */
static double climb(const aq_shape *a, const aq_shape *b, aq_vec3 normal, rng *random) {
    double best = oracle_gap_along(a, b, normal), stride = 0.3;
    for (int step = 0; step < 400 && stride > 1e-10; step++) {
        const aq_vec3 next = vec3_unit(vec3_along(normal, stride, random_direction(random)));
        const double gap = oracle_gap_along(a, b, next);
        stride = lesser(stride * (gap > best ? 1.6 : 0.9), 0.5);
        if (gap > best) normal = next;
        best = greater(gap, best);
    }
    return best;
}

double oracle_widest_gap(const aq_shape *a, const aq_shape *b, rng *random) {
    const aq_vec3 axes[] = {a->pose.x_axis, a->pose.y_axis, a->pose.z_axis,
                            b->pose.x_axis, b->pose.y_axis, b->pose.z_axis};
    double best = -INFINITY;
    for (int i = 0; i < 12; i++)
        best = greater(oracle_gap_along(a, b, vec3_scale(axes[i / 2], i % 2 ? 1 : -1)), best);
    for (int round = 0; round < 4; round++) {
        aq_vec3 start = axes[0];
        double highest = -INFINITY;
        for (int i = 0; i < 4 << (2 * round); i++) {
            const aq_vec3 normal = random_direction(random);
            const double gap = oracle_gap_along(a, b, normal);
            if (gap > highest) start = normal;
            highest = greater(gap, highest);
        }
        best = greater(climb(a, b, start, random), best);
    }
    return best;
}

/* `along` runs over the bottom cap from −1 to 0, up the side to 1, and over the top cap to 2. */
static aq_vec3 surface_point(const aq_shape *shape, double along, double turn) {
    const aq_rim bottom = shape->profile.bottom, top = shape->profile.top;
    const double share = 0.5 - 0.5 * cos(AQ_PI * clamped(along, 0, 1));
    const wide z = bottom.z + share * ((wide)top.z - bottom.z);
    double rho = bottom.radius + share * (top.radius - bottom.radius);
    if (along <= 0) {
        rho = bottom.radius * (1 + along);
    } else if (along >= 1) {
        rho = top.radius * (2 - along);
    } else if (!is_straight(shape)) {
        const curve side = curve_of(shape);
        rho = (double)sqrtl(fmaxl((side.alpha * z + side.beta) * z + side.gamma, 0));
    }
    return point_to_parent(&shape->pose, vec3(rho * cos(turn), rho * sin(turn), (double)z));
}

typedef struct patch_search {
    const aq_shape *quadric, *other;
    double low, high;
} patch_search;

/* The tests' custom shape is an ellipsoid with these semi-axes e. The foot of an outer point p is
 * e² p / (e² + t) for the t that puts it on the surface. */
static double outside_ellipsoid(const aq_shape *shape, aq_vec3 point) {
    const aq_vec3 semi = *(const aq_vec3 *)shape->custom.context;
    const aq_vec3 local = point_to_local(&shape->pose, point);
    const wide e[3] = {semi.x, semi.y, semi.z}, p[3] = {local.x, local.y, local.z};
    wide low = 0, high = vec3_length(local) * vec3_length(semi), square = 0;
    for (int step = 0; step < 70; step++) {
        const wide t = (low + high) / 2;
        wide level = square = 0;
        for (int i = 0; i < 3; i++) {
            const wide share = p[i] / (e[i] * e[i] + t);
            level += e[i] * share * e[i] * share;
            square += t * share * t * share;
        }
        *(level > 1 ? &low : &high) = t;
    }
    return (double)sqrtl(square);
}

static double sample(const patch_search *search, double along, double turn) {
    const double within = clamped(along, search->low, search->high);
    const aq_vec3 point = surface_point(search->quadric, within, turn);
    return search->other->type == AQ_SHAPE_CUSTOM ? outside_ellipsoid(search->other, point)
                                                  : aq_shape_distance(search->other, point);
}

static double compass_search(const patch_search *search, double along, double turn) {
    double best = sample(search, along, turn), stride = 0.05;
    for (int step = 0; step < 150 && stride > 1e-7; step++) {
        const double from_along = along, from_turn = turn, before = best;
        for (int move = 0; move < 8; move++) {
            const double next_along = from_along + stride * round(cos(move * AQ_PI / 4));
            const double next_turn = from_turn + 3 * stride * round(sin(move * AQ_PI / 4));
            const double value = sample(search, next_along, next_turn);
            if (!(value < best)) continue;
            best = value;
            along = clamped(next_along, search->low, search->high);
            turn = next_turn;
        }
        if (best == before) stride /= 3;
    }
    return best;
}

double oracle_nearest_sample(const aq_shape *quadric, const aq_shape *other) {
    enum { BANDS = 4, ROWS = 5, TURNS = 30 };
    const aq_caps caps = quadric->thickness > 0 ? quadric->caps : AQ_CAPS_BOTH;
    const patch_search search = {quadric, other, caps & AQ_CAPS_BOTTOM ? -1 : 0,
                                 caps & AQ_CAPS_TOP ? 2 : 1};
    double best = INFINITY;
    for (int band = 0; band < BANDS; band++) {
        double least = INFINITY, best_along = 0, best_turn = 0;
        for (int i = 0; i < (ROWS + 1) * TURNS; i++) {
            const int row = band * ROWS + i / TURNS;
            const double along = search.low + (search.high - search.low) * row / (BANDS * ROWS);
            const double turn = 2 * AQ_PI * (i % TURNS + 0.3) / TURNS;
            const double value = sample(&search, along, turn);
            if (!(value < least)) continue;
            least = value;
            best_along = along;
            best_turn = turn;
        }
        best = lesser(compass_search(&search, best_along, best_turn), best);
    }
    return best - quadric->thickness / 2;
}
