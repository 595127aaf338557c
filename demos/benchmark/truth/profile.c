#include "truth/profile.h"

/* Even, so that no interval spans the equator of a whole spheroid, beside which two nearest points
 * come arbitrarily close. */
#define SCAN_INTERVALS 16
#define BISECTIONS 44

static real radius_at(const body *quadric, real z) {
    const real height = z / quadric->axial;
    switch (quadric->type) {
    case AQ_SHAPE_CYLINDER: return quadric->radial;
    case AQ_SHAPE_CONE: {
        const real share = (z - quadric->low) / ((real)quadric->high - quadric->low);
        return (1 - share) * quadric->radial + share * quadric->top_radius;
    }
    case AQ_SHAPE_PARABOLOID: return quadric->radial * sqrtl(height);
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: return quadric->radial * sqrtl(height * height + 1);
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: return quadric->radial * sqrtl(height * height - 1);
    default: return quadric->radial * sqrtl(1 - height * height);
    }
}

/* With t the tangent of half the latitude: ρ = a (1 − t²) / (1 + t²), z = 2 c t / (1 + t²). */
static profile_point on_ellipse(const body *quadric, real share) {
    const real a = quadric->radial, c = quadric->axial;
    const real first = quadric->low / c, last = quadric->high / c;
    const real t = (1 - share) * first / (1 + sqrtl(1 - first * first)) +
                   share * last / (1 + sqrtl(1 - last * last));
    const real cosine = (1 - t * t) / (1 + t * t), sine = 2 * t / (1 + t * t);
    return (profile_point){a * cosine, c * sine, -a * sine, c * cosine};
}

profile_point profile_at(const body *quadric, real share) {
    const real a = quadric->radial, c = quadric->axial;
    const real z = (1 - share) * quadric->low + share * quadric->high;
    switch (quadric->type) {
    case AQ_SHAPE_CYLINDER: return (profile_point){a, z, 0, 1};
    case AQ_SHAPE_CONE:
        return (profile_point){radius_at(quadric, z), z, quadric->top_radius - a,
                               (real)quadric->high - quadric->low};
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: {
        const real rho = radius_at(quadric, z);
        return (profile_point){rho, z, a * a * z, c * c * rho};
    }
    case AQ_SHAPE_PARABOLOID: {
        const real rho = share * radius_at(quadric, quadric->high);
        return (profile_point){rho, c * rho * rho / (a * a), a * a, 2 * c * rho};
    }
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: {
        const real rho = share * radius_at(quadric, quadric->high);
        const real height = c * sqrtl(1 + rho * rho / (a * a));
        return (profile_point){rho, height, a * a * height, c * c * rho};
    }
    default: return on_ellipse(quadric, share);
    }
}

static real square_from(profile_point at, real rho, real z) {
    return (at.rho - rho) * (at.rho - rho) + (at.z - z) * (at.z - z);
}

static bool improves_upwards(const body *quadric, real share, real rho, real z, real sense) {
    const profile_point at = profile_at(quadric, share);
    return sense * ((at.rho - rho) * at.d_rho + (at.z - z) * at.d_z) <= 0;
}

/* The nearest point of the profile for a `sense` of 1, and the farthest for −1. */
static profile_point extreme_point(const body *quadric, real rho, real z, real sense) {
    profile_point best = profile_at(quadric, 0);
    bool improved = improves_upwards(quadric, 0, rho, z, sense);
    for (int end = 1; end <= SCAN_INTERVALS; end++) {
        real low = (real)(end - 1) / SCAN_INTERVALS, high = (real)end / SCAN_INTERVALS;
        const bool improves = improves_upwards(quadric, high, rho, z, sense);
        for (int step = 0; improved && !improves && step < BISECTIONS; step++) {
            const real middle = (low + high) / 2;
            *(improves_upwards(quadric, middle, rho, z, sense) ? &low : &high) = middle;
        }
        improved = improves;
        const profile_point at = profile_at(quadric, high);
        if (sense * square_from(at, rho, z) < sense * square_from(best, rho, z)) best = at;
    }
    return best;
}

static real off_axis(wide v) { return sqrtl(v.x * v.x + v.y * v.y); }

real side_distance(const body *quadric, wide point) {
    const real rho = off_axis(point), z = point.z;
    const bool inside = z > quadric->low && z < quadric->high && rho < radius_at(quadric, z);
    return (inside ? -1 : 1) * sqrtl(square_from(extreme_point(quadric, rho, z, 1), rho, z));
}

real body_distance(const body *quadric, wide point) {
    const real side = side_distance(quadric, point), rho = off_axis(point);
    if (quadric->thickness > 0) return fabsl(side) - quadric->thickness / 2;
    real nearest = fabsl(side);
    for (int end = 0; end <= 1; end++) {
        const profile_point rim = profile_at(quadric, end);
        if (rho < rim.rho) nearest = fminl(nearest, fabsl(point.z - rim.z));
    }
    return copysignl(nearest, side);
}

/* Where the side's normal is (across, up), or the rim that comes nearest to that. */
static real support_height(const body *quadric, real across, real up) {
    const real a = quadric->radial, c = quadric->axial, out = a * across, rise = c * up;
    switch (quadric->type) {
    case AQ_SHAPE_CYLINDER: return up > 0 ? INFINITY : -INFINITY;
    case AQ_SHAPE_CONE:
        return (quadric->top_radius - a) * across + 2 * up * quadric->high > 0 ? INFINITY
                                                                               : -INFINITY;
    case AQ_SHAPE_PARABOLOID: return up < 0 ? c * out * out / (4 * rise * rise) : INFINITY;
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS:
        return -rise > out ? -c * rise / sqrtl(rise * rise - out * out) : INFINITY;
    default: return c * rise / sqrtl(rise * rise + out * out);
    }
}

/* The vertex with the most of `pull`·vertex + `spread` |vertex|². */
static wide best_vertex(const aq_mesh *mesh, wide pull, real spread) {
    wide best = {0};
    real most = -INFINITY;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const wide vertex = widen(mesh->vertices[i]);
        const real score = dot(along(pull, spread, vertex), vertex);
        if (score > most) {
            most = score;
            best = vertex;
        }
    }
    return best;
}

static wide around_axis(wide toward, real rho, real z) {
    const real across = off_axis(toward);
    if (across == 0) return (wide){0, 0, z};
    return (wide){rho * toward.x / across, rho * toward.y / across, z};
}

wide body_support(const body *convex, wide direction) {
    const aq_vec3 half = convex->half_size;
    switch (convex->type) {
    case AQ_SHAPE_BOX:
        return (wide){copysignl(half.x, direction.x), copysignl(half.y, direction.y),
                      copysignl(half.z, direction.z)};
    case AQ_SHAPE_CAPSULE:
        return along((wide){0, 0, copysignl(convex->high, direction.z)}, convex->radial,
                     unit(direction));
    case AQ_SHAPE_HULL: return best_vertex(&convex->mesh, direction, 0);
    default: {
        const real ideal = support_height(convex, off_axis(direction), direction.z);
        const real z = ideal < convex->low    ? convex->low
                       : ideal > convex->high ? convex->high
                                              : ideal;
        return around_axis(direction, radius_at(convex, z), z);
    }
    }
}

wide body_farthest(const body *convex, wide point) {
    const wide away = times(-1, point);
    switch (convex->type) {
    case AQ_SHAPE_BOX: return body_support(convex, away);
    case AQ_SHAPE_CAPSULE:
        return body_support(convex, minus((wide){0, 0, copysignl(convex->high, away.z)}, point));
    case AQ_SHAPE_HULL: return best_vertex(&convex->mesh, away, 0.5L);
    default: {
        const profile_point at = extreme_point(convex, -off_axis(point), point.z, -1);
        return around_axis(away, at.rho, at.z);
    }
    }
}
