/* The point of a simplex nearest the origin. It is built from cross products, so that its direction
 * stays square to an edge or a face however short it is. */
#include "pair/convex.h"

/* Weights for up to four points, of which those that play no part have 0. */
typedef struct blend {
    aq_vec3 point;
    double weights[4];
} blend;

static inline blend on_corner(const corner *corners, int index) {
    blend found = {corners[index].point, {0, 0, 0, 0}};
    found.weights[index] = 1;
    return found;
}

static inline blend on_edge(const corner *corners, int first, int second) {
    const aq_vec3 start = corners[first].point, end = corners[second].point;
    const aq_vec3 edge = vec3_sub(end, start);
    const double past_start = -vec3_dot(start, edge), before_end = vec3_dot(end, edge);
    if (!(past_start > 0)) return on_corner(corners, first);
    if (!(before_end > 0)) return on_corner(corners, second);
    const double inverse = 1 / (past_start + before_end);
    blend found = {vec3_scale(vec3_cross(edge, vec3_cross(start, edge)), inverse), {0, 0, 0, 0}};
    found.weights[first] = before_end * inverse;
    found.weights[second] = past_start * inverse;
    return found;
}

static inline void keep_nearer(blend *best, double *least, blend other) {
    const double square = vec3_length_squared(other.point);
    if (square < *least) {
        *least = square;
        *best = other;
    }
}

static blend on_face(const corner *corners, int first, int second, int third) {
    const aq_vec3 p = corners[first].point, q = corners[second].point, r = corners[third].point;
    const aq_vec3 normal = triangle_cross(p, q, r);
    const double for_p = vec3_dot(normal, vec3_cross(q, vec3_sub(r, q)));
    const double for_q = vec3_dot(normal, vec3_cross(r, vec3_sub(p, r)));
    const double for_r = vec3_dot(normal, vec3_cross(p, vec3_sub(q, p)));
    blend best = on_corner(corners, third);
    if (for_p > 0 && for_q > 0 && for_r > 0) {
        const double inverse = 1 / (for_p + for_q + for_r);
        best.point = vec3_scale(normal, vec3_dot(normal, r) / vec3_length_squared(normal));
        best.weights[first] = for_p * inverse;
        best.weights[second] = for_q * inverse;
        best.weights[third] = for_r * inverse;
        return best;
    }
    double least = INFINITY;
    if (!(for_p > 0)) keep_nearer(&best, &least, on_edge(corners, second, third));
    if (!(for_q > 0)) keep_nearer(&best, &least, on_edge(corners, first, third));
    if (!(for_r > 0)) keep_nearer(&best, &least, on_edge(corners, first, second));
    return best;
}

/* The last corner is the newest. It lies on the origin's side of the other three, whose face is
 * therefore not the nearest. */
static blend in_tetrahedron(const corner *corners) {
    const aq_vec3 apex = corners[3].point;
    blend best = {{0, 0, 0}, {0, 0, 0, 1}}, inside = best;
    double least = INFINITY;
    for (int far = 0; far < 3; far++) {
        const int first = (far + 1) % 3, second = (far + 2) % 3;
        const aq_vec3 normal = triangle_cross(corners[first].point, corners[second].point, apex);
        const double to_far = vec3_dot(normal, vec3_sub(corners[far].point, apex));
        const double to_origin = -vec3_dot(normal, apex);
        if (to_far * to_origin > 0 && fabs(to_origin) <= fabs(to_far)) {
            inside.weights[far] = to_origin / to_far;
            inside.weights[3] -= inside.weights[far];
        } else {
            keep_nearer(&best, &least, on_face(corners, first, second, 3));
        }
    }
    if (least < INFINITY) return best;
    return inside.weights[3] > 0 ? inside : on_face(corners, 0, 1, 2);
}

aq_vec3 aqi_simplex_reduce(simplex *hull) {
    const blend found = hull->count == 1   ? on_corner(hull->corners, 0)
                        : hull->count == 2 ? on_edge(hull->corners, 0, 1)
                        : hull->count == 3 ? on_face(hull->corners, 0, 1, 2)
                                           : in_tetrahedron(hull->corners);
    int kept = 0;
    for (int i = 0; i < hull->count; i++) {
        if (!(found.weights[i] > 0)) continue;
        if (kept != i) hull->corners[kept] = hull->corners[i];
        hull->weights[kept++] = found.weights[i];
    }
    hull->count = kept;
    return found.point;
}
