#include "plot/panel.h"

#include "vec3.h"

static const double MARGIN = 1.16, TICK = 4, TICK_SPACING = 48;

void extent_include(extent *range, vec2 point) {
    range->low = (vec2){lesser(point.x, range->low.x), lesser(point.y, range->low.y)};
    range->high = (vec2){greater(point.x, range->high.x), greater(point.y, range->high.y)};
}

void panel_fit(panel *view, extent range) {
    if (!(range.low.x <= range.high.x)) range = (extent){{-1, -1}, {1, 1}};
    /* Each is divided first, as the sum or the difference may overflow. */
    view->centre = (vec2){range.low.x / 2 + range.high.x / 2, range.low.y / 2 + range.high.y / 2};
    const double unit = greater(range.high.x / view->size.x - range.low.x / view->size.x,
                                range.high.y / view->size.y - range.low.y / view->size.y);
    const double resolution = 1e-13 * greater(fabs(view->centre.x), fabs(view->centre.y));
    view->unit = greater(unit > 1e-300 ? MARGIN * unit : 2 / view->size.y, resolution);
}

vec2 panel_to_picture(const panel *view, vec2 point) {
    /* Cairo's coordinates are fixed-point numbers. */
    const double right = clamped((point.x - view->centre.x) / view->unit, -1e4, 1e4);
    const double up = clamped((point.y - view->centre.y) / view->unit, -1e4, 1e4);
    return (vec2){view->corner.x + view->size.x / 2 + right,
                  view->corner.y + view->size.y / 2 - up};
}

vec2 panel_to_plane(const panel *view, vec2 pixel) {
    return (vec2){view->centre.x + (pixel.x - view->corner.x - view->size.x / 2) * view->unit,
                  view->centre.y - (pixel.y - view->corner.y - view->size.y / 2) * view->unit};
}

void panel_clip(cairo_t *cairo, const panel *view) {
    cairo_save(cairo);
    cairo_rectangle(cairo, view->corner.x, view->corner.y, view->size.x, view->size.y);
    cairo_clip(cairo);
}

double round_step(double least) {
    const double decade = pow(10, floor(log10(least)));
    const double ratio = least / decade;
    return decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

ticks ticks_between(double low, double high, double wanted) {
    const double step = round_step(high / wanted - low / wanted);
    const double largest = greater(fabs(low), fabs(high));
    const double first = ceil(low / step), count = floor(high / step) - first + 1;
    if (!(count >= 1 && count <= 2 * wanted + 2)) return (ticks){0};
    /* Enough digits to tell them apart, and to keep plain numbers up to 99999. */
    const double digits = clamped(floor(log10(largest)) - floor(log10(step)) + 1, 5, 15);
    return (ticks){first, step, (int)count, (int)digits};
}

/* Long labels need more room. */
static ticks horizontal_ticks(const panel *view, double low, double high) {
    const ticks dense = ticks_between(low, high, view->size.x / TICK_SPACING);
    const int longest = snprintf(NULL, 0, "%.*g", dense.digits, tick_value(&dense, 0));
    return ticks_between(low, high, view->size.x / greater(TICK_SPACING, 8.0 * (longest + 2)));
}

void panel_draw_axes(cairo_t *cairo, const panel *view, const char *x_title, const char *y_title) {
    const double left = view->corner.x, top = view->corner.y;
    const double right = left + view->size.x, bottom = top + view->size.y;
    const vec2 low = panel_to_plane(view, (vec2){left, bottom});
    const vec2 high = panel_to_plane(view, (vec2){right, top});
    const pen line = {GREY, 1, SOLID};
    cairo_rectangle(cairo, left, top, view->size.x, view->size.y);
    stroke_with(cairo, line);

    const ticks across = horizontal_ticks(view, low.x, high.x);
    for (int i = 0; i < across.count; i++) {
        const double value = tick_value(&across, i);
        const double x = panel_to_picture(view, (vec2){value, low.y}).x;
        draw_line(cairo, (vec2){x, bottom}, (vec2){x, bottom + TICK}, line);
        draw_text(cairo, (vec2){x, bottom + 14}, (lettering){GREY, 11, .anchor = 0.5}, "%.*g",
                  across.digits, value);
    }
    const ticks up = ticks_between(low.y, high.y, view->size.y / TICK_SPACING);
    double widest = 0;
    for (int i = 0; i < up.count; i++) {
        const double value = tick_value(&up, i);
        const double y = panel_to_picture(view, (vec2){low.x, value}).y;
        draw_line(cairo, (vec2){left - TICK, y}, (vec2){left, y}, line);
        widest = greater(widest,
                         draw_text(cairo, (vec2){left - 7, y}, (lettering){GREY, 11, .anchor = 1},
                                   "%.*g", up.digits, value));
    }
    draw_text(cairo, (vec2){(left + right) / 2, bottom + 34}, (lettering){INK, 12, .anchor = 0.5},
              "%s", x_title);
    draw_text(cairo, (vec2){greater(left - widest - 20, 8), (top + bottom) / 2},
              (lettering){INK, 12, .anchor = 0.5, .upwards = true}, "%s", y_title);
}
