/* A picture that becomes SVG or PNG, and the marks that it is made of. Lengths are in CSS pixels,
 * from the top left. */
#ifndef CLI_CANVAS_H
#define CLI_CANVAS_H

#include "plot/plot.h"

#include <cairo.h>

typedef struct vec2 {
    double x, y;
} vec2;

typedef struct colour {
    double red, green, blue;
} colour;

static const colour WHITE = {1, 1, 1}, INK = {0.13, 0.15, 0.18}, GREY = {0.42, 0.45, 0.50},
                    FAINT = {0.78, 0.81, 0.86}, PALE_BLUE = {0.87, 0.92, 0.98},
                    RED = {0.80, 0.20, 0.13};

typedef enum stroke_style { SOLID, DASHED, DASH_DOTTED } stroke_style;

typedef struct pen {
    colour ink;
    double width;
    stroke_style style;
} pen;

typedef struct lettering {
    colour ink;
    double size;
    double anchor; /* the share of the text that lies before its position: 0.5 centres it */
    bool bold, upwards;
} lettering;

typedef struct canvas {
    cairo_t *cairo;
    picture_format format;
    output *file;
    messages *log;
} canvas;

/* Set all but `cairo` first, and keep the canvas in place. A failure shows in canvas_finish. */
void canvas_begin(canvas *picture, vec2 size);
bool canvas_finish(canvas *picture);

void set_colour(cairo_t *cairo, colour ink);

/* Strokes the current path, and clears it. */
void stroke_with(cairo_t *cairo, pen line);

void draw_line(cairo_t *cairo, vec2 from, vec2 to, pen line);
void draw_dot(cairo_t *cairo, vec2 at, double radius, colour fill, colour rim);

/* `at` is at half the height of a capital. Returns the width. Any bytes may be in the text. */
__attribute__((format(printf, 4, 5))) double draw_text(cairo_t *cairo, vec2 at, lettering style,
                                                       const char *format, ...);

/* The model's name or else its type, and a line below them. */
void draw_heading(cairo_t *cairo, const char *lead, const model *target, const char *detail);

#endif
