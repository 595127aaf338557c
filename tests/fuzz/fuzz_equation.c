/* From text to a surface and a distance: a finite answer, or a status. */
#include "fuzz.h"
#include "vec3.h"

#include <axiquad/quadric.h>

static void require_finite_answers(const aq_quadric *quadric, aq_vec3 point) {
    const aq_proximity nearest = aq_quadric_nearest(quadric, point);
    require(isfinite(nearest.distance) && vec3_is_finite(nearest.point));
    require(fabs(vec3_length(nearest.normal) - 1) < 1e-9);
    aq_feet feet;
    if (aq_quadric_feet(quadric, point, &feet) != AQ_OK) return;
    require(feet.count >= 1 && feet.count <= AQ_MAX_FEET);
    for (int i = 0; i < feet.count; i++)
        require(isfinite(feet.feet[i].distance) && vec3_is_finite(feet.feet[i].point));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = as_string(data, size);
    aq_equation equation;
    aq_parse_error error = {0};
    aq_quadric quadric;
    if (aq_parse_equation(text, &equation, &error) != AQ_OK) {
        require(error.reason && error.offset <= strlen(text));
    } else if (aq_classify(&equation, size % 2 ? 1e-4 : 0, &quadric) == AQ_OK) {
        require_finite_answers(&quadric, vec3(0.3, -2, 1));
        require_finite_answers(&quadric, quadric.centre);
    }
    free(text);
    return 0;
}
