/* The findings for people. */
#include "clearance/sheet.h"
#include "clearance/study.h"

#include <math.h>
#include <stdlib.h>

typedef struct label {
    char text[256];
} label;

/* Enough to show a hundredth of the tolerance. */
static int decimals(const study *done) {
    return (int)fmax(6, ceil(-log10(done->options->tolerance) - 1e-9) + 2);
}

/* Rounded down, so that it still holds as it is printed. An estimated depth has no bound. */
static void add_bound(sheet *table, const study *done, const aq_clearance *pair, const char *unit) {
    const double scale = pow(10, decimals(done));
    if (pair->flags & AQ_CLEARANCE_ESTIMATE)
        sheet_cell(table, "none");
    else
        sheet_cell(table, "%.*f%s", decimals(done), floor(pair->lower_bound * scale) / scale, unit);
}

static label part_label(const aq_scene *scene, size_t index) {
    const aq_part *part = &scene->parts[index];
    label name;
    if (part->attached)
        snprintf(name.text, sizeof name.text, "%.100s (on %.100s)", part->name,
                 scene->robot->links[part->link].name);
    else
        snprintf(name.text, sizeof name.text, "%s", part->name);
    return name;
}

static label other_label(const aq_scene *scene, const aq_clearance *pair) {
    if (pair->other_part != AQ_NO_INDEX) return part_label(scene, pair->other_part);
    label name;
    snprintf(name.text, sizeof name.text, "%s", pair->other_name);
    return name;
}

/* The time, and where that lies in the file. */
static label time_label(const trajectory *motion, double time) {
    size_t row = 0;
    while (row + 1 < motion->count && motion->times[row] < time) row++;
    label when;
    const int used = snprintf(when.text, 64, motion->timed ? "%.4f s" : "row %.4f", time);
    char *rest = when.text + used;
    if (row == 0 || motion->times[row] == time)
        snprintf(rest, 128, ", on line %zu", motion->lines[row]);
    else
        snprintf(rest, 128, ", between lines %zu and %zu", motion->lines[row - 1],
                 motion->lines[row]);
    return when;
}

static void write_verdict(const study *done, buffer *out, bool html) {
    const aq_motion_result *result = done->result;
    const double asked = done->options->min_clearance;
    const char *when = done->motion->count == 1 ? "in this pose" : "at every instant";
    if (html)
        buffer_format(out, "<h1 class=\"%s\">",
                      result->clear      ? "clear"
                      : result->collides ? "collision"
                                         : "close");
    if (!is_measured(&result->least))
        buffer_format(out, "Nothing to measure: there is no obstacle, or every pair is skipped.");
    else if (result->clear && asked > 0)
        buffer_format(out, "Clear: at least %g m %s.", asked, when);
    else if (result->clear)
        buffer_format(out, "Clear: free of contact %s.", when);
    else if (result->collides)
        buffer_format(out, "Collision: the robot touches %s.",
                      result->first_contact.obstacle == AQ_NO_INDEX ? "itself" : "an obstacle");
    else if (result->least.distance < asked)
        buffer_format(out, "Too close: nearer than the %g m asked for.", asked);
    else
        buffer_format(out, "Not proven: too near to %g m to tell at a tolerance of %g m.", asked,
                      done->options->tolerance);
    buffer_append_text(out, html ? "</h1>\n" : "\n");
}

static sheet *fact(sheet *facts, const char *name, const aq_clearance *pair) {
    sheet_row(facts, pair);
    sheet_cell(facts, "%s", name);
    return facts;
}

static void add_witness(sheet *facts, const char *role, label name, aq_vec3 point, int digits) {
    sheet_cell(fact(facts, role, NULL), "%s, at (%.*f, %.*f, %.*f)", name.text, digits, point.x,
               digits, point.y, digits, point.z);
}

void study_write_headline(const study *done, buffer *out, bool html) {
    const aq_clearance *least = &done->result->least, *first = &done->result->first_contact;
    const aq_scene *scene = done->scene;
    const int digits = decimals(done);
    write_verdict(done, out, html);
    if (!is_measured(least)) return;
    sheet facts = {.sides = "ll", .html = html};
    sheet_cell(fact(&facts, "clearance", NULL), "%.*f m%s", digits, least->distance,
               least->flags & AQ_CLEARANCE_ESTIMATE ? ", an estimate" : "");
    add_bound(fact(&facts, "lower bound", NULL), done, least, " m");
    sheet_cell(fact(&facts, "time", least), "%s", time_label(done->motion, least->time).text);
    add_witness(&facts, "link", part_label(scene, least->part), least->point_a, digits);
    add_witness(&facts, least->obstacle == AQ_NO_INDEX ? "other link" : "obstacle",
                other_label(scene, least), least->point_b, digits);
    if (done->result->collides)
        sheet_cell(fact(&facts, "first contact", first), "%s: %s with %s",
                   time_label(done->motion, first->time).text, part_label(scene, first->part).text,
                   other_label(scene, first).text);
    sheet_write(&facts, out);
}

static void add_headings(sheet *table, const study *done) {
    sheet_cell(table, "link");
    sheet_cell(table, "clearance [m]");
    sheet_cell(table, "lower bound [m]");
    sheet_cell(table, "time [%s]", done->motion->timed ? "s" : "row");
    sheet_cell(table, "nearest to");
}

static void add_pair(sheet *table, const study *done, const aq_clearance *pair) {
    sheet_cell(table, "%s", part_label(done->scene, pair->part).text);
    sheet_cell(table, "%.*f", decimals(done), pair->distance);
    add_bound(table, done, pair, "");
    sheet_cell(table, "%.4f", pair->time);
    sheet_cell(table, "%s", other_label(done->scene, pair).text);
}

static void write_intervals(const study *done, buffer *out, bool html) {
    const size_t count = done->result->violation_count;
    const size_t shown = html && count > MAX_PAGE_INTERVALS ? MAX_PAGE_INTERVALS : count;
    char caption[128], part[64] = "";
    if (shown < count) snprintf(part, sizeof part, ", the first %zu of %zu", shown, count);
    if (done->options->min_clearance > 0)
        snprintf(caption, sizeof caption, "Intervals under %g m%s", done->options->min_clearance,
                 part);
    else
        snprintf(caption, sizeof caption, "Intervals in or next to contact%s", part);
    sheet table = {.caption = caption, .sides = "rrlrrrl", .html = html};
    sheet_cell(fact(&table, "from", NULL), "to");
    add_headings(&table, done);
    for (size_t i = 0; i < shown; i++) {
        const aq_violation *interval = &done->result->violations[i];
        sheet_row(&table, &interval->least);
        sheet_cell(&table, "%.4f", interval->start);
        sheet_cell(&table, "%.4f", interval->end);
        add_pair(&table, done, &interval->least);
    }
    sheet_write(&table, out);
}

static int by_distance(const void *first, const void *second) {
    const aq_clearance *a = first, *b = second;
    if (a->distance != b->distance) return a->distance < b->distance ? -1 : 1;
    return (a->link > b->link) - (a->link < b->link);
}

static void write_links(const study *done, buffer *out, bool html) {
    const size_t count = done->scene->robot->link_count;
    aq_clearance *links = malloc(count * sizeof *links);
    out->failed |= !links;
    if (!links) return;
    for (size_t i = 0; i < count; i++) links[i] = done->result->links[i];
    qsort(links, count, sizeof *links, by_distance);
    sheet table = {.caption = "Least clearance of each link", .sides = "lrrrl", .html = html};
    sheet_row(&table, NULL);
    add_headings(&table, done);
    for (size_t i = 0; i < count && is_measured(&links[i]); i++) {
        sheet_row(&table, &links[i]);
        add_pair(&table, done, &links[i]);
    }
    sheet_write(&table, out);
    free(links);
}

static void write_touching(const study *done, buffer *out, bool html) {
    sheet table = {
        .caption = "Pairs that touch throughout, which \"allowed_pairs\" in the scene can exclude",
        .sides = "ll",
        .html = html};
    sheet_cell(fact(&table, "link", NULL), "touches");
    for (size_t i = 0; i < done->result->touching_count; i++) {
        const aq_clearance *pair = &done->result->touching[i];
        sheet_cell(fact(&table, pair->name, NULL), "%s", pair->other_name);
    }
    sheet_write(&table, out);
}

void study_write_tables(const study *done, buffer *out, bool html) {
    if (done->result->touching_count) write_touching(done, out, html);
    if (done->result->violation_count && done->motion->count > 1) write_intervals(done, out, html);
    if (is_measured(&done->result->least)) write_links(done, out, html);
}
