/* Volume, centre of mass and inertia, from integrals over the boundary. */
#include "outline.h"
#include "polytope.h"

/* A custom shape is weighed as a mesh within this share of its reach, which misses at most three
 * times that share of its volume. */
#define CUSTOM_ERROR 3e-4

/* A shell is the difference of two bodies, which rounding spoils when it is very thin. Below this
 * share of its size it is weighed at this thickness and scaled, which errs about as much. */
#define THINNEST 1e-8

/* Eight Gauss points are exact to rounding where the normal turns by little. */
#define MAX_HALF_TURN 0.05
#define SETTLED 1e-15
enum { MAX_SETTLING = 10 };

/* The integrals of 1, p and p pᵀ over a body, with p counted from the shape's `centre`. */
typedef struct moments {
    double volume;
    aq_vec3 first;
    double second[3][3];
} moments;

/* The same for a body of revolution: of 1, z, z² and x². */
typedef struct turned_moments {
    double volume, z, zz, xx;
} turned_moments;

static turned_moments turned_sum(turned_moments a, turned_moments b) {
    return (turned_moments){a.volume + b.volume, a.z + b.z, a.zz + b.zz, a.xx + b.xx};
}

/* The discs from the axis to an arc; those of a falling arc count against the body. */
static turned_moments discs(const aq_shape *shape, const arc *piece, double start, double end) {
    static const double nodes[4] = {0.1834346424956498049, 0.5255324099163289858,
                                    0.7966664774136267396, 0.9602898564975362317};
    static const double weights[4] = {0.3626837833783619830, 0.3137066458778872873,
                                      0.2223810344533744705, 0.1012285362903762592};
    const double middle = (start + end) / 2, half = (end - start) / 2;
    turned_moments sum = {0, 0, 0, 0};
    for (int i = 0; i < 8; i++) {
        const double u = middle + (i < 4 ? half : -half) * nodes[i % 4];
        const planar at = aqi_arc_at(shape, piece, u).at;
        const double z = at.z - shape->centre.z, square = squared(at.rho);
        const double disc = AQ_PI * square * aqi_arc_rise(shape, piece, u) * half * weights[i % 4];
        sum = turned_sum(sum, (turned_moments){disc, disc * z, disc * z * z, disc * square / 4});
    }
    return sum;
}

/* Halves an arc until it is nearly straight, and then until halving changes nothing. */
static turned_moments integrate(const aq_shape *shape, const arc *piece, const arc_point *start,
                                const arc_point *end, int depth, int settling) {
    const arc_point middle = aqi_arc_at(shape, piece, (start->u + end->u) / 2);
    const bool last = depth == ARC_MAX_HALVINGS || middle.u == start->u || middle.u == end->u;
    if (last || arc_half_turn(start, end) <= MAX_HALF_TURN) {
        const turned_moments whole = discs(shape, piece, start->u, end->u);
        const turned_moments halves = turned_sum(discs(shape, piece, start->u, middle.u),
                                                 discs(shape, piece, middle.u, end->u));
        const double scale = (fabs(piece->end.at.z - piece->start.at.z) + piece->offset) * AQ_PI *
                             squared(greater(piece->start.at.rho, piece->end.at.rho));
        if (last || ++settling == MAX_SETTLING ||
            fabs(halves.volume - whole.volume) <= SETTLED * scale)
            return halves;
    }
    return turned_sum(integrate(shape, piece, start, &middle, depth + 1, settling),
                      integrate(shape, piece, &middle, end, depth + 1, settling));
}

static double least_thickness(const aq_shape *shell) {
    const aq_rim bottom = shell->profile.bottom, top = shell->profile.top;
    const double widest = greater(profile_radius(shell, clamped(0, bottom.z, top.z)),
                                  greater(bottom.radius, top.radius));
    return THINNEST * lesser(widest, top.z - bottom.z);
}

static moments moments_of_revolution(const aq_shape *shape) {
    aq_shape weighed = *shape;
    if (shape->thickness > 0) weighed.thickness = greater(shape->thickness, least_thickness(shape));
    outline traced;
    aqi_outline_trace(&weighed, &traced);
    turned_moments sum = {0, 0, 0, 0};
    for (int i = 0; i < traced.count; i++) {
        const arc *piece = &traced.arcs[i];
        sum = turned_sum(sum, integrate(&weighed, piece, &piece->start, &piece->end, 0, 0));
    }
    const double share = shape->thickness > 0 ? shape->thickness / weighed.thickness : 1;
    return (moments){share * sum.volume,
                     {0, 0, share * sum.z},
                     {{share * sum.xx, 0, 0}, {0, share * sum.xx, 0}, {0, 0, share * sum.zz}}};
}

/* matrix += weight * a bᵀ */
static void add_outer(double matrix[3][3], double weight, aq_vec3 a, aq_vec3 b) {
    const double rows[3] = {a.x, a.y, a.z}, columns[3] = {b.x, b.y, b.z};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) matrix[i][j] += weight * rows[i] * columns[j];
}

/* The tetrahedra from `centre` to each face. One with corners 0, a, b, c and s = a + b + c has the
 * second moment V/20 (a aᵀ + b bᵀ + c cᵀ + s sᵀ). */
static moments moments_of_mesh(const aq_mesh *mesh, aq_vec3 centre) {
    moments sum = {0};
    for (size_t i = 0; i < mesh->face_count; i++) {
        aq_vec3 terms[4];
        for (int j = 0; j < 3; j++)
            terms[j] = vec3_sub(mesh->vertices[mesh->faces[i].corners[j]], centre);
        terms[3] = vec3_add(terms[0], vec3_add(terms[1], terms[2]));
        const double volume = vec3_dot(vec3_cross(terms[0], terms[1]), terms[2]) / 6;
        sum.volume += volume;
        sum.first = vec3_along(sum.first, volume / 4, terms[3]);
        for (int j = 0; j < 4; j++) add_outer(sum.second, volume / 20, terms[j], terms[j]);
    }
    return sum;
}

static aq_status moments_of_polytope(const aq_shape *shape, moments *found) {
    if (shape->type == AQ_SHAPE_TRIANGLE) return AQ_OK;
    if (shape->type == AQ_SHAPE_BOX) {
        const aq_vec3 half = shape->half_size;
        found->volume = 8 * half.x * half.y * half.z;
        found->second[0][0] = found->volume * squared(half.x) / 3;
        found->second[1][1] = found->volume * squared(half.y) / 3;
        found->second[2][2] = found->volume * squared(half.z) / 3;
        return AQ_OK;
    }
    aq_mesh mesh;
    const aq_status status = aqi_polytope_mesh(shape, CUSTOM_ERROR * shape->reach, &mesh);
    if (status != AQ_OK) return status == AQ_ERROR_DEGENERATE ? AQ_OK : status;
    *found = moments_of_mesh(&mesh, shape->centre);
    aq_mesh_destroy(&mesh);
    /* A flat hull leaves only rounding, whose centre could lie anywhere. */
    if (found->volume < 1e-15 * pow(shape->reach, 3)) *found = (moments){0};
    return AQ_OK;
}

static aq_mass_properties posed_properties(const aq_shape *shape, moments local) {
    aq_mass_properties mass = {.centre = point_to_parent(&shape->pose, shape->centre)};
    if (!(local.volume > 0)) return mass;
    const aq_vec3 shift = vec3_scale(local.first, 1 / local.volume);
    mass.volume = local.volume;
    mass.centre = point_to_parent(&shape->pose, vec3_add(shape->centre, shift));
    add_outer(local.second, -local.volume, shift, shift);

    /* Each diagonal entry is summed from the other two, as a needle's would cancel in the trace. */
    const aq_vec3 axes[3] = {shape->pose.x_axis, shape->pose.y_axis, shape->pose.z_axis};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            const int next = (i + 1) % 3, last = (i + 2) % 3;
            const double entry =
                i == j ? local.second[next][next] + local.second[last][last] : -local.second[i][j];
            add_outer(mass.inertia, entry, axes[i], axes[j]);
        }
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < i; j++) mass.inertia[i][j] = mass.inertia[j][i];
        /* Only in a body as thin as the rounding of its coordinates can this be negative. */
        mass.inertia[i][i] = greater(mass.inertia[i][i], 0);
    }
    return mass;
}

aq_status aq_shape_mass(const aq_shape *shape, aq_mass_properties *mass) {
    if (!shape || !mass) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape_is_made(shape)) return AQ_ERROR_BAD_SHAPE;
    moments local = {0};
    aq_status status = AQ_OK;
    if (shape_has_outline(shape))
        local = moments_of_revolution(shape);
    else
        status = moments_of_polytope(shape, &local);
    if (status == AQ_OK) *mass = posed_properties(shape, local);
    return status;
}
