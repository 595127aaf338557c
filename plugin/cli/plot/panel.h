/* A rectangle of a picture that shows part of a plane, at one scale along both axes. */
#ifndef CLI_PANEL_H
#define CLI_PANEL_H

#include "plot/canvas.h"

typedef struct extent {
    vec2 low, high;
} extent;

#define EMPTY_EXTENT ((extent){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

void extent_include(extent *range, vec2 point);

typedef struct panel {
    vec2 corner, size; /* in the picture */
    vec2 centre;       /* in the plane, whose y runs upwards */
    double unit;       /* the length of a pixel in the plane */
} panel;

/* Sets `centre` and `unit` so that the extent fits, with a margin. */
void panel_fit(panel *view, extent range);

vec2 panel_to_picture(const panel *view, vec2 point);
vec2 panel_to_plane(const panel *view, vec2 pixel);

/* Keeps drawing within the panel until cairo_restore. */
void panel_clip(cairo_t *cairo, const panel *view);

/* The frame, the ticks and the titles of the axes. */
void panel_draw_axes(cairo_t *cairo, const panel *view, const char *x_title, const char *y_title);

/* The least of 1, 2 and 5 times a power of ten that is not under `least`. */
double round_step(double least);

typedef struct ticks {
    double first, step; /* the i-th is at (first + i) * step */
    int count, digits;  /* for "%.*g" */
} ticks;

/* Round values from `low` to `high`, about `wanted` of them at most. */
ticks ticks_between(double low, double high, double wanted);

static inline double tick_value(const ticks *marks, int i) {
    return (marks->first + i) * marks->step + 0.0;
}

#endif
