#include "commands/answers.h"

#include "number/number.h"
#include "shapes/measure.h"

#include <math.h>
#include <string.h>

enum { BLOCK = 256, MAX_CELLS = 11 + 4 * AQ_MAX_FEET };

void record_answer(record *result, const aq_proximity *nearest, const aq_feet *feet) {
    record_number(result, "distance", nearest->distance);
    record_vector(result, "point", nearest->point);
    record_vector(result, "normal", nearest->normal);
    if (!feet) return;
    record_text(result, "case", aq_feet_case_name(feet->feet_case));
    if (!feet->count) {
        record_text(result, "feet", NULL);
        return;
    }
    record_open_list(result, "feet");
    for (int i = 0; i < feet->count; i++) {
        record_open_object(result, NULL);
        record_number(result, "distance", feet->feet[i].distance);
        record_vector(result, "point", feet->feet[i].point);
        record_close_object(result);
    }
    record_close_list(result);
}

void append_answer_header(buffer *out, answer_format format) {
    if (format.json) return;
    buffer_append_text(out, "x,y,z,distance");
    if (format.nearest)
        buffer_append_text(out, ",point_x,point_y,point_z,normal_x,normal_y,normal_z");
    if (format.feet) buffer_append_text(out, ",case");
    for (int i = 1; format.feet && i <= AQ_MAX_FEET; i++)
        buffer_format(out, ",foot%d_distance,foot%d_x,foot%d_y,foot%d_z", i, i, i, i);
    buffer_append_text(out, "\n");
}

/* Each of these ends its cells with commas. */
static char *write_cell(char *at, double value) {
    if (isfinite(value)) at = number_write(at, value + 0.0); /* -0 is 0, as in JSON */
    *at = ',';
    return at + 1;
}

static char *write_vector(char *at, aq_vec3 v) {
    return write_cell(write_cell(write_cell(at, v.x), v.y), v.z);
}

static char *write_feet(char *at, const aq_feet *feet) {
    const char *name = aq_feet_case_name(feet->feet_case);
    if (name) at = stpcpy(at, name);
    *at++ = ',';
    const aq_foot none = {NAN, {NAN, NAN, NAN}};
    for (int i = 0; i < AQ_MAX_FEET; i++) {
        const aq_foot *foot = i < feet->count ? &feet->feet[i] : &none;
        at = write_vector(write_cell(at, foot->distance), foot->point);
    }
    return at;
}

/* `nearest` and `feet` may be NULL. */
static void append_csv(buffer *out, aq_vec3 query, double distance, const aq_proximity *nearest,
                       const aq_feet *feet) {
    char *row = buffer_room(out, (size_t)MAX_CELLS * NUMBER_ROOM);
    if (!row) return;
    char *at = write_cell(write_vector(row, query), distance);
    if (nearest) at = write_vector(write_vector(at, nearest->point), nearest->normal);
    if (feet) at = write_feet(at, feet);
    at[-1] = '\n';
    out->length += (size_t)(at - row);
}

static void append_json(buffer *out, aq_vec3 query, const aq_proximity *nearest,
                        const aq_feet *feet) {
    record result = record_begin(out, true);
    record_vector(&result, "query", query);
    record_answer(&result, nearest, feet);
    record_end(&result);
}

static void append_block(buffer *out, answer_format format, const model *target,
                         const aq_vec3 *points, size_t count, double *distances) {
    aq_proximity proximities[BLOCK];
    const bool nearest = format.json || format.nearest;
    if (nearest)
        model_proximities(target, points, count, proximities);
    else
        model_distances(target, points, count, distances);
    for (size_t i = 0; i < count; i++) {
        aq_feet feet;
        if (format.feet) feet = model_feet(target, points[i]);
        if (nearest) distances[i] = proximities[i].distance;
        if (format.json)
            append_json(out, points[i], &proximities[i], format.feet ? &feet : NULL);
        else
            append_csv(out, points[i], distances[i], nearest ? &proximities[i] : NULL,
                       format.feet ? &feet : NULL);
    }
}

void append_answers(buffer *out, answer_format format, const model *target, const aq_vec3 *points,
                    size_t count, double *distances) {
    for (size_t done = 0; done < count; done += BLOCK)
        append_block(out, format, target, points + done,
                     count - done < BLOCK ? count - done : BLOCK, distances + done);
}
