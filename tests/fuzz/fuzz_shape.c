/* The short form and JSON, and through them the constructors and queries with whatever numbers. */
#include "fuzz.h"
#include "shapes/measure.h"
#include "shapes/short_form.h"
#include "vec3.h"

#include <axiquad/pair.h>

static void require_finite_answers(const model *made) {
    const aq_vec3 points[] = {{0.3, -2, 1}, {0, 0, 0}, made->pose.position};
    double distances[COUNT_OF(points)];
    model_distances(made, points, COUNT_OF(points), distances);
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        const aq_proximity nearest = model_nearest(made, points[i]);
        require(isfinite(distances[i]) && isfinite(nearest.distance));
        require(vec3_is_finite(nearest.point) && vec3_is_finite(nearest.normal));
    }
    aq_shape cone;
    aq_pair_result pair;
    if (made->kind != MODEL_SHAPE || aq_make_cone(1, 0, 2, &cone) != AQ_OK) return;
    require(aq_pair_distance(&made->shape, &cone, NULL, NULL, &pair) == AQ_OK);
    require(isfinite(pair.distance) && pair.lower_bound <= pair.distance);
    require(vec3_is_finite(pair.point_a) && vec3_is_finite(pair.normal));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    messages log = {0};
    document json = {.log = &log};
    text_append_as_utf8(&json.text, (span){(const char *)data, (const char *)data + size});
    const char *text = buffer_text(&json.text);
    bool good = is_short_form(text) ? short_form_parse(text, &json) : document_parse(&json);

    /* Nothing here may open a file. */
    json_object_del(json.root, "mesh");
    model made = {0};
    const model_rules rules = {.surfaces = size % 2};
    good = good && model_from_object(&(object){&json, json.root, NULL}, &rules, &made);
    if (good) require_finite_answers(&made);
    require_outcome(good, &log);
    model_free(&made);
    document_free(&json);
    return 0;
}
