/* A polytope of offsets b − a that holds a ball about the origin proves the overlap at least as
 * deep as that ball's radius, and two planes prove it no deeper than their gap. */
#include "truth/bracket.h"

enum { MOST_CORNERS = 200, MOST_FACES = 2 * MOST_CORNERS };

typedef struct face {
    int corners[3]; /* anticlockwise from outside */
    wide normal;    /* outwards */
    real depth;     /* of the origin under it */
} face;

typedef struct polytope {
    wide corners[MOST_CORNERS];
    face faces[MOST_FACES];
    int corner_count, face_count;
} polytope;

static void add_face(polytope *hull, int a, int b, int c) {
    const wide *at = hull->corners;
    const wide normal = unit(cross(minus(at[b], at[a]), minus(at[c], at[a])));
    hull->faces[hull->face_count++] = (face){{a, b, c}, normal, dot(normal, at[a])};
}

/* A triangle with two faces, from offsets in three directions a third of a turn apart. */
static void start(polytope *hull, const placed_pair *pair) {
    const wide directions[] = {{2, -1, -1}, {-1, 2, -1}, {-1, -1, 2}};
    for (int i = 0; i < 3; i++) hull->corners[i] = least_offset(pair, directions[i]);
    hull->corner_count = 3;
    hull->face_count = 0;
    add_face(hull, 0, 1, 2);
    add_face(hull, 0, 2, 1);
}

static bool has_edge(const face *faces, int count, int from, int to) {
    for (const face *each = faces; each < faces + count; each++)
        for (int i = 0; i < 3; i++)
            if (each->corners[i] == from && each->corners[(i + 1) % 3] == to) return true;
    return false;
}

/* Replaces the faces that the corner sees. False where rounding has left them no single patch. */
static bool expand(polytope *hull, wide corner) {
    face seen[MOST_FACES];
    int seen_count = 0, kept = 0;
    for (int i = 0; i < hull->face_count; i++) {
        const face each = hull->faces[i];
        const bool sees = dot(each.normal, corner) > each.depth + 1e-17L;
        *(sees ? &seen[seen_count++] : &hull->faces[kept++]) = each;
    }
    hull->face_count = kept;
    const int newest = hull->corner_count++;
    hull->corners[newest] = corner;
    for (int i = 0; i < 3 * seen_count; i++) {
        const int from = seen[i / 3].corners[i % 3], to = seen[i / 3].corners[(i + 1) % 3];
        if (has_edge(seen, seen_count, to, from)) continue;
        if (hull->face_count == kept + seen_count + 2) return false;
        add_face(hull, from, to, newest);
    }
    return hull->face_count > kept;
}

bracket bracket_overlap(const placed_pair *overlapping, real width) {
    bracket known = {-INFINITY, INFINITY, {0, 0, 1}};
    polytope hull;
    start(&hull, overlapping);
    while (hull.corner_count < MOST_CORNERS) {
        const face *shallowest = hull.faces;
        for (const face *each = hull.faces; each < hull.faces + hull.face_count; each++) {
            if (isnan(each->depth)) return known;
            if (each->depth < shallowest->depth) shallowest = each;
        }
        if (shallowest->depth > 0) known.high = -shallowest->depth;
        const wide corner = bracket_try(&known, overlapping, times(-1, shallowest->normal));
        if (known.high - known.low <= width || !expand(&hull, corner)) break;
    }
    return known;
}
