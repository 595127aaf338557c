/* How the answers of `axiquad distance` are written. */
#ifndef CLI_ANSWERS_H
#define CLI_ANSWERS_H

#include "output/record.h"
#include "shapes/model.h"

typedef struct answer_format {
    bool json;
    bool nearest; /* CSV has the nearest point and the normal too; JSON always does */
    bool feet;
} answer_format;

/* `feet` may be NULL. */
void record_answer(record *result, const aq_proximity *nearest, const aq_feet *feet);

/* The header of the CSV; nothing for JSON. */
void append_answer_header(buffer *out, answer_format format);

/* Measures the points, and appends a line for each. Any number of threads may call it at once. */
void append_answers(buffer *out, answer_format format, const model *target, const aq_vec3 *points,
                    size_t count, double *distances);

#endif
