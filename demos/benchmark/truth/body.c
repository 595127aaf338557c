#include "truth/body.h"

#include "harness/support.h"
#include "truth/profile.h"

#include <stdlib.h>

static aq_status make_solid(const body *from, aq_shape *shape) {
    const double height = from->high - from->low;
    const aq_vec3 half = from->half_size;
    switch (from->type) {
    case AQ_SHAPE_SPHERE: return aq_make_sphere(from->radial, shape);
    case AQ_SHAPE_SPHEROID: return aq_make_spheroid(from->radial, from->axial, shape);
    case AQ_SHAPE_CYLINDER: return aq_make_cylinder(from->radial, height, shape);
    case AQ_SHAPE_CONE: return aq_make_cone(from->radial, from->top_radius, height, shape);
    case AQ_SHAPE_PARABOLOID: return aq_make_paraboloid(from->radial, from->axial, shape);
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET:
        return aq_make_hyperboloid_one_sheet(from->radial, from->axial, from->low, from->high,
                                             shape);
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS:
        return aq_make_hyperboloid_two_sheets(from->radial, from->axial, from->low, from->high,
                                              shape);
    case AQ_SHAPE_BOX: return aq_make_box((aq_vec3){2 * half.x, 2 * half.y, 2 * half.z}, shape);
    case AQ_SHAPE_CAPSULE: return aq_make_capsule(from->radial, height, shape);
    case AQ_SHAPE_HULL: return aq_make_hull(from->mesh.vertices, from->mesh.vertex_count, shape);
    default: return AQ_ERROR_UNSUPPORTED;
    }
}

static void add_face(aq_mesh *mesh, uint32_t first, uint32_t second, uint32_t third) {
    if (first == second || second == third || third == first) return;
    mesh->faces[mesh->face_count++] = (aq_face){{first, second, third}};
}

/* The curved side, with its vertices on the surface. A ring of no radius is one vertex. */
static aq_mesh revolve(const body *from, uint32_t bands, uint32_t segments) {
    const size_t cells = (size_t)(bands + 1) * segments;
    aq_mesh mesh = {.vertices = allocate(cells, sizeof(aq_vec3)),
                    .faces = allocate(2 * cells, sizeof(aq_face))};
    uint32_t below = 0, below_count = 0;
    for (uint32_t ring = 0; ring <= bands; ring++) {
        const profile_point at = profile_at(from, (real)ring / bands);
        const uint32_t above = (uint32_t)mesh.vertex_count, count = at.rho > 0 ? segments : 1;
        for (uint32_t i = 0; i < count; i++) {
            const double turn = 2 * PI * i / segments;
            mesh.vertices[mesh.vertex_count++] =
                narrow((wide){at.rho * cos(turn), at.rho * sin(turn), at.z});
        }
        for (uint32_t i = 0; below_count && i < segments; i++) {
            const uint32_t corner = below + i % below_count, opposite = above + (i + 1) % count;
            add_face(&mesh, corner, below + (i + 1) % below_count, opposite);
            add_face(&mesh, corner, opposite, above + i % count);
        }
        below = above;
        below_count = count;
    }
    return mesh;
}

body body_build(body description, double scale) {
    body made = description;
    double *const lengths[] = {&made.radial, &made.axial,      &made.low,
                               &made.high,   &made.top_radius, &made.thickness};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) *lengths[i] *= scale;
    made.half_size = narrow(times(scale, widen(made.half_size)));

    if (made.type == AQ_SHAPE_HULL) made.mesh = revolve(&made, 5, 6);
    if (made.thickness > 0 || made.type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET)
        made.mesh = revolve(&made, 20, 50);

    require(make_solid(&made, &made.shape), made.name);
    const bool round = made.type == AQ_SHAPE_SPHERE || made.type == AQ_SHAPE_SPHEROID;
    if (round && made.high - made.low < 2 * made.axial)
        require(aq_make_cut(&made.shape, made.low, made.high, &made.shape), made.name);
    if (made.thickness > 0)
        require(aq_make_shell(&made.shape, made.thickness, AQ_CAPS_NONE, &made.shape), made.name);
    return made;
}

void body_release(body *built) {
    free(built->mesh.vertices);
    free(built->mesh.faces);
    built->mesh = (aq_mesh){0};
}
