/* The faces of a convex hull, by Quickhull (Barber, Dobkin and Huhdanpaa, 1996). The points are
 * rounded to a grid on which every decision is exact, so repeated, collinear and coplanar points
 * need no tolerance and cannot break the surface. */
#include "orientation.h"
#include "polytope.h"
#include "vec3.h"

#include <stdlib.h>

#define NONE UINT32_MAX

typedef struct facet {
    uint32_t corners[3];
    uint32_t across[3];     /* the neighbour over the edge from corner i to the next */
    uint32_t first_outside; /* a list of the points above it, the farthest first */
    double farthest;
    uint32_t next; /* in the list of facets that a point sees, or in that of the free ones */
    bool removed;
} facet;

typedef struct site {
    aq_vec3 grid;
    uint32_t next_outside;
    uint32_t
        new_facet; /* the one whose horizon edge starts here; in the end, the vertex's number */
} site;

typedef struct builder {
    site *sites;
    uint32_t site_count;
    facet *facets;
    uint32_t facet_count, first_free;
} builder;

static double height_above(const builder *hull, const facet *face, uint32_t point) {
    return aqi_orientation(hull->sites[face->corners[0]].grid, hull->sites[face->corners[1]].grid,
                           hull->sites[face->corners[2]].grid, hull->sites[point].grid);
}

static uint32_t add_facet(builder *hull, uint32_t a, uint32_t b, uint32_t c) {
    uint32_t index = hull->first_free;
    if (index == NONE)
        index = hull->facet_count++;
    else
        hull->first_free = hull->facets[index].next;
    hull->facets[index] = (facet){{a, b, c}, {NONE, NONE, NONE}, NONE, 0, NONE, false};
    return index;
}

/* Gives a point to the first facet of a list that it lies above. */
static void assign(builder *hull, uint32_t point, uint32_t first_facet) {
    for (uint32_t index = first_facet; index != NONE; index = hull->facets[index].next) {
        facet *face = &hull->facets[index];
        const double height = height_above(hull, face, point);
        if (height <= 0) continue;
        uint32_t *link = height > face->farthest ? &face->first_outside
                                                 : &hull->sites[face->first_outside].next_outside;
        hull->sites[point].next_outside = *link;
        *link = point;
        face->farthest = greater(face->farthest, height);
        return;
    }
}

/* Marks the facets that `apex` sees as removed, and lists them after `seen`, which is one. */
static void remove_seen(builder *hull, uint32_t seen, uint32_t apex) {
    facet *last = &hull->facets[seen];
    last->removed = true;
    last->next = NONE;
    for (uint32_t index = seen; index != NONE; index = hull->facets[index].next)
        for (int edge = 0; edge < 3; edge++) {
            const uint32_t other = hull->facets[index].across[edge];
            facet *neighbour = &hull->facets[other];
            if (neighbour->removed || height_above(hull, neighbour, apex) <= 0) continue;
            last->next = other;
            last = neighbour;
            last->removed = true;
            last->next = NONE;
        }
}

/* Joins `apex` to the border of the removed facets, and returns the list of the new ones. */
static uint32_t add_cone(builder *hull, uint32_t seen, uint32_t apex) {
    uint32_t cone = NONE;
    for (uint32_t index = seen; index != NONE; index = hull->facets[index].next)
        for (int edge = 0; edge < 3; edge++) {
            const facet *old = &hull->facets[index];
            facet *neighbour = &hull->facets[old->across[edge]];
            if (neighbour->removed) continue;
            const uint32_t from = old->corners[edge], to = old->corners[(edge + 1) % 3];
            const uint32_t added = add_facet(hull, from, to, apex);
            hull->facets[added].across[0] = old->across[edge];
            hull->facets[added].next = cone;
            for (int back = 0; back < 3; back++)
                if (neighbour->corners[back] == to) neighbour->across[back] = added;
            cone = hull->sites[from].new_facet = added;
        }
    for (uint32_t index = cone; index != NONE; index = hull->facets[index].next) {
        const uint32_t following = hull->sites[hull->facets[index].corners[1]].new_facet;
        hull->facets[index].across[1] = following;
        hull->facets[following].across[2] = index;
    }
    return cone;
}

static void add_farthest(builder *hull, uint32_t seen) {
    const uint32_t apex = hull->facets[seen].first_outside;
    remove_seen(hull, seen, apex);
    const uint32_t cone = add_cone(hull, seen, apex);
    while (seen != NONE) {
        facet *old = &hull->facets[seen];
        for (uint32_t point = old->first_outside, next = 0; point != NONE; point = next) {
            next = hull->sites[point].next_outside;
            if (point != apex) assign(hull, point, cone);
        }
        const uint32_t following = old->next;
        old->next = hull->first_free;
        hull->first_free = seen;
        seen = following;
    }
}

static void grow(builder *hull, const uint32_t corners[4]) {
    static const uint32_t faces[4][3] = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};
    static const uint32_t across[4][3] = {{3, 2, 1}, {0, 2, 3}, {0, 3, 1}, {0, 1, 2}};
    for (uint32_t i = 0; i < 4; i++) {
        add_facet(hull, corners[faces[i][0]], corners[faces[i][1]], corners[faces[i][2]]);
        for (int edge = 0; edge < 3; edge++) hull->facets[i].across[edge] = across[i][edge];
        hull->facets[i].next = i < 3 ? i + 1 : NONE;
    }
    for (uint32_t point = 0; point < hull->site_count; point++) assign(hull, point, 0);
    /* Every pass but the last uses up a point. */
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t index = 0; index < hull->facet_count; index++) {
            if (hull->facets[index].removed || hull->facets[index].first_outside == NONE) continue;
            add_farthest(hull, index);
            grew = true;
        }
    }
}

/* Twice the area of a triangle, as a vector. A component is zero only if it truly is. */
static aq_vec3 exact_area(aq_vec3 a, aq_vec3 b, aq_vec3 c) {
    return vec3(aqi_orientation(a, b, c, vec3_add(a, vec3(1, 0, 0))),
                aqi_orientation(a, b, c, vec3_add(a, vec3(0, 1, 0))),
                aqi_orientation(a, b, c, vec3_add(a, vec3(0, 0, 1))));
}

/* Picks corner number `known` as far as can be from the point, line or plane of those before it,
 * and returns a measure of that distance. */
static double pick_corner(const builder *hull, uint32_t corners[4], int known) {
    const aq_vec3 a = hull->sites[corners[0]].grid, b = hull->sites[corners[1]].grid;
    const aq_vec3 c = hull->sites[corners[2]].grid;
    double best = 0;
    for (uint32_t i = 0; i < hull->site_count; i++) {
        const aq_vec3 point = hull->sites[i].grid;
        const double away = known <= 1   ? vec3_distance(a, point)
                            : known == 2 ? vec3_length(exact_area(a, b, point))
                                         : aqi_orientation(a, b, c, point);
        if (fabs(away) <= fabs(best)) continue;
        best = away;
        corners[known] = i;
    }
    return best;
}

/* Finds four points around a volume, the last above the others. Flat points get a false fourth, in
 * the spare site, so that their hull is a pyramid on the polygon that is wanted. */
static bool pick_tetrahedron(builder *hull, uint32_t corners[4]) {
    pick_corner(hull, corners, 0);
    pick_corner(hull, corners, 1);
    if (pick_corner(hull, corners, 2) == 0) return false;
    const double height = pick_corner(hull, corners, 3);
    if (height < 0) {
        const uint32_t first = corners[0];
        corners[0] = corners[1];
        corners[1] = first;
    } else if (height == 0) {
        const aq_vec3 a = hull->sites[corners[0]].grid;
        const aq_vec3 area =
            exact_area(a, hull->sites[corners[1]].grid, hull->sites[corners[2]].grid);
        const aq_vec3 up = vec3_scale(area, 0x1p50 / vec3_max_norm(area));
        corners[3] = hull->site_count;
        hull->sites[corners[3]].grid = vec3_add(a, vec3(rint(up.x), rint(up.y), rint(up.z)));
    }
    return true;
}

static void round_to_grid(builder *hull, const aq_vec3 *points) {
    double spread = 0;
    for (uint32_t i = 0; i < hull->site_count; i++)
        spread = greater(spread, vec3_max_norm(vec3_sub(points[i], points[0])));
    int exponent = 0;
    frexp(spread, &exponent);
    for (uint32_t i = 0; i < hull->site_count; i++) {
        const aq_vec3 fine = vec3_scale(vec3_sub(points[i], points[0]), ldexp(1, 51 - exponent));
        hull->sites[i].grid = vec3(rint(fine.x), rint(fine.y), rint(fine.z));
    }
}

static bool is_wanted(const builder *hull, const facet *face) {
    const uint32_t spare = hull->site_count;
    return !face->removed && face->corners[0] != spare && face->corners[1] != spare &&
           face->corners[2] != spare;
}

static aq_status write_mesh(builder *hull, const aq_vec3 *points, bool flat, aq_mesh *mesh) {
    uint32_t vertex_count = 0;
    size_t face_count = 0;
    for (uint32_t i = 0; i < hull->site_count; i++) hull->sites[i].new_facet = NONE;
    for (uint32_t i = 0; i < hull->facet_count; i++) {
        if (!is_wanted(hull, &hull->facets[i])) continue;
        face_count += flat ? 2 : 1;
        for (int corner = 0; corner < 3; corner++) {
            site *used = &hull->sites[hull->facets[i].corners[corner]];
            if (used->new_facet == NONE) used->new_facet = vertex_count++;
        }
    }
    const aq_status status = aqi_mesh_allocate(vertex_count, face_count, mesh);
    if (status != AQ_OK) return status;
    for (uint32_t i = 0; i < hull->site_count; i++)
        if (hull->sites[i].new_facet != NONE) mesh->vertices[hull->sites[i].new_facet] = points[i];
    aq_face *face = mesh->faces;
    for (uint32_t i = 0; i < hull->facet_count; i++) {
        if (!is_wanted(hull, &hull->facets[i])) continue;
        const uint32_t *corners = hull->facets[i].corners;
        const uint32_t a = hull->sites[corners[0]].new_facet, b = hull->sites[corners[1]].new_facet;
        const uint32_t c = hull->sites[corners[2]].new_facet;
        *face++ = (aq_face){{a, b, c}};
        if (flat) *face++ = (aq_face){{a, c, b}};
    }
    return AQ_OK;
}

aq_status aqi_hull_mesh(const aq_vec3 *points, size_t count, aq_mesh *mesh) {
    if (count > AQ_MAX_MESH_FACES) return AQ_ERROR_TOO_LARGE;
    /* A hull has under two facets for each point, and a new cone at most one more. */
    builder hull = {calloc(count + 1, sizeof(site)), (uint32_t)count,
                    calloc(3 * count + 4, sizeof(facet)), 0, NONE};
    aq_status status = AQ_ERROR_NO_MEMORY;
    if (hull.sites && hull.facets) {
        uint32_t corners[4] = {0, 0, 0, 0};
        round_to_grid(&hull, points);
        status = AQ_ERROR_DEGENERATE;
        if (pick_tetrahedron(&hull, corners)) {
            grow(&hull, corners);
            status = write_mesh(&hull, points, corners[3] == hull.site_count, mesh);
        }
    }
    free(hull.sites);
    free(hull.facets);
    return status;
}
