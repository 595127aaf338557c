#include "cases.h"

#include "testing.h"

#include <stdio.h>
#include <stdlib.h>

json_t *cases_load(const char *name) {
    const char *folder = getenv("AXIQUAD_CASES");
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder ? folder : TESTS_DIR "/cases", name);
    FILE *file = fopen(path, "r");
    if (!file && !folder) skip();
    assert_non_null(file);

    json_t *cases = json_array();
    json_error_t error;
    json_t *value = NULL;
    while ((value = json_loadf(file, JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, &error))) {
        if (json_is_array(value))
            json_array_extend(cases, value);
        else
            json_array_append(cases, value);
        json_decref(value);
    }
    assert_true(feof(file));
    fclose(file);
    assert_true(json_array_size(cases) > 0);
    return cases;
}

double case_number(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    assert_true(json_is_number(value));
    return json_number_value(value);
}

aq_vec3 case_vec3(const json_t *array) {
    assert_int_equal(json_array_size(array), 3);
    return vec3(json_number_value(json_array_get(array, 0)),
                json_number_value(json_array_get(array, 1)),
                json_number_value(json_array_get(array, 2)));
}
