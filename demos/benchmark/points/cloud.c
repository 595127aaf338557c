#include "points/cloud.h"

#include "harness/support.h"
#include "truth/profile.h"

#include <stdlib.h>

#define CLOUD_HALF_SIDE 2.0
#define WHOLE_HEIGHT 8.0 /* no nearest point of a cloud lies farther along the axis */
#define WGS84_POLAR_RADIUS (1 - 1 / 298.257223563)

/* The proportions are near those of the paper's examples. The numbers are radial, axial, low and
 * high. */
const surface surfaces[SURFACE_COUNT] = {
    {{"sphere", AQ_SHAPE_SPHERE, 0.93, 0.93, -0.93, 0.93}, AQ_QUADRIC_SPHERE},
    {{"cylinder", AQ_SHAPE_CYLINDER, 0.8, 0, -1.2, 1.2}, AQ_QUADRIC_CYLINDER},
    {{"cone", AQ_SHAPE_CONE, 1.17, 0, -1, 1}, AQ_QUADRIC_CONE},
    {{"paraboloid", AQ_SHAPE_PARABOLOID, 1.5, 1.5, 0, 1.5}, AQ_QUADRIC_PARABOLOID},
    {{"prolate", AQ_SHAPE_SPHEROID, 0.52, 0.82, -0.82, 0.82}, AQ_QUADRIC_PROLATE_SPHEROID},
    {{"oblate", AQ_SHAPE_SPHEROID, 0.93, 0.53, -0.53, 0.53}, AQ_QUADRIC_OBLATE_SPHEROID},
    {{"one sheet", AQ_SHAPE_HYPERBOLOID_ONE_SHEET, 0.83, 0.5, -0.9, 0.9},
     AQ_QUADRIC_HYPERBOLOID_ONE_SHEET},
    {{"two sheets", AQ_SHAPE_HYPERBOLOID_TWO_SHEETS, 0.76, 0.51, 0.51, 1.4},
     AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS},
    {{"Earth", AQ_SHAPE_SPHEROID, 1, WGS84_POLAR_RADIUS, -WGS84_POLAR_RADIUS, WGS84_POLAR_RADIUS},
     AQ_QUADRIC_OBLATE_SPHEROID,
     .extra = true}};

bool surface_wanted(const report *out, const surface *about) {
    return report_wants(out, about->solid.name) && !(about->extra && out->quick);
}

bool surface_is_elementary(const surface *about) {
    return about->kind == AQ_QUADRIC_SPHERE || about->kind == AQ_QUADRIC_CYLINDER ||
           about->kind == AQ_QUADRIC_CONE;
}

bool surface_is_quartic(const surface *about) {
    return !surface_is_elementary(about) && about->kind != AQ_QUADRIC_PARABOLOID;
}

/* In the solid's frame. */
static wide centre_of(const body *solid) {
    return (wide){0, 0, solid->type == AQ_SHAPE_CONE ? solid->high : 0};
}

static real slope_of(const body *cone) { return cone->radial / ((real)cone->high - cone->low); }

/* `point` is counted from the centre. The two halves of a cone, and two sheets, mirror each other.
 */
static real whole_distance(const body *solid, wide point) {
    body whole = *solid;
    whole.high = WHOLE_HEIGHT;
    switch (solid->type) {
    case AQ_SHAPE_CONE:
        whole.low = -WHOLE_HEIGHT;
        whole.radial = (double)(2 * WHOLE_HEIGHT * slope_of(solid));
        point.z = WHOLE_HEIGHT - fabsl(point.z);
        break;
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: point.z = fabsl(point.z); break;
    case AQ_SHAPE_CYLINDER:
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: whole.low = -WHOLE_HEIGHT; break;
    case AQ_SHAPE_PARABOLOID: break;
    default: whole = *solid;
    }
    return side_distance(&whole, point);
}

/* Of ρ² = α z² + β z + γ about the centre. */
typedef struct coefficients {
    real alpha, beta, gamma;
} coefficients;

static coefficients coefficients_of(const body *solid) {
    const real a2 = (real)solid->radial * solid->radial, c2 = (real)solid->axial * solid->axial;
    switch (solid->type) {
    case AQ_SHAPE_CYLINDER: return (coefficients){0, 0, a2};
    case AQ_SHAPE_CONE: return (coefficients){slope_of(solid) * slope_of(solid), 0, 0};
    case AQ_SHAPE_PARABOLOID: return (coefficients){0, a2 / solid->axial, 0};
    case AQ_SHAPE_HYPERBOLOID_ONE_SHEET: return (coefficients){a2 / c2, 0, a2};
    case AQ_SHAPE_HYPERBOLOID_TWO_SHEETS: return (coefficients){a2 / c2, 0, -a2};
    default: return (coefficients){-a2 / c2, 0, a2};
    }
}

/* |p − c|² − k (n·(p − c))² − β n·(p − c) − γ = 0, with k = 1 + α, multiplied out. */
static aq_equation equation_of(const body *solid, const aq_pose *pose) {
    const coefficients profile = coefficients_of(solid);
    const wide n = unit(widen(pose->z_axis)), c = carried(pose, centre_of(solid));
    const real k = 1 + profile.alpha, height = dot(n, c);
    const aq_vec3 squares = narrow((wide){1 - k * n.x * n.x, 1 - k * n.y * n.y, 1 - k * n.z * n.z});
    const aq_vec3 mixed = narrow(times(-2 * k, (wide){n.x * n.y, n.y * n.z, n.x * n.z}));
    const aq_vec3 linear = narrow(along(times(-2, c), 2 * k * height - profile.beta, n));
    const real constant = dot(c, c) - (k * height - profile.beta) * height - profile.gamma;
    return (aq_equation){squares.x, squares.y, squares.z, mixed.x,  mixed.y,
                         mixed.z,   linear.x,  linear.y,  linear.z, (double)constant};
}

static bool belongs(const body *solid, wide local, real truth, region where) {
    if (where == AROUND) return true;
    return (truth < 0) == (where == INSIDE) && fabsl(body_distance(solid, local) - truth) < 1e-15;
}

/* A box about the solid, with room for the points outside. */
static wide draw_near(const body *solid, double room, dice *random) {
    const real widest = fmaxl(solid->radial, profile_at(solid, 1).rho) + room;
    const wide flat = times(widest, widen(dice_in_cube(random, 1)));
    return (wide){flat.x, flat.y, dice_between(random, solid->low - room, solid->high + room)};
}

static void scatter(cloud *made, region where, dice *random) {
    const body *solid = &made->solid;
    for (size_t i = 0; i < made->count;) {
        const wide drawn = where == AROUND ? along(centre_of(solid), CLOUD_HALF_SIDE,
                                                   widen(dice_in_cube(random, 1)))
                                           : draw_near(solid, where == OUTSIDE ? 0.5 : 0, random);
        made->points[i] = narrow(carried(&made->pose, drawn));
        const wide local = uncarried(&made->pose, widen(made->points[i]));
        const real truth = whole_distance(solid, minus(local, centre_of(solid)));
        if (!belongs(solid, local, truth, where)) continue;
        made->truths[i] = (double)truth;
        made->carried_points[i] = narrow(carried(&made->poses[i % POSE_COUNT], local));
        i++;
    }
}

cloud cloud_create(const report *out, const surface *about, region where) {
    cloud made = {.about = about, .solid = body_build(about->solid, 1)};
    made.count = out->quick && where != AROUND ? 2048 : 16384;
    made.points = allocate(made.count, sizeof(aq_vec3));
    made.carried_points = allocate(made.count, sizeof(aq_vec3));
    made.truths = allocate(made.count, sizeof(double));

    dice random = dice_seeded(about->solid.name);
    for (int i = 0; i < POSE_COUNT; i++) {
        made.poses[i] = dice_pose(&random, 1);
        made.equations[i] = equation_of(&made.solid, &made.poses[i]);
        require(aq_classify(&made.equations[i], 0, &made.quadric), about->solid.name);
        if (made.quadric.type != about->kind)
            fail("%s is classified as %s", about->solid.name,
                 aq_quadric_type_name(made.quadric.type));
    }
    made.pose = made.poses[POSE_COUNT - 1];
    made.centre = narrow(carried(&made.pose, centre_of(&made.solid)));
    require(aq_make_moved(&made.solid.shape, &made.pose, &made.shape), about->solid.name);
    scatter(&made, where, &random);
    return made;
}

void cloud_release(cloud *points) {
    body_release(&points->solid);
    free(points->points);
    free(points->carried_points);
    free(points->truths);
}
