/* The reference cases: those in tests/cases, or those in the folder that AXIQUAD_CASES names. */
#ifndef TESTS_CASES_H
#define TESTS_CASES_H

#include <axiquad/axiquad.h>

#include <jansson.h>

/* The cases of a .json or .jsonl file as an array, which the caller releases. Skips the running
 * test where AXIQUAD_CASES is not set and the project does not hold the file. */
json_t *cases_load(const char *name);

/* These fail the running test where the value is missing. */
double case_number(const json_t *object, const char *key);
aq_vec3 case_vec3(const json_t *array);

#endif
