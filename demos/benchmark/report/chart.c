/* Dot plots: a row for each case, a marker for each method, and a logarithmic axis. */
#include "harness/support.h"
#include "report/render.h"

#include <cairo-svg.h>
#include <cairo.h>
#include <math.h>
#include <string.h>

enum { WIDTH = 880, MARGIN = 20, LABELS = 170, ROW = 24, LEGEND_ROW = 19, LEGEND_COLUMNS = 3 };

typedef struct layout {
    json_t *series;   /* from each name to its number */
    int low, high;    /* the decades at the ends of the axis */
    double top, foot; /* of the rows */
} layout;

static layout lay_out(json_t *rows) {
    layout plan = {.series = json_object()};
    double least = INFINITY, most = 0;
    const char *label, *name;
    json_t *row, *value;
    json_object_foreach(rows, label, row) {
        json_object_foreach(row, name, value) {
            const json_int_t next = (json_int_t)json_object_size(plan.series);
            if (!json_object_get(plan.series, name))
                json_object_set_new(plan.series, name, json_integer(next));
            least = fmin(least, json_number_value(value));
            most = fmax(most, json_number_value(value));
        }
    }
    plan.low = (int)floor(log10(least));
    plan.high = (int)floor(log10(most)) + 1;
    plan.top = 54 + LEGEND_ROW * ceil((double)json_object_size(plan.series) / LEGEND_COLUMNS);
    plan.foot = plan.top + ROW * (double)json_object_size(rows);
    return plan;
}

static double x_of(const layout *plan, double value) {
    const double share = (log10(value) - plan->low) / (plan->high - plan->low);
    return LABELS + share * (WIDTH - LABELS - 2 * MARGIN);
}

/* `anchor` is 0 for the text's left end at x, and 1 for its right end. */
static void write_text(cairo_t *pen, double x, double y, double anchor, const char *text) {
    cairo_text_extents_t extents;
    cairo_text_extents(pen, text, &extents);
    cairo_set_source_rgb(pen, 0.13, 0.13, 0.15);
    cairo_move_to(pen, x - anchor * extents.x_advance, y + 4);
    cairo_show_text(pen, text);
    cairo_new_path(pen);
}

/* Shape and colour both differ, for readers who cannot tell the colours apart. The first colours
 * are Okabe and Ito's. Ours are solid and the others hollow. */
static void draw_marker(cairo_t *pen, double x, double y, const char *name, json_int_t number) {
    static const double colours[][3] = {
        {0, .45, .70},   {.84, .37, 0}, {0, .62, .45},   {.80, .47, .65}, {.90, .62, 0},
        {.34, .71, .91}, {.2, .2, .2},  {.45, .25, .65}, {.55, .35, .2},  {.55, .55, .55}};
    static const struct {
        int corners;
        double start, radius;
    } outlines[] = {{32, 0, 4.6}, {4, PI / 4, 5.8}, {3, -PI / 2, 6}, {4, 0, 5.8}, {3, PI / 2, 6}};
    const double *colour = colours[(size_t)number % COUNT_OF(colours)];
    const size_t outline = (size_t)number % COUNT_OF(outlines);
    for (int corner = 0; corner < outlines[outline].corners; corner++) {
        const double angle = outlines[outline].start + 2 * PI * corner / outlines[outline].corners;
        const double radius = outlines[outline].radius;
        cairo_line_to(pen, x + radius * cos(angle), y + radius * sin(angle));
    }
    cairo_close_path(pen);
    cairo_set_source_rgb(pen, colour[0], colour[1], colour[2]);
    if (strncmp(name, "AxiQuad", strlen("AxiQuad")) == 0) cairo_fill_preserve(pen);
    cairo_set_line_width(pen, 1.6);
    cairo_stroke(pen);
}

static void draw_axis(cairo_t *pen, const layout *plan, const char *caption) {
    cairo_set_line_width(pen, 1);
    for (int decade = plan->low; decade <= plan->high; decade++) {
        for (int step = 1; step < (decade < plan->high ? 10 : 2); step++) {
            const double x = floor(x_of(plan, step * pow(10, decade))) + 0.5;
            cairo_set_source_rgba(pen, 0, 0, 0, step == 1 ? 0.3 : 0.06);
            cairo_move_to(pen, x, plan->top);
            cairo_line_to(pen, x, plan->foot);
            cairo_stroke(pen);
        }
        const double value = pow(10, decade);
        const short_text label =
            decade < -3 || decade > 5 ? phrase("1e%d", decade) : phrase("%g", value);
        write_text(pen, x_of(plan, value), plan->foot + 12, 0.5, label.text);
    }
    write_text(pen, (LABELS + WIDTH) / 2.0 - MARGIN, plan->foot + 32, 0.5, caption);
}

static void draw_legend(cairo_t *pen, const layout *plan) {
    const char *name;
    json_t *entry;
    json_object_foreach(plan->series, name, entry) {
        const json_int_t number = json_integer_value(entry), line = number / LEGEND_COLUMNS;
        const double pitch = (WIDTH - 2.0 * MARGIN) / LEGEND_COLUMNS;
        const double x = MARGIN + 6 + pitch * (double)(number % LEGEND_COLUMNS);
        const double y = 52 + LEGEND_ROW * (double)line;
        draw_marker(pen, x, y, name, number);
        write_text(pen, x + 12, y, 0, name);
    }
}

static void draw_rows(cairo_t *pen, const layout *plan, json_t *rows) {
    const char *label, *name;
    json_t *row, *value;
    int index = 0;
    json_object_foreach(rows, label, row) {
        const double y = plan->top + ROW * (index + 0.5);
        cairo_set_source_rgba(pen, 0, 0, 0, index++ % 2 ? 0 : 0.04);
        cairo_rectangle(pen, MARGIN / 2.0, y - ROW / 2.0, WIDTH - 2.5 * MARGIN, ROW);
        cairo_fill(pen);
        write_text(pen, LABELS - 10, y, 1, label);
        json_object_foreach(row, name, value) {
            draw_marker(pen, x_of(plan, json_number_value(value)), y, name,
                        json_integer_value(json_object_get(plan->series, name)));
        }
    }
}

void draw_chart(const json_t *chart, const char *path) {
    json_t *rows = json_object_get(chart, "rows");
    const layout plan = lay_out(rows);
    const int height = (int)plan.foot + 50;
    const bool as_svg = strcmp(strrchr(path, '.'), ".svg") == 0;
    cairo_surface_t *surface = as_svg
                                   ? cairo_svg_surface_create(path, WIDTH, height)
                                   : cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, height);
    cairo_t *pen = cairo_create(surface);
    cairo_set_source_rgb(pen, 1, 1, 1);
    cairo_paint(pen);
    cairo_select_font_face(pen, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
    cairo_set_font_size(pen, 15);
    write_text(pen, MARGIN, 24, 0, text_of(chart, "title"));
    cairo_select_font_face(pen, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(pen, 12);
    draw_legend(pen, &plan);
    draw_axis(pen, &plan, text_of(chart, "axis"));
    draw_rows(pen, &plan, rows);
    cairo_destroy(pen);

    cairo_status_t status =
        as_svg ? CAIRO_STATUS_SUCCESS : cairo_surface_write_to_png(surface, path);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS) status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    json_decref(plan.series);
    if (status != CAIRO_STATUS_SUCCESS)
        fail("cannot write %s: %s", path, cairo_status_to_string(status));
}
