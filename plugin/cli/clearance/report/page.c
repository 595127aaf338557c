#include "clearance/report/page.h"

#include "clearance/report/data.h"
#include "clearance/sheet.h"

#include <page_script.h>
#include <page_style.h>
#include <viewer_script.h>
#include <viewer_style.h>

enum { MAX_PAGE_NOTES = 200, MAX_TITLE_BYTES = 200 };

static void append_name(buffer *out, const char *name) {
    char shown[MAX_TITLE_BYTES];
    snprintf(shown, sizeof shown, "%s", name);
    text_make_printable(shown);
    append_html(out, shown);
}

static void write_head(const study *done, buffer *out) {
    buffer_append_text(out,
                       "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                       "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                       "<title>Clearance of ");
    append_name(out, done->scene->robot->name);
    buffer_format(out, "</title>\n<style>\n%s%s</style>\n</head>\n", viewer_style, page_style);
}

static void write_subject(const study *done, buffer *out) {
    const size_t rows = done->motion->count, obstacles = done->scene->obstacle_count;
    buffer_append_text(out, "<p class=\"subject\">Robot <b>");
    append_name(out, done->scene->robot->name);
    buffer_append_text(out, "</b> along <b>");
    append_name(out, done->motion->file);
    buffer_format(
        out, "</b>: %zu waypoint%s, %zu obstacle%s, self-collision %s, tolerance %g m</p>\n", rows,
        plural(rows), obstacles, plural(obstacles),
        done->scene->self_pair_count ? "checked" : "not checked", done->options->tolerance);
}

static void write_notes(const messages *log, buffer *out) {
    char note[MAX_MESSAGE_BYTES];
    size_t count = 0;
    for (size_t at = 0; messages_next_note(log, &at, note);) {
        if (count++ >= MAX_PAGE_NOTES) continue;
        buffer_append_text(out, count == 1 ? "<h2>Notes</h2>\n<ul>\n<li>" : "<li>");
        append_html(out, note);
        buffer_append_text(out, "</li>\n");
    }
    if (count > MAX_PAGE_NOTES)
        buffer_format(out, "<li>and %zu more</li>\n", count - MAX_PAGE_NOTES);
    if (count) buffer_append_text(out, "</ul>\n");
}

static bool write_data(const study *done, buffer *out, messages *log) {
    buffer_append_text(out, "<script type=\"application/json\" id=\"data\">");
    record data = record_begin(out, true);
    record_flag(&data, "timed", done->motion->timed);
    record_number(&data, "min_clearance", done->options->min_clearance);
    record_number(&data, "least_time", done->result->least.time);
    if (!data_put_frames(&data, done, log)) return false;
    if (!data_put_bodies(&data, done)) return refuse_memory(log);
    record_end(&data);
    buffer_append_text(out, "</script>\n");
    return true;
}

bool page_write(const study *done, buffer *out, messages *log) {
    write_head(done, out);
    buffer_append_text(out, "<body>\n");
    write_subject(done, out);
    study_write_headline(done, out, true);
    buffer_append_text(out, "<div id=\"motion\"><noscript>The view and the plot need JavaScript."
                            "</noscript></div>\n");
    study_write_tables(done, out, true);
    write_notes(log, out);
    buffer_format(out, "<footer>AxiQuad %s</footer>\n", aq_version());
    if (!write_data(done, out, log)) return false;
    buffer_format(out, "<script>\n%s%s</script>\n</body>\n</html>\n", viewer_script, page_script);
    return true;
}
