#include "plot/field.h"

#include "shapes/measure.h"
#include "vec3.h"

#include <stdlib.h>
#include <string.h>

/* Cells of one pixel reach this far past the panel; the outermost count as outside. */
enum { BORDER = 4 };

/* How far a drawn contour may stray from the traced one, in pixels. */
static const double STRAY = 0.08;

bool plane_of_axis(const model *target, plane *section) {
    const aq_shape *shape = &target->shape;
    if (target->kind == MODEL_SURFACE) {
        aq_vec3 other;
        section->origin = point_to_parent(&target->pose, target->surface.centre);
        section->up = direction_to_parent(&target->pose, target->surface.axis);
        vec3_basis(section->up, &section->right, &other);
        return true;
    }
    const bool round = shape->type != AQ_SHAPE_BOX && shape->type != AQ_SHAPE_HULL;
    *section = (plane){round ? shape->pose.position : point_to_parent(&shape->pose, shape->centre),
                       shape->pose.x_axis, shape->pose.z_axis};
    return round;
}

vec2 plane_coordinates(const plane *section, aq_vec3 point) {
    const aq_vec3 offset = vec3_sub(point, section->origin);
    return (vec2){vec3_dot(offset, section->right), vec3_dot(offset, section->up)};
}

void extent_include_model(extent *range, const model *target, const plane *section) {
    if (target->kind == MODEL_SHAPE) {
        for (int i = 0; i < 4; i++) {
            const aq_vec3 way = vec3_scale(i < 2 ? section->right : section->up, i % 2 ? 1 : -1);
            extent_include(range,
                           plane_coordinates(section, aq_shape_support(&target->shape, way)));
        }
        return;
    }
    /* Sizes that do not apply are 0. A cylinder has no point of its axis to show. */
    const aq_quadric *surface = &target->surface;
    const double across = surface->radius + 1.5 * surface->a + 2 * surface->focal_length;
    if (surface->type == AQ_QUADRIC_CYLINDER) {
        range->low.x = lesser(range->low.x, -across);
        range->high.x = greater(range->high.x, across);
        return;
    }
    const double along = surface->type == AQ_QUADRIC_SPHERE
                             ? surface->radius
                             : surface->polar_radius + 1.5 * surface->c;
    extent_include(range, (vec2){-across, -along});
    extent_include(range, (vec2){across, along + surface->focal_length});
}

static vec2 pixel_of(const field *distances, double column, double row) {
    return (vec2){distances->view.corner.x + column - BORDER,
                  distances->view.corner.y + row - BORDER};
}

bool field_sample(field *distances, const model *target, const plane *section, const panel *view) {
    const int columns = (int)view->size.x + 2 * BORDER + 1,
              rows = (int)view->size.y + 2 * BORDER + 1;
    const size_t width = (size_t)columns, count = width * (size_t)rows;
    /* Some sample lies within 0.71 pixels of any point, so at that level nothing is too thin to
     * show. */
    *distances = (field){*view,
                         columns,
                         rows,
                         malloc(count * sizeof(double)),
                         malloc(count * sizeof(bool)),
                         0.71 * view->unit};
    aq_vec3 *points = malloc(width * sizeof *points);
    const bool good = distances->values && distances->visited && points;
    for (int row = 0; good && row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            const vec2 at = panel_to_plane(view, pixel_of(distances, column, row));
            points[column] =
                vec3_along(vec3_along(section->origin, at.x, section->right), at.y, section->up);
        }
        model_distances(target, points, width, distances->values + (size_t)row * width);
    }
    free(points);
    return good;
}

void field_free(field *distances) {
    free(distances->values);
    free(distances->visited);
}

/* Where a contour passes between a sample that is under the level and a neighbour that is not. */
typedef struct crossing {
    int column, row;
    int right, down; /* the step to that neighbour */
} crossing;

static size_t index_of(const field *distances, int column, int row) {
    return (size_t)row * (size_t)distances->columns + (size_t)column;
}

static bool is_under(const field *distances, int column, int row, double level) {
    return column > 0 && row > 0 && column < distances->columns - 1 && row < distances->rows - 1 &&
           distances->values[index_of(distances, column, row)] < level;
}

static vec2 crossing_point(const field *distances, crossing at, double level) {
    const double under = distances->values[index_of(distances, at.column, at.row)];
    const double over =
        distances->values[index_of(distances, at.column + at.right, at.row + at.down)];
    const double share = over >= level ? clamped((level - under) / (over - under), 0, 1) : 1;
    return pixel_of(distances, at.column + share * at.right, at.row + share * at.down);
}

/* Marching squares: through the square of samples on one hand, to the side where the contour
 * leaves. */
static crossing next_crossing(const field *distances, crossing at, double level) {
    const int right = -at.down, down = at.right;
    if (is_under(distances, at.column + at.right + right, at.row + at.down + down, level))
        return (crossing){at.column + at.right + right, at.row + at.down + down, -right, -down};
    if (is_under(distances, at.column + right, at.row + down, level))
        return (crossing){at.column + right, at.row + down, at.right, at.down};
    return (crossing){at.column, at.row, right, down};
}

/* A point is kept where the contour has bent away from the way it left the last one kept. */
static void trace_loop(cairo_t *cairo, const field *distances, crossing start, double level) {
    vec2 kept = crossing_point(distances, start, level), last = kept, way = {0, 0};
    cairo_move_to(cairo, kept.x, kept.y);
    crossing at = start;
    do {
        if (at.right == 1) distances->visited[index_of(distances, at.column, at.row)] = true;
        at = next_crossing(distances, at, level);
        const vec2 point = crossing_point(distances, at, level);
        const double aside = way.x * (point.y - kept.y) - way.y * (point.x - kept.x);
        const double onwards = way.x * (point.x - last.x) + way.y * (point.y - last.y);
        if (fabs(aside) > 4 * STRAY || onwards < 0) {
            kept = last;
            way = (vec2){0, 0};
            cairo_line_to(cairo, kept.x, kept.y);
        }
        const double length = hypot(point.x - kept.x, point.y - kept.y);
        if (way.x == 0 && way.y == 0 && length > 0.25)
            way = (vec2){(point.x - kept.x) / length, (point.y - kept.y) / length};
        last = point;
    } while (at.column != start.column || at.row != start.row || at.right != 1);
    cairo_close_path(cairo);
}

void field_trace(cairo_t *cairo, const field *distances, double level) {
    memset(distances->visited, 0, index_of(distances, 0, distances->rows) * sizeof(bool));
    for (int row = 1; row < distances->rows - 1; row++)
        for (int column = 1; column < distances->columns - 1; column++)
            if (is_under(distances, column, row, level) &&
                !is_under(distances, column + 1, row, level) &&
                !distances->visited[index_of(distances, column, row)])
                trace_loop(cairo, distances, (crossing){column, row, 1, 0}, level);
}
