/* Brings any equation into the range where products of its numbers are safe. */
#include "quadric/classify.h"

#include <limits.h>

/* Lengths within this factor of 1 leave the queries room to work. */
#define LENGTH_RANGE 1e150

static bool is_finite(const aq_equation *e) {
    return vec3_is_finite(vec3(e->xx, e->yy, e->zz)) && vec3_is_finite(vec3(e->xy, e->yz, e->xz)) &&
           vec3_is_finite(vec3(e->x, e->y, e->z)) && isfinite(e->constant);
}

/* Returns false if a length that is not zero leaves the range. */
static bool scale_length(double *length, int exponent) {
    if (*length == 0) return true;
    *length = ldexp(*length, exponent);
    return *length >= 1 / LENGTH_RANGE && *length <= LENGTH_RANGE;
}

/* Multiplies the equation and the unit of length by powers of two, which is exact. */
aq_status aqi_classify_scaled(const aq_equation *e, double tolerance, aq_quadric *quadric) {
    if (!is_finite(e)) return AQ_ERROR_NOT_FINITE;
    const quadratic s = quadratic_of(e);
    if (s.largest_quadratic == 0)
        return set_degenerate(quadric, AQ_DEGENERACY_NO_QUADRATIC_TERM, 0);

    const double rest = s.largest_linear + fabs(s.constant);
    if (is_plain(s.largest_quadratic, rest)) return aqi_classify_carefully(e, tolerance, quadric);

    const int second = -ilogb(s.largest_quadratic);
    int unit = s.constant == 0 ? INT_MIN : (ilogb(s.constant) + second) / 2;
    if (s.largest_linear > 0 && ilogb(s.largest_linear) + second > unit)
        unit = ilogb(s.largest_linear) + second;
    if (unit == INT_MIN) unit = 0;
    const int first = second - unit;
    const aq_equation scaled = {ldexp(e->xx, second), ldexp(e->yy, second),
                                ldexp(e->zz, second), ldexp(e->xy, second),
                                ldexp(e->yz, second), ldexp(e->xz, second),
                                ldexp(e->x, first),   ldexp(e->y, first),
                                ldexp(e->z, first),   ldexp(e->constant, first - unit)};

    aq_quadric found;
    const aq_status status = aqi_classify_carefully(&scaled, tolerance, &found);
    found.centre =
        vec3(ldexp(found.centre.x, unit), ldexp(found.centre.y, unit), ldexp(found.centre.z, unit));
    if (!(vec3_max_norm(found.centre) <= LENGTH_RANGE && scale_length(&found.radius, unit) &&
          scale_length(&found.polar_radius, unit) && scale_length(&found.a, unit) &&
          scale_length(&found.c, unit) && scale_length(&found.focal_length, unit)))
        return AQ_ERROR_OUT_OF_RANGE;
    *quadric = found;
    return status;
}
