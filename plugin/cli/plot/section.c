#include "plot/field.h"
#include "shapes/measure.h"
#include "vec3.h"

static const vec2 PICTURE = {860, 600};
static const panel FRAME = {.corner = {84, 72}, .size = {540, 472}};
static const double LEGEND_X = 648, LEGEND_STEP = 24, CONTOUR_PIXELS = 22, SLENDER = 20;

static const pen SURFACE_PEN = {{0.10, 0.36, 0.66}, 2, SOLID};

typedef struct section_plot {
    const model *target;
    aq_vec3 point;
    aq_proximity nearest;
    aq_feet feet; /* the first is the nearest point, also for a finite shape */
    plane cut;
    bool has_axis;
    panel view;
    double contour_step;
} section_plot;

/* The part of `v` across a unit vector, made unit; or `fallback` where rounding is all there is. */
static aq_vec3 unit_across(aq_vec3 v, aq_vec3 unit, aq_vec3 fallback) {
    v = vec3_unit_or(v, unit);
    const aq_vec3 across = vec3_along(v, -vec3_dot(v, unit), unit);
    return vec3_length(across) > 1e-9 ? vec3_unit(across) : fallback;
}

static void choose_plane(section_plot *plot) {
    plane *cut = &plot->cut;
    plot->has_axis = plane_of_axis(plot->target, cut);
    if (!plot->has_axis) {
        /* Through the point, the nearest point and the centre. */
        aq_vec3 first, second;
        vec3_basis(plot->nearest.normal, &first, &second);
        cut->right = plot->nearest.normal;
        cut->up = unit_across(vec3_sub(plot->point, cut->origin), cut->right, second);
        return;
    }
    /* For a point on the axis, the feet show which plane they were sought in. */
    for (int i = plot->feet.count - 1; i >= 0; i--)
        cut->right =
            unit_across(vec3_sub(plot->feet.feet[i].point, cut->origin), cut->up, cut->right);
    cut->right = unit_across(vec3_sub(plot->point, cut->origin), cut->up, cut->right);
}

static void choose_view(section_plot *plot) {
    extent range = EMPTY_EXTENT;
    const vec2 point = plane_coordinates(&plot->cut, plot->point);
    extent_include(&range, point);
    for (int i = 0; i < plot->feet.count; i++)
        extent_include(&range, plane_coordinates(&plot->cut, plot->feet.feet[i].point));
    const extent way = range;
    extent_include_model(&range, plot->target, &plot->cut);
    /* The whole of a long pipe would be a line, so this shows the stretch beside the point. */
    const double width = range.high.x - range.low.x;
    if (plot->has_axis && width > 0 && range.high.y - range.low.y > SLENDER * width) {
        range.low.y = greater(range.low.y, way.low.y - width);
        range.high.y = lesser(range.high.y, way.high.y + width);
    }
    plot->view = FRAME;
    panel_fit(&plot->view, range);
    plot->contour_step = round_step(CONTOUR_PIXELS * plot->view.unit);
}

static vec2 pixel_of(const section_plot *plot, aq_vec3 point) {
    return panel_to_picture(&plot->view, plane_coordinates(&plot->cut, point));
}

static void draw_shape(cairo_t *cairo, const section_plot *plot, const field *distances) {
    field_trace(cairo, distances, distances->outline);
    set_colour(cairo, PALE_BLUE);
    cairo_fill(cairo);

    /* No distance in the panel differs from the one at its middle by more than its diagonal. */
    const double middle =
        distances->values[distances->rows / 2 * distances->columns + distances->columns / 2];
    const int reach = (int)(hypot(FRAME.size.x, FRAME.size.y) / 2 / CONTOUR_PIXELS) + 2;
    for (int i = -reach; i <= reach; i++) {
        const double level = (round(middle / plot->contour_step) + i) * plot->contour_step;
        if (level != 0) field_trace(cairo, distances, level);
    }
    stroke_with(cairo, (pen){FAINT, 0.9, SOLID});

    if (plot->has_axis) {
        const double x = pixel_of(plot, plot->cut.origin).x;
        draw_line(cairo, (vec2){x, 0}, (vec2){x, PICTURE.y}, (pen){GREY, 1, DASH_DOTTED});
    }
    field_trace(cairo, distances, distances->outline);
    stroke_with(cairo, SURFACE_PEN);
}

static void draw_foot(cairo_t *cairo, vec2 from, vec2 foot, bool nearest) {
    draw_line(cairo, from, foot, nearest ? (pen){RED, 2, SOLID} : (pen){INK, 1, DASHED});
    draw_dot(cairo, foot, 4, nearest ? RED : WHITE, nearest ? RED : INK);
}

static bool hides_behind_nearer_foot(const section_plot *plot, int index) {
    const vec2 foot = pixel_of(plot, plot->feet.feet[index].point);
    for (int i = 0; i < index; i++) {
        const vec2 nearer = pixel_of(plot, plot->feet.feet[i].point);
        if (hypot(foot.x - nearer.x, foot.y - nearer.y) < 4) return true;
    }
    return false;
}

static void draw_feet(cairo_t *cairo, const section_plot *plot) {
    const vec2 point = pixel_of(plot, plot->point);
    for (int i = plot->feet.count - 1; i >= 0; i--) {
        const vec2 foot = pixel_of(plot, plot->feet.feet[i].point);
        draw_foot(cairo, point, foot, i == 0);
        if (plot->feet.count == 1 || hides_behind_nearer_foot(plot, i)) continue;
        /* Past the foot along its normal, where no line runs. */
        const double angle = atan2(foot.y - point.y, foot.x - point.x);
        draw_text(cairo, (vec2){foot.x + 14 * cos(angle), foot.y + 14 * sin(angle)},
                  (lettering){i ? INK : RED, 12, .anchor = 0.5, .bold = true}, "%d", i + 1);
    }
    draw_dot(cairo, point, 5, INK, WHITE);
}

static void draw_legend(cairo_t *cairo, const section_plot *plot) {
    const lettering words = {.ink = INK, .size = 12};
    const double left = LEGEND_X, right = LEGEND_X + 26, text = LEGEND_X + 38;
    double y = FRAME.corner.y + 10;
    draw_dot(cairo, (vec2){right, y}, 5, INK, WHITE);
    draw_text(cairo, (vec2){text, y}, words, "the point");
    for (int i = 0; i < plot->feet.count; i++) {
        y += LEGEND_STEP;
        draw_foot(cairo, (vec2){left, y}, (vec2){right, y}, i == 0);
        if (plot->feet.count == 1)
            draw_text(cairo, (vec2){text, y}, words, "nearest, at %.5g",
                      plot->feet.feet[i].distance);
        else
            draw_text(cairo, (vec2){text, y}, words, "foot %d, at %.5g", i + 1,
                      plot->feet.feet[i].distance);
    }
    y += 1.5 * LEGEND_STEP;
    draw_line(cairo, (vec2){left, y}, (vec2){right + 4, y}, SURFACE_PEN);
    draw_text(cairo, (vec2){text, y}, words, "surface");
    y += LEGEND_STEP;
    draw_line(cairo, (vec2){left, y}, (vec2){right + 4, y}, (pen){PALE_BLUE, 13, SOLID});
    draw_text(cairo, (vec2){text, y}, words, "inside");
    y += LEGEND_STEP;
    draw_line(cairo, (vec2){left, y}, (vec2){right + 4, y}, (pen){FAINT, 1.2, SOLID});
    draw_text(cairo, (vec2){text, y}, words, "distance, every %g", plot->contour_step);
    if (!plot->has_axis) return;
    y += LEGEND_STEP;
    draw_line(cairo, (vec2){left, y}, (vec2){right + 4, y}, (pen){GREY, 1, DASH_DOTTED});
    draw_text(cairo, (vec2){text, y}, words, "axis");
}

static void draw_section(cairo_t *cairo, const section_plot *plot, const field *distances) {
    const char *feet_case = aq_feet_case_name(plot->feet.feet_case);
    char detail[200];
    snprintf(detail, sizeof detail, "The point (%.7g, %.7g, %.7g) is at distance %.7g%s%s",
             plot->point.x, plot->point.y, plot->point.z, plot->nearest.distance,
             feet_case ? "; case " : "", feet_case ? feet_case : "");
    draw_heading(cairo, "Section of", plot->target, detail);
    panel_clip(cairo, &plot->view);
    draw_shape(cairo, plot, distances);
    draw_feet(cairo, plot);
    cairo_restore(cairo);
    panel_draw_axes(cairo, &plot->view,
                    plot->has_axis ? "across the axis" : "along the normal, from the centre",
                    plot->has_axis ? "along the axis" : "across the normal");
    draw_legend(cairo, plot);
}

bool plot_section(const model *target, aq_vec3 point, picture_format format, output *file,
                  messages *log) {
    section_plot plot = {.target = target,
                         .point = point,
                         .nearest = model_nearest(target, point),
                         .feet = model_feet(target, point)};
    if (!plot.feet.count)
        plot.feet = (aq_feet){AQ_CASE_NONE, 1, {{fabs(plot.nearest.distance), plot.nearest.point}}};
    choose_plane(&plot);
    choose_view(&plot);

    field distances;
    bool good = field_sample(&distances, target, &plot.cut, &plot.view) || refuse_memory(log);
    if (good) {
        canvas picture = {.format = format, .file = file, .log = log};
        canvas_begin(&picture, PICTURE);
        draw_section(picture.cairo, &plot, &distances);
        good = canvas_finish(&picture);
    }
    field_free(&distances);
    return good;
}
