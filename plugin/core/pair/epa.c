/* The depth of an overlap, by growing a polytope inside the difference at its face nearest the
 * origin (van den Bergen, "Proximity Queries and Penetration Depth Computation on 3D Game
 * Objects", 2001). It ends exactly on polytopes. */
#include "pair/convex.h"

enum { MAX_CORNERS = 160, MAX_FACES = 2 * MAX_CORNERS, MAX_HORIZON = 96 };

typedef struct face {
    aq_vec3 normal;
    double height;
    uint8_t corners[3];
} face;

typedef struct polytope {
    corner corners[MAX_CORNERS];
    face faces[MAX_FACES];
    int corner_count, face_count;
} polytope;

typedef struct horizon {
    uint8_t from[MAX_HORIZON], to[MAX_HORIZON];
    int count;
} horizon;

static bool add_face(polytope *solid, uint8_t first, uint8_t second, uint8_t third) {
    const aq_vec3 point = solid->corners[first].point;
    const aq_vec3 cross =
        triangle_cross(point, solid->corners[second].point, solid->corners[third].point);
    const double square = vec3_length_squared(cross);
    if (!(square > 0) || solid->face_count == MAX_FACES) return false;
    const aq_vec3 normal = vec3_scale(cross, 1 / sqrt(square));
    solid->faces[solid->face_count++] =
        (face){normal, vec3_dot(normal, point), {first, second, third}};
    return true;
}

/* An edge between two faces that both go is no part of the horizon. */
static bool toggle_edge(horizon *rim, uint8_t from, uint8_t to) {
    for (int i = 0; i < rim->count; i++) {
        if (rim->from[i] != to || rim->to[i] != from) continue;
        rim->count--;
        rim->from[i] = rim->from[rim->count];
        rim->to[i] = rim->to[rim->count];
        return true;
    }
    if (rim->count == MAX_HORIZON) return false;
    rim->from[rim->count] = from;
    rim->to[rim->count++] = to;
    return true;
}

static bool add_corner(polytope *solid, const corner *next, double rounding) {
    if (solid->corner_count == MAX_CORNERS) return false;
    const uint8_t apex = (uint8_t)solid->corner_count++;
    solid->corners[apex] = *next;
    horizon rim;
    rim.count = 0;
    for (int i = solid->face_count - 1; i >= 0; i--) {
        const face *seen = &solid->faces[i];
        if (vec3_dot(seen->normal, next->point) <= seen->height + rounding) continue;
        for (int k = 0; k < 3; k++)
            if (!toggle_edge(&rim, seen->corners[k], seen->corners[(k + 1) % 3])) return false;
        solid->faces[i] = solid->faces[--solid->face_count];
    }
    for (int i = 0; i < rim.count; i++)
        if (!add_face(solid, rim.from[i], rim.to[i], apex)) return false;
    return solid->face_count == 2 * solid->corner_count - 4; /* or rounding has torn it */
}

static corner probe(const convex_pair *pair, aq_vec3 normal, const corner *hint, separation *gap) {
    const corner found = difference_support(pair, normal, hint);
    const double bound = -vec3_dot(normal, found.point);
    gap->steps++;
    if (bound > gap->lower_bound) {
        gap->lower_bound = bound;
        gap->normal = normal;
    }
    return found;
}

static aq_vec3 across_simplex(const simplex *hull) {
    const corner *corners = hull->corners;
    aq_vec3 normal = {1, 0, 0}, unused;
    if (hull->count == 3)
        return vec3_unit_or(triangle_cross(corners[0].point, corners[1].point, corners[2].point),
                            normal);
    if (hull->count == 2)
        vec3_basis(vec3_unit_or(vec3_sub(corners[1].point, corners[0].point), normal), &normal,
                   &unused);
    return normal;
}

/* Gives volume to a simplex that holds the origin. False if a probe shows that the bodies only
 * touch, as it must where the difference is flat. */
static bool inflate(const convex_pair *pair, simplex *hull, separation *gap) {
    while (hull->count < 4) {
        const aq_vec3 normal = across_simplex(hull);
        const corner next = probe(pair, normal, &hull->corners[0], gap);
        if (gap->lower_bound >= -0.5 * pair->limits.tolerance) return false;
        hull->corners[hull->count++] = next;
    }
    return true;
}

static bool start_polytope(const simplex *hull, polytope *solid) {
    const corner *corners = hull->corners;
    const aq_vec3 base = triangle_cross(corners[0].point, corners[1].point, corners[2].point);
    const bool flip = vec3_dot(base, vec3_sub(corners[3].point, corners[0].point)) > 0;
    for (int i = 0; i < 4; i++) solid->corners[i] = corners[flip && i < 2 ? 1 - i : i];
    solid->corner_count = 4;
    solid->face_count = 0;
    return add_face(solid, 0, 1, 2) && add_face(solid, 1, 0, 3) && add_face(solid, 2, 1, 3) &&
           add_face(solid, 0, 2, 3);
}

/* Of the faces in the nearest one's plane, finds the one that holds the origin's foot. */
static bool find_witness(const polytope *solid, const face *nearest, double tolerance,
                         simplex *hull) {
    const aq_vec3 foot = vec3_scale(nearest->normal, nearest->height);
    for (int i = -1; i < solid->face_count; i++) {
        const face *other = i < 0 ? nearest : &solid->faces[i];
        if (other->height > nearest->height + tolerance) continue;
        hull->count = 3;
        for (int k = 0; k < 3; k++) {
            hull->corners[k] = solid->corners[other->corners[k]];
            hull->corners[k].point = vec3_sub(hull->corners[k].point, foot);
        }
        if (vec3_length(aqi_simplex_reduce(hull)) <= tolerance) return true;
    }
    return false;
}

outcome aqi_epa(const convex_pair *pair, simplex *hull, separation *gap) {
    const double tolerance = pair->limits.tolerance, rounding = pair->limits.rounding;
    simplex inflated = *hull;
    if (!inflate(pair, &inflated, gap)) {
        gap->distance = greater(gap->lower_bound, 0);
        gap->point_a = simplex_point_on_a(hull);
        return OUTCOME_PROVEN;
    }
    polytope solid;
    if (!start_polytope(&inflated, &solid)) return OUTCOME_STUCK;
    for (;;) { /* until add_corner runs out of room */
        const face *nearest = &solid.faces[0];
        for (int i = 1; i < solid.face_count; i++)
            if (solid.faces[i].height < nearest->height) nearest = &solid.faces[i];
        const corner next = probe(pair, nearest->normal, &solid.corners[nearest->corners[0]], gap);
        const double height = vec3_dot(nearest->normal, next.point);
        if (height - nearest->height > 0.5 * tolerance) {
            if (add_corner(&solid, &next, rounding)) continue;
            return OUTCOME_STUCK;
        }
        if (nearest->height < -tolerance || !find_witness(&solid, nearest, tolerance, hull))
            return OUTCOME_STUCK;
        gap->distance = -lesser(nearest->height, height);
        gap->lower_bound = -height;
        gap->normal = nearest->normal;
        gap->point_a = simplex_point_on_a(hull);
        return OUTCOME_PROVEN;
    }
}
