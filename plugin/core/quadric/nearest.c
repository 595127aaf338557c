/* From a point to a whole surface. */
#include "quadric/meridian.h"
#include "quadric/range.h"
#include "quadric/tuning.h"

#include <axiquad/quadric.h>

static planar_foot cone_foot(double slope, planar query) {
    const double side = sign_of(query.z), cos = 1 / length_of(1, slope), sin = slope * cos;
    const double along = query.rho * sin + fabs(query.z) * cos;
    return (planar_foot){query.rho * cos - fabs(query.z) * sin,
                         {along * sin, side * along * cos},
                         {cos, -side * sin}};
}

/* Of the surface with all its lengths multiplied by `scale`. */
static inline planar_foot surface_foot(const aq_quadric *quadric, double scale, planar query) {
    const double radius = scale * quadric->radius;
    switch (quadric->type) {
    case AQ_QUADRIC_SPHERE: return aqi_circle_foot(radius, query);
    case AQ_QUADRIC_PROLATE_SPHEROID:
    case AQ_QUADRIC_OBLATE_SPHEROID:
        return aqi_spheroid_foot(radius, scale * quadric->polar_radius, query);
    case AQ_QUADRIC_CYLINDER: return (planar_foot){query.rho - radius, {radius, query.z}, {1, 0}};
    case AQ_QUADRIC_CONE: return cone_foot(quadric->slope, query);
    case AQ_QUADRIC_PARABOLOID: return aqi_paraboloid_foot(scale * quadric->focal_length, query);
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET:
        return aqi_one_sheet_foot(scale * quadric->a, scale * quadric->c, query);
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS:
        return sheet_foot(scale * quadric->a, scale * quadric->c, sign_of(query.z), query);
    default: return (planar_foot){NAN, {NAN, NAN}, {NAN, NAN}};
    }
}

/* With a full frame, the direction away from the axis is square to it however near the point is. */
static inline aq_proximity nearest_from_centre(const aq_quadric *quadric, double scale,
                                               aq_vec3 offset) {
    aq_vec3 first, second;
    vec3_basis(quadric->axis, &first, &second);
    const aq_pose frame = {first, second, quadric->axis, vec3_scale(quadric->centre, scale)};
    const aq_vec3 local = direction_to_local(&frame, offset);
    return out_of_meridian_in(&frame, surface_foot(quadric, scale, into_meridian(local)), local);
}

/* Shrinks the whole problem by a power of two, to leave room for sums. */
OUT_OF_LINE static aq_proximity nearest_from_afar(const aq_quadric *quadric, aq_vec3 point) {
    if (!vec3_is_finite(point)) return no_proximity();
    const double shrink = 0x1p-32;
    const aq_vec3 centre = vec3_scale(quadric->centre, shrink);
    const aq_proximity found =
        nearest_from_centre(quadric, shrink, vec3_sub(vec3_scale(point, shrink), centre));
    if (isnan(found.distance)) return no_proximity();
    return (aq_proximity){saturated(found.distance / shrink),
                          vec3_saturated(vec3_scale(found.point, 1 / shrink)), found.normal};
}

ALL_INLINED aq_proximity aq_quadric_nearest(const aq_quadric *quadric, aq_vec3 point) {
    if (!quadric) return no_proximity();
    const aq_vec3 offset = vec3_sub(point, quadric->centre);
    if (!(vec3_sum_norm(offset) < 1e300)) return nearest_from_afar(quadric, point);
    return nearest_from_centre(quadric, 1, offset);
}
