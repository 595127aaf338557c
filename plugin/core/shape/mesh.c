/* Triangle meshes. A shape of revolution is a polygon near its outline, turned about the axis. */
#include "outline.h"
#include "polytope.h"

#include <float.h>
#include <stdlib.h>

enum {
    MIN_SECTORS = 8,
    /* The outline is first sampled this many times closer than need be, and then thinned, which
     * spaces the corners far more evenly than halving alone would. */
    OVERSAMPLING = 64,
    MAX_SAMPLES = 1 << 18,
    MAX_RUN = 256 /* of samples that one side replaces, which cost their square to check */
};

typedef struct corner {
    planar at;
    bool fixed; /* on the axis, or an end of a straight piece */
} corner;

/* With no array it only counts. */
typedef struct polygon {
    corner *corners;
    size_t count;
} polygon;

aq_status aqi_mesh_allocate(size_t vertex_count, size_t face_count, aq_mesh *mesh) {
    if (face_count == 0 || vertex_count == 0) return AQ_ERROR_DEGENERATE;
    if (face_count > AQ_MAX_MESH_FACES) return AQ_ERROR_TOO_LARGE;
    aq_mesh made = {calloc(vertex_count, sizeof(aq_vec3)), vertex_count,
                    calloc(face_count, sizeof(aq_face)), face_count, 0};
    if (!made.vertices || !made.faces) {
        aq_mesh_destroy(&made);
        return AQ_ERROR_NO_MEMORY;
    }
    *mesh = made;
    return AQ_OK;
}

void aq_mesh_destroy(aq_mesh *mesh) {
    if (!mesh) return;
    free(mesh->vertices);
    free(mesh->faces);
    *mesh = (aq_mesh){0};
}

static void add_corner(polygon *to, planar at, bool fixed) {
    if (to->corners) to->corners[to->count] = (corner){at, fixed || at.rho == 0};
    to->count++;
}

/* Adds the samples strictly between two points of an arc. */
static void sample_between(const aq_shape *shape, const arc *piece, const arc_point *start,
                           const arc_point *end, double allowed, int depth, polygon *samples) {
    const double bulge = planar_distance(start->at, end->at) * arc_half_turn(start, end) / 2;
    if (bulge <= allowed || depth == ARC_MAX_HALVINGS || samples->count > MAX_SAMPLES) return;
    const arc_point middle = aqi_arc_at(shape, piece, (start->u + end->u) / 2);
    if (middle.u == start->u || middle.u == end->u) return;
    sample_between(shape, piece, start, &middle, allowed, depth + 1, samples);
    add_corner(samples, middle.at, false);
    sample_between(shape, piece, &middle, end, allowed, depth + 1, samples);
}

/* The polygon closes from its last corner to its first, unless both are on the axis. */
static void sample(const aq_shape *shape, const outline *traced, double allowed, double on_axis,
                   polygon *samples) {
    for (int i = 0; i < traced->count; i++) {
        const arc *piece = &traced->arcs[i];
        const arc *before = &traced->arcs[(i + traced->count - 1) % traced->count];
        planar start = piece->start.at;
        if (start.rho <= on_axis) start.rho = 0;
        add_corner(samples, start, i == 0 || piece->kind == ARC_LINE || before->kind == ARC_LINE);
        sample_between(shape, piece, &piece->start, &piece->end, allowed, 0, samples);
        if (piece->end.at.rho <= on_axis) add_corner(samples, (planar){0, piece->end.at.z}, true);
    }
}

/* How far the corners between two others lie from the segment that joins those. */
static double straying(const polygon *samples, size_t first, size_t last) {
    const planar start = samples->corners[first].at;
    const planar end = samples->corners[last % samples->count].at, chord = planar_sub(end, start);
    double worst = 0;
    for (size_t i = first + 1; i < last; i++) {
        const planar offset = planar_sub(samples->corners[i].at, start);
        const double share = share_of_chord(start, end, samples->corners[i].at);
        worst =
            greater(worst, planar_distance(offset, (planar){share * chord.rho, share * chord.z}));
    }
    return worst;
}

/* Drops every corner that a longer side passes within `allowed` of. Returns the farthest dropped.
 */
static double thin(polygon *samples, double allowed) {
    size_t kept = 0;
    double worst = 0;
    for (size_t first = 0, last = 1; first < samples->count; first = last++) {
        while (last < samples->count && last - first < MAX_RUN && !samples->corners[last].fixed) {
            const double error = straying(samples, first, last + 1);
            if (error > allowed) break;
            worst = greater(worst, error);
            last++;
        }
        samples->corners[kept++] = samples->corners[first];
    }
    samples->count = kept;
    return worst;
}

static uint32_t ring_size(const polygon *section, size_t index, uint32_t sectors) {
    return section->corners[index % section->count].at.rho > 0 ? sectors : 1;
}

/* A ring on the axis is one vertex, and each ring that is not adds a triangle to every sector. */
static aq_face *join_rings(aq_face *face, uint32_t lower, uint32_t lower_size, uint32_t upper,
                           uint32_t upper_size, uint32_t sectors) {
    for (uint32_t i = 0; i < sectors; i++) {
        const uint32_t a = lower + i % lower_size, b = lower + (i + 1) % lower_size;
        const uint32_t c = upper + (i + 1) % upper_size, d = upper + i % upper_size;
        if (a != b) *face++ = (aq_face){{a, b, c}};
        if (c != d) *face++ = (aq_face){{a, c, d}};
    }
    return face;
}

static aq_status revolve(const polygon *section, uint32_t sectors, aq_mesh *mesh) {
    size_t rings = 0;
    for (size_t i = 0; i < section->count; i++) rings += section->corners[i].at.rho > 0;
    if ((double)rings * 2 * sectors > AQ_MAX_MESH_FACES) return AQ_ERROR_TOO_LARGE;
    const aq_status status =
        aqi_mesh_allocate(rings * sectors + section->count - rings, 2 * rings * sectors, mesh);
    if (status != AQ_OK) return status;
    uint32_t first = 0;
    aq_face *face = mesh->faces;
    for (size_t i = 0; i < section->count; i++) {
        const planar at = section->corners[i].at;
        const uint32_t size = ring_size(section, i, sectors);
        for (uint32_t j = 0; j < size; j++) {
            const double angle = 2 * AQ_PI * j / sectors;
            mesh->vertices[first + j] = vec3(at.rho * cos(angle), at.rho * sin(angle), at.z);
        }
        face = join_rings(face, first, size, i + 1 < section->count ? first + size : 0,
                          ring_size(section, i + 1, sectors), sectors);
        first += size;
    }
    return AQ_OK;
}

/* What the polygon may miss the outline by. However loose the request, the shape keeps its form,
 * and the two faces of a wall stay apart unless that would take many more corners. */
static double section_allowance(const aq_shape *shape, planar extent, double max_error) {
    const double allowed = lesser(max_error / 2, lesser(extent.rho, extent.z) / 8);
    if (shape->thickness == 0) return allowed;
    return clamped(shape->thickness / 4, allowed / 64, allowed);
}

static aq_status mesh_of_revolution(const aq_shape *shape, double max_error, aq_mesh *mesh) {
    outline traced;
    aqi_outline_trace(shape, &traced);
    double widest = 0, low = INFINITY, high = -INFINITY;
    bool curved = false;
    for (int i = 0; i < traced.count; i++) {
        const planar start = traced.arcs[i].start.at, end = traced.arcs[i].end.at;
        widest = greater(widest, greater(start.rho, end.rho));
        low = lesser(low, lesser(start.z, end.z));
        high = greater(high, greater(start.z, end.z));
        curved |= traced.arcs[i].kind != ARC_LINE;
    }
    const double allowed = section_allowance(shape, (planar){widest, high - low}, max_error);
    const double fine = curved ? allowed / OVERSAMPLING : 0, on_axis = 8 * DBL_EPSILON * widest;

    polygon section = {NULL, 0};
    sample(shape, &traced, fine, on_axis, &section);
    if (section.count == 0) return AQ_ERROR_DEGENERATE;
    if (section.count > MAX_SAMPLES) return AQ_ERROR_TOO_LARGE;
    section = (polygon){calloc(section.count, sizeof(corner)), 0};
    if (!section.corners) return AQ_ERROR_NO_MEMORY;
    sample(shape, &traced, fine, on_axis, &section);
    const double section_error = fine + thin(&section, allowed - fine);

    /* A ring of n sides falls short of its circle by 2 ρ sin²(π / 2n). Sides in fours reach the
     * bounds on both axes. */
    const double sine = sqrt(lesser((max_error - section_error) / (2 * widest), 1));
    const double sectors = greater(4 * ceil(AQ_PI / (8 * asin(sine))), MIN_SECTORS);
    const aq_status status = sectors <= AQ_MAX_MESH_FACES
                                 ? revolve(&section, (uint32_t)sectors, mesh)
                                 : AQ_ERROR_TOO_LARGE;
    free(section.corners);
    if (status == AQ_OK)
        mesh->error =
            lesser(section_error + 2 * widest * squared(sin(AQ_PI / (2 * sectors))), max_error);
    return status;
}

aq_status aq_mesh_create(const aq_shape *shape, double max_error, aq_mesh *mesh) {
    if (!shape || !mesh) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape_is_made(shape)) return AQ_ERROR_BAD_SHAPE;
    if (!(max_error > 0) || !isfinite(max_error)) return AQ_ERROR_BAD_TOLERANCE;
    const aq_status status = shape_has_outline(shape) ? mesh_of_revolution(shape, max_error, mesh)
                                                      : aqi_polytope_mesh(shape, max_error, mesh);
    if (status != AQ_OK) return status;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        mesh->vertices[i] = point_to_parent(&shape->pose, mesh->vertices[i]);
    return AQ_OK;
}
