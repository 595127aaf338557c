#include "plot/canvas.h"

#include "vec3.h"

#include <cairo-svg.h>
#include <stdarg.h>

static const double PNG_SCALE = 1.5;
enum { MAX_NAME_CHARACTERS = 48 };

bool picture_format_of(const char *path, picture_format *format, messages *log) {
    *format = span_ends_with(span_of(path), ".png") ? PICTURE_PNG : PICTURE_SVG;
    return *format == PICTURE_PNG || span_ends_with(span_of(path), ".svg") ||
           refuse(log, "--plot needs a file that ends in .svg or .png, not '%s'", path);
}

static cairo_status_t write_bytes(void *closure, const unsigned char *bytes, unsigned count) {
    const canvas *picture = closure;
    return output_write(picture->file, (const char *)bytes, count, picture->log)
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_WRITE_ERROR;
}

void canvas_begin(canvas *picture, vec2 size) {
    cairo_surface_t *surface;
    if (picture->format == PICTURE_SVG) {
        surface = cairo_svg_surface_create_for_stream(write_bytes, picture, size.x, size.y);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    } else {
        surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(PNG_SCALE * size.x),
                                             (int)(PNG_SCALE * size.y));
        cairo_surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
    }
    picture->cairo = cairo_create(surface);
    cairo_surface_destroy(surface);

    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(picture->cairo, options);
    cairo_font_options_destroy(options);
    cairo_set_line_join(picture->cairo, CAIRO_LINE_JOIN_ROUND);
    set_colour(picture->cairo, WHITE);
    cairo_paint(picture->cairo);
}

bool canvas_finish(canvas *picture) {
    cairo_surface_t *surface = cairo_get_target(picture->cairo);
    cairo_status_t status = cairo_status(picture->cairo);
    if (status == CAIRO_STATUS_SUCCESS && picture->format == PICTURE_PNG)
        status = cairo_surface_write_to_png_stream(surface, write_bytes, picture);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS) status = cairo_surface_status(surface);
    cairo_destroy(picture->cairo);

    if (status != CAIRO_STATUS_SUCCESS)
        return refuse(picture->log, "cannot draw the plot: %s", cairo_status_to_string(status));
    return !picture->log->failed;
}

void set_colour(cairo_t *cairo, colour ink) {
    cairo_set_source_rgb(cairo, ink.red, ink.green, ink.blue);
}

void stroke_with(cairo_t *cairo, pen line) {
    static const double dashes[] = {5, 3, 1.5, 3};
    static const int dash_counts[] = {[SOLID] = 0, [DASHED] = 2, [DASH_DOTTED] = 4};
    set_colour(cairo, line.ink);
    cairo_set_line_width(cairo, line.width);
    cairo_set_dash(cairo, dashes, dash_counts[line.style], 0);
    cairo_stroke(cairo);
}

void draw_line(cairo_t *cairo, vec2 from, vec2 to, pen line) {
    cairo_move_to(cairo, from.x, from.y);
    cairo_line_to(cairo, to.x, to.y);
    stroke_with(cairo, line);
}

void draw_dot(cairo_t *cairo, vec2 at, double radius, colour fill, colour rim) {
    cairo_new_path(cairo);
    cairo_arc(cairo, at.x, at.y, radius, 0, 2 * AQ_PI);
    set_colour(cairo, fill);
    cairo_fill_preserve(cairo);
    stroke_with(cairo, (pen){rim, 1.4, SOLID});
}

double draw_text(cairo_t *cairo, vec2 at, lettering style, const char *format, ...) {
    char text[256];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    text_make_printable(text);

    cairo_save(cairo);
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           style.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, style.size);
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, text, &extents);
    cairo_translate(cairo, at.x, at.y);
    if (style.upwards) cairo_rotate(cairo, -AQ_PI / 2);
    cairo_move_to(cairo, -style.anchor * extents.x_advance, 0.36 * style.size);
    set_colour(cairo, style.ink);
    cairo_show_text(cairo, text);
    cairo_new_path(cairo);
    cairo_restore(cairo);
    return extents.x_advance;
}

/* As "a hyperboloid of one sheet". */
static void describe(const model *target, buffer *words) {
    const char *type = model_type_name(target);
    buffer_append_text(words, type[0] == 'o' ? "an " : "a ");
    if (target->kind == MODEL_SHAPE && target->shape.thickness > 0)
        buffer_append_text(words, "hollow ");
    for (const char *at = type; *at; at++) {
        if (*at != '_')
            buffer_append(words, at, 1);
        else
            buffer_append_text(words, span_is((span){type, at}, "hyperboloid") ? " of " : " ");
    }
}

/* As much of a name as a heading has room for. */
static void shorten(const char *name, buffer *words) {
    const char *end = name;
    for (int characters = 0; *end; end++)
        if ((*end & 0xC0) != 0x80 && characters++ == MAX_NAME_CHARACTERS) break;
    buffer_format(words, "%.*s%s", (int)(end - name), name, *end ? "…" : "");
}

void draw_heading(cairo_t *cairo, const char *lead, const model *target, const char *detail) {
    buffer words = {0};
    if (target->name)
        shorten(target->name, &words);
    else
        describe(target, &words);
    draw_text(cairo, (vec2){24, 26}, (lettering){.ink = INK, .size = 17, .bold = true}, "%s %s",
              lead, buffer_text(&words));
    draw_text(cairo, (vec2){24, 50}, (lettering){.ink = GREY, .size = 12.5}, "%s", detail);
    buffer_free(&words);
}
