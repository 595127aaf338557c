#include "plot/field.h"
#include "vec3.h"

#include <inttypes.h>

static const vec2 PICTURE = {1100, 560};
static const panel FRAMES[2] = {{.corner = {84, 92}, .size = {390, 412}},
                                {.corner = {564, 92}, .size = {390, 412}}};
static const vec2 BAR_CORNER = {984, 92}, BAR_SIZE = {16, 412};

/* Dots of one shade share a path, which keeps an SVG small. In several passes, no shade covers the
 * others. */
enum { SHADES = 41, PASSES = 6 };

/* One panel. The points are seen square on to the plane, or else are turned into it about `up`. */
typedef struct scatter {
    plane seen;
    bool turned;
    const char *title, *x_title, *y_title;
    panel view;
} scatter;

static vec2 position_in(const scatter *plot, aq_vec3 point) {
    vec2 at = plane_coordinates(&plot->seen, point);
    const aq_vec3 depth = vec3_cross(plot->seen.right, plot->seen.up);
    if (plot->turned) at.x = hypot(at.x, vec3_dot(vec3_sub(point, plot->seen.origin), depth));
    return at;
}

/* Blue inside and red outside, through a pale yellow that still shows on white. */
static colour shade_colour(int shade) {
    static const colour stops[] = {{0.12, 0.22, 0.56},
                                   {0.36, 0.65, 0.82},
                                   {0.93, 0.89, 0.66},
                                   {0.94, 0.53, 0.25},
                                   {0.62, 0.05, 0.13}};
    const double along = 4.0 * shade / (SHADES - 1);
    const int stop = along < 3 ? (int)along : 3;
    const double share = along - stop;
    const colour from = stops[stop], to = stops[stop + 1];
    return (colour){from.red + share * (to.red - from.red),
                    from.green + share * (to.green - from.green),
                    from.blue + share * (to.blue - from.blue)};
}

/* Each side of 0 has its own scale, as points may lie far outside and only a little inside. */
static int shade_of(const point_sample *sample, double distance) {
    const double full = fabs(distance < 0 ? sample->least.distance : sample->greatest.distance);
    return (int)lround((SHADES - 1) / 2.0 * (1 + (full > 0 ? distance / full : 0)));
}

static void draw_points(cairo_t *cairo, const scatter *plot, const point_sample *sample) {
    const double width = clamped(330 / sqrt((double)sample->count), 2.6, 9);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    for (size_t pass = 0; pass < PASSES; pass++) {
        for (int shade = 0; shade < SHADES; shade++) {
            for (size_t i = pass; i < sample->count; i += PASSES) {
                if (shade_of(sample, sample->points[i].distance) != shade) continue;
                const vec2 at =
                    panel_to_picture(&plot->view, position_in(plot, sample->points[i].point));
                cairo_move_to(cairo, round(4 * at.x) / 4, round(4 * at.y) / 4);
                cairo_rel_line_to(cairo, 0, 0);
            }
            if (cairo_has_current_point(cairo))
                stroke_with(cairo, (pen){shade_colour(shade), width, SOLID});
        }
    }
    /* The two extremes are shown whether or not the sample has them. */
    for (int i = 0; i < 2 && sample->count; i++) {
        const measured_point *extreme = i ? &sample->greatest : &sample->least;
        draw_dot(cairo, panel_to_picture(&plot->view, position_in(plot, extreme->point)), 5,
                 shade_colour(shade_of(sample, extreme->distance)), INK);
    }
}

static bool draw_panel(cairo_t *cairo, scatter *plot, const model *target,
                       const point_sample *sample) {
    extent range = EMPTY_EXTENT;
    for (size_t i = 0; i < sample->count; i++)
        extent_include(&range, position_in(plot, sample->points[i].point));
    if (sample->count) {
        extent_include(&range, position_in(plot, sample->least.point));
        extent_include(&range, position_in(plot, sample->greatest.point));
    }
    if (plot->turned) {
        extent_include_model(&range, target, &plot->seen);
        range.low.x = 0;
    }
    panel_fit(&plot->view, range);

    field distances = {0};
    const bool good = !plot->turned || field_sample(&distances, target, &plot->seen, &plot->view);
    panel_clip(cairo, &plot->view);
    draw_points(cairo, plot, sample);
    if (plot->turned && good) {
        field_trace(cairo, &distances, distances.outline);
        stroke_with(cairo, (pen){INK, 1.2, SOLID});
        const double x = panel_to_picture(&plot->view, (vec2){0, 0}).x;
        draw_line(cairo, (vec2){x, 0}, (vec2){x, PICTURE.y}, (pen){GREY, 1, DASH_DOTTED});
    }
    cairo_restore(cairo);
    field_free(&distances);
    panel_draw_axes(cairo, &plot->view, plot->x_title, plot->y_title);
    draw_text(cairo, (vec2){plot->view.corner.x, plot->view.corner.y - 12},
              (lettering){.ink = INK, .size = 12}, "%s", plot->title);
    return good;
}

static void draw_colour_bar(cairo_t *cairo, const point_sample *sample) {
    const double low = lesser(sample->least.distance, 0),
                 high = greater(sample->greatest.distance, 0);
    const double left = BAR_CORNER.x, right = left + BAR_SIZE.x, bottom = BAR_CORNER.y + BAR_SIZE.y;
    const int bands = (int)BAR_SIZE.y / 4;
    for (int i = 0; i < bands; i++) {
        const double share = (i + 0.5) / bands;
        cairo_rectangle(cairo, left, bottom - 4 * i, BAR_SIZE.x, i + 1 < bands ? -5 : -4);
        set_colour(cairo, shade_colour(shade_of(sample, (1 - share) * low + share * high)));
        cairo_fill(cairo);
    }
    cairo_rectangle(cairo, left, BAR_CORNER.y, BAR_SIZE.x, BAR_SIZE.y);
    stroke_with(cairo, (pen){GREY, 1, SOLID});

    const ticks marks = ticks_between(low, high, 9);
    for (int i = 0; i < marks.count; i++) {
        const double value = tick_value(&marks, i);
        const double y = bottom - BAR_SIZE.y * ((value / 2 - low / 2) / (high / 2 - low / 2));
        draw_line(cairo, (vec2){right, y}, (vec2){right + 4, y}, (pen){GREY, 1, SOLID});
        draw_text(cairo, (vec2){right + 7, y}, (lettering){.ink = GREY, .size = 11}, "%.*g",
                  marks.digits, value);
    }
    draw_text(cairo, (vec2){left, BAR_CORNER.y - 12}, (lettering){.ink = INK, .size = 12},
              "distance");
}

static void describe_sample(const point_sample *sample, buffer *detail) {
    buffer_format(detail, "%" PRIu64 " point%s", sample->seen, plural(sample->count));
    if (sample->seen > sample->count)
        buffer_format(detail, ", of which %zu are drawn", sample->count);
    if (sample->seen)
        buffer_format(detail, "; the least and the greatest distance, %.5g and %.5g, are ringed",
                      sample->least.distance, sample->greatest.distance);
}

bool plot_cloud(const model *target, const point_sample *sample, picture_format format,
                output *file, messages *log) {
    const aq_vec3 origin = {0, 0, 0}, x = {1, 0, 0}, y = {0, 1, 0}, z = {0, 0, 1};
    scatter above = {{origin, x, y}, false, "Seen along z", "x", "y", FRAMES[0]};
    scatter beside = {{origin, x, z}, false, "Seen along y", "x", "z", FRAMES[1]};
    plane through_axis;
    if (plane_of_axis(target, &through_axis))
        beside = (scatter){through_axis,
                           true,
                           "Turned about the axis, with the surface in black",
                           "from the axis",
                           "along the axis",
                           FRAMES[1]};

    canvas picture = {.format = format, .file = file, .log = log};
    canvas_begin(&picture, PICTURE);
    buffer detail = {0};
    describe_sample(sample, &detail);
    draw_heading(picture.cairo, "Distance to", target, buffer_text(&detail));
    buffer_free(&detail);
    if (!draw_panel(picture.cairo, &above, target, sample) ||
        !draw_panel(picture.cairo, &beside, target, sample))
        set_memory_error(log);
    draw_colour_bar(picture.cairo, sample);
    return canvas_finish(&picture);
}
