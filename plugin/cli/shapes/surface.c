#include "shapes/surface.h"

#include "base/text.h"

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
    surface->searched = search;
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
    return true;
}

void surface_note_tolerance(const classified *surface, place where, const char *label,
                            messages *log) {
    if (!surface->searched || surface->tolerance == 0 ||
        surface->quadric.type == AQ_QUADRIC_NOT_AXISYMMETRIC)
        return;
    add_note(log, where,
             "%s%sthe equation is not exactly axisymmetric; at tolerance %g it is, having moved by "
             "%.2g",
             label ? label : "", label ? ": " : "", surface->tolerance,
             surface->quadric.adjustment);
}
