/* The findings for programs. */
#include "clearance/study.h"
#include "output/record.h"

#include <math.h>
#include <stdlib.h>

static const char *attachment_name(const aq_scene *scene, size_t part) {
    return part != AQ_NO_INDEX && scene->parts[part].attached ? scene->parts[part].name : NULL;
}

static void put_clearance(record *out, const aq_scene *scene, const aq_clearance *pair) {
    const aq_link *links = scene->robot->links;
    const bool measured = is_measured(pair), self = pair->other_link != AQ_NO_INDEX;
    const aq_vec3 none = {NAN, NAN, NAN};
    record_number(out, "clearance", pair->distance);
    record_number(out, "lower_bound", pair->lower_bound);
    record_number(out, "time", measured ? pair->time : NAN);
    record_text(out, "link", measured ? links[pair->link].name : NULL);
    record_text(out, "obstacle", self ? links[pair->other_link].name : pair->other_name);
    record_flag(out, "self", self);
    record_text(out, "attachment", attachment_name(scene, pair->part));
    record_text(out, "other_attachment", attachment_name(scene, pair->other_part));
    record_vector(out, "point_a", measured ? pair->point_a : none);
    record_vector(out, "point_b", measured ? pair->point_b : none);
    record_vector(out, "normal", measured ? pair->normal : none);
    record_open_list(out, "flags");
    if (pair->flags & AQ_CLEARANCE_ESTIMATE) record_text(out, NULL, "estimate");
    if (pair->flags & AQ_CLEARANCE_LOOSE) record_text(out, NULL, "loose");
    record_close_list(out);
}

static void put_clearances(record *out, const char *key, const aq_scene *scene,
                           const aq_clearance *pairs, size_t count) {
    record_open_list(out, key);
    for (size_t i = 0; i < count; i++) {
        if (!is_measured(&pairs[i])) continue;
        record_open_object(out, NULL);
        put_clearance(out, scene, &pairs[i]);
        record_close_object(out);
    }
    record_close_list(out);
}

static void put_first_contact(record *out, const study *done) {
    if (!done->result->collides) {
        record_text(out, "first_contact", NULL);
        return;
    }
    record_open_object(out, "first_contact");
    put_clearance(out, done->scene, &done->result->first_contact);
    record_close_object(out);
}

static void put_intervals(record *out, const study *done) {
    record_open_list(out, "intervals");
    for (size_t i = 0; i < done->result->violation_count; i++) {
        const aq_violation *interval = &done->result->violations[i];
        record_open_object(out, NULL);
        record_number(out, "start", interval->start);
        record_number(out, "end", interval->end);
        put_clearance(out, done->scene, &interval->least);
        record_close_object(out);
    }
    record_close_list(out);
}

static bool put_joints(record *out, const study *done) {
    const aq_robot *robot = done->scene->robot;
    const aq_trajectory motion = trajectory_view(done->motion);
    double *values = calloc(robot->variable_count + 1, sizeof *values);
    if (!values) return false;
    aq_trajectory_at(robot, &motion, done->result->least.time, values);
    record_open_list(out, "joints");
    for (size_t i = 0; i < robot->variable_count; i++) {
        record_open_object(out, NULL);
        record_text(out, "name", robot->variables[i].name);
        record_number(out, "value", values[i]);
        record_flag(out, "held", done->motion->remarks[i].held);
        record_flag(out, "beyond_limits", done->motion->remarks[i].beyond_limits);
        record_close_object(out);
    }
    record_close_list(out);
    free(values);
    return true;
}

static void put_notes(record *out, const messages *log) {
    char note[MAX_MESSAGE_BYTES];
    record_open_list(out, "notes");
    for (size_t at = 0; messages_next_note(log, &at, note);) record_text(out, NULL, note);
    record_close_list(out);
}

bool study_write_json(const study *done, buffer *text, messages *log) {
    const aq_motion_result *result = done->result;
    const aq_scene *scene = done->scene;
    record out = record_begin(text, true);
    put_clearance(&out, scene, &result->least);
    record_flag(&out, "clear", result->clear);
    record_flag(&out, "collides", result->collides);
    record_number(&out, "min_clearance", done->options->min_clearance);
    record_number(&out, "tolerance", done->options->tolerance);
    record_number(&out, "waypoints", (double)done->motion->count);
    record_number(&out, "duration", done->motion->times[done->motion->count - 1]);
    record_text(&out, "time_unit", done->motion->timed ? "s" : "row");
    put_first_contact(&out, done);
    put_intervals(&out, done);
    put_clearances(&out, "links", scene, result->links, scene->robot->link_count);
    put_clearances(&out, "touching", scene, result->touching, result->touching_count);
    put_clearances(&out, "enclosed", scene, result->enclosed, result->enclosed_count);
    if (!put_joints(&out, done)) return refuse_memory(log);
    put_notes(&out, log);
    record_end(&out);
    return true;
}
