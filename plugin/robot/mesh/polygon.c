/* Polygons as triangles, by cutting off ears: corners whose triangle holds no other corner. */
#include "builder.h"

#include "vec3.h"

#include <string.h>

typedef struct polygon {
    const aq_vec3 *vertices;
    uint32_t *corners;
    size_t count;
    aq_vec3 normal; /* about which the corners run anticlockwise */
} polygon;

/* The corner at an index, and its two neighbours. */
static aq_face face_at(const polygon *ring, size_t index) {
    const uint32_t *corners = ring->corners;
    return (aq_face){{corners[(index + ring->count - 1) % ring->count], corners[index],
                      corners[(index + 1) % ring->count]}};
}

static aq_vec3 area_of(const polygon *ring, uint32_t a, uint32_t b, uint32_t c) {
    const aq_vec3 *at = ring->vertices;
    return vec3_cross(vec3_sub(at[b], at[a]), vec3_sub(at[c], at[a]));
}

static bool turns_right(const polygon *ring, uint32_t a, uint32_t b, uint32_t c) {
    return vec3_dot(ring->normal, area_of(ring, a, b, c)) < 0;
}

static bool is_reflex(const polygon *ring, aq_face face) {
    return turns_right(ring, face.corners[0], face.corners[1], face.corners[2]);
}

static bool repeats(aq_face face) {
    const uint32_t *at = face.corners;
    return at[0] == at[1] || at[1] == at[2] || at[2] == at[0];
}

/* A corner that is written twice would hide its turn. */
static bool is_convex(const polygon *ring) {
    for (size_t i = 0; i < ring->count; i++)
        if (repeats(face_at(ring, i)) || is_reflex(ring, face_at(ring, i))) return false;
    return true;
}

/* A vertex comes twice where a slit joins the outline to a hole. */
static bool is_ear(const polygon *ring, aq_face face) {
    const uint32_t a = face.corners[0], b = face.corners[1], c = face.corners[2];
    if (repeats(face)) return true;
    if (is_reflex(ring, face)) return false;
    for (size_t i = 0; i < ring->count; i++) {
        const uint32_t other = ring->corners[i];
        if (other != a && other != b && other != c && !turns_right(ring, a, b, other) &&
            !turns_right(ring, b, c, other) && !turns_right(ring, c, a, other))
            return false;
    }
    return true;
}

/* Returns the end of the faces that it wrote. It gives up on a polygon that crosses itself. */
static aq_face *cut_ears(polygon *ring, aq_face *faces) {
    const size_t most_tries = 64 * ring->count;
    for (size_t index = 0, misses = 0, tries = 0;
         ring->count > 3 && misses < ring->count && tries < most_tries; tries++) {
        const aq_face face = face_at(ring, index);
        if (!is_ear(ring, face)) {
            misses++;
            index = (index + 1) % ring->count;
            continue;
        }
        *faces++ = face;
        misses = 0;
        ring->count--;
        memmove(&ring->corners[index], &ring->corners[index + 1],
                (ring->count - index) * sizeof *ring->corners);
        index = (index + ring->count - 1) % ring->count;
    }
    return faces;
}

void aqi_triangulate(const aq_vec3 *vertices, uint32_t *corners, size_t count, aq_face *faces) {
    polygon ring = {.vertices = vertices, .count = count};
    ring.corners = corners;
    if (count > 3) {
        for (size_t i = 2; i < count; i++)
            ring.normal =
                vec3_add(ring.normal, area_of(&ring, corners[0], corners[i - 1], corners[i]));
        if (!is_convex(&ring)) faces = cut_ears(&ring, faces);
    }
    /* A fan covers any polygon, and no more than a convex one. */
    for (size_t i = 2; i < ring.count; i++)
        *faces++ = (aq_face){{corners[0], corners[i - 1], corners[i]}};
}
