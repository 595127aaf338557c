/* A shape's three texts: an equation, the short form and JSON. */
#include "fuzz.h"
#include "shapes/measure.h"
#include "shapes/short_form.h"

#include <math.h>

static void try_equation(const char *text) {
    aq_equation equation;
    aq_parse_error error = {0};
    if (aq_parse_equation(text, &equation, &error) != AQ_OK) {
        require(error.reason && error.offset <= strlen(text));
        return;
    }
    aq_quadric quadric;
    require(aq_classify(&equation, 0, &quadric) != AQ_ERROR_NOT_FINITE);
}

static void try_object(span bytes, bool surfaces) {
    messages log = {0};
    document json = {.log = &log};
    text_append_as_utf8(&json.text, bytes);
    const char *text = buffer_text(&json.text);
    bool good = is_short_form(text) ? short_form_parse(text, &json) : document_parse(&json);

    /* Nothing here may open a file. */
    json_object_del(json.root, "mesh");
    model made = {0};
    const model_rules rules = {.surfaces = surfaces};
    good = good && model_from_object(&(object){&json, json.root, NULL}, &rules, &made);
    require(!good || isfinite(model_nearest(&made, (aq_vec3){0.3, -2, 1}).distance));
    require_outcome(good, &log);
    model_free(&made);
    document_free(&json);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = as_string(data, size);
    try_equation(text);
    try_object((span){text, text + size}, size % 2);
    free(text);
    return 0;
}
