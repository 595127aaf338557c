#include "shapes/surface.h"

#include "base/text.h"

#include <axiquad/pose.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

static void explain_syntax(const char *text, const aq_parse_error *error, classified *surface) {
    size_t character = 1;
    for (size_t i = 0; i < error->offset; i++) character += (text[i] & 0xC0) != 0x80;
    if (span_is_empty(span_trimmed(span_of(text))))
        snprintf(surface->remark, sizeof surface->remark, "%s", error->reason);
    else if (strstr(text, " z=") && strchr(text + error->offset, ',') && text[error->offset] == '=')
        snprintf(surface->remark, sizeof surface->remark,
                 "an equation is cut as in 'equation equation=\"x^2 + y^2 = 4z\" z=0,1'");
    else if (text[error->offset])
        snprintf(surface->remark, sizeof surface->remark,
                 "in the equation at character %zu, '%.24s': %s", character, text + error->offset,
                 error->reason);
    else
        snprintf(surface->remark, sizeof surface->remark, "at the end of the equation: %s",
                 error->reason);
}

static void explain_unreal(aq_status status, classified *surface) {
    const aq_quadric *quadric = &surface->quadric;
    const char *type = aq_quadric_type_name(quadric->type);
    if (status == AQ_ERROR_NOT_AXISYMMETRIC)
        snprintf(surface->remark, sizeof surface->remark, "%s at tolerance %g (%s)",
                 aq_status_message(status), surface->tolerance, type);
    else
        snprintf(surface->remark, sizeof surface->remark, "%s (%s), so there is no distance to it",
                 aq_status_message(status),
                 status == AQ_ERROR_DEGENERATE ? aq_degeneracy_name(quadric->degeneracy) : type);
}

static double form_between(const aq_equation *e, aq_vec3 u, aq_vec3 v) {
    return e->xx * u.x * v.x + e->yy * u.y * v.y + e->zz * u.z * v.z +
           (e->xy * (u.x * v.y + u.y * v.x) + e->yz * (u.y * v.z + u.z * v.y) +
            e->xz * (u.x * v.z + u.z * v.x)) /
               2;
}

/* The equation's own section across an axis is an ellipse: its long diameter over its short one. */
static double elongation_across(const aq_equation *equation, aq_vec3 axis) {
    aq_pose frame;
    if (aq_pose_from_axis((aq_vec3){0, 0, 0}, axis, &frame) != AQ_OK) return 1;
    const double first = form_between(equation, frame.x_axis, frame.x_axis),
                 second = form_between(equation, frame.y_axis, frame.y_axis),
                 mixed = form_between(equation, frame.x_axis, frame.y_axis);
    const double spread = hypot(first - second, 2 * mixed) / fabs(first + second);
    return sqrt((1 + spread) / (1 - spread));
}

/* A move that is small beside the largest coefficient may be large for the surface: it can round
 * off a flat ellipsoid, or close the waist of a hyperboloid that lies far from the origin. */
static void explain_search(const aq_equation *equation, classified *surface) {
    const aq_quadric *taken = &surface->quadric;
    char rounding[96] = "", other_kind[96] = "";
    const double elongation = surface->real ? elongation_across(equation, taken->axis) : 1;
    if (elongation > 1.001)
        snprintf(rounding, sizeof rounding,
                 "; its section is made round, though it is %.4g times as long as it is wide",
                 elongation);
    for (int decades = 3; decades > 0; decades--) {
        const double finer = surface->tolerance / pow(10, decades);
        aq_quadric other = *taken;
        if (aq_classify(equation, finer, &other) == AQ_ERROR_NOT_AXISYMMETRIC) continue;
        if (other.type != taken->type)
            snprintf(other_kind, sizeof other_kind, "; tolerance %g would give '%s'", finer,
                     aq_quadric_type_name(other.type));
        break;
    }
    snprintf(surface->change, sizeof surface->change,
             "the equation is not exactly axisymmetric; at tolerance %g it is, having moved by "
             "%.2g, and is taken as '%s'%s%s",
             surface->tolerance, taken->adjustment, aq_quadric_type_name(taken->type), rounding,
             other_kind);
}

bool surface_classify(const char *text, double tolerance, classified *surface) {
    static const double ladder[] = {0, 1e-12, 1e-8, 1e-4};
    *surface = (classified){0};
    aq_equation equation;
    aq_parse_error error;
    if (aq_parse_equation(text, &equation, &error) != AQ_OK) {
        explain_syntax(text, &error, surface);
        return false;
    }

    const bool search = tolerance == FIND_TOLERANCE;
    aq_status status = AQ_ERROR_NOT_AXISYMMETRIC;
    for (size_t i = 0; i < (search ? COUNT_OF(ladder) : 1) && status == AQ_ERROR_NOT_AXISYMMETRIC;
         i++) {
        surface->tolerance = search ? ladder[i] : tolerance;
        status = aq_classify(&equation, surface->tolerance, &surface->quadric);
    }
    surface->real = status == AQ_OK;
    if (status == AQ_ERROR_NOT_AXISYMMETRIC || status == AQ_ERROR_IMAGINARY ||
        status == AQ_ERROR_DEGENERATE) {
        explain_unreal(status, surface);
    } else if (status != AQ_OK) {
        snprintf(surface->remark, sizeof surface->remark, "cannot classify the equation: %s",
                 status == AQ_ERROR_BAD_TOLERANCE ? "the tolerance must be from 0 to under 1"
                                                  : aq_status_message(status));
        return false;
    }
    if (search && surface->tolerance > 0 && status != AQ_ERROR_NOT_AXISYMMETRIC)
        explain_search(&equation, surface);
    return true;
}

void surface_note_tolerance(const classified *surface, place where, const char *label,
                            messages *log) {
    if (*surface->change)
        add_note(log, where, "%s%s%s", label ? label : "", label ? ": " : "", surface->change);
}
