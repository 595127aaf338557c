/* Solves the model of step.h, by the facets that hold its lowest point. */
#ifndef AQ_PAIR_STEP_SOLVER_H
#define AQ_PAIR_STEP_SOLVER_H

#include "pair/step.h"

/* Making n + x a unit vector takes the height off the curvature. In an overlap that can leave none,
 * and then the trust radius limits the step. */
static inline symmetric on_sphere(const step_model *model) {
    const symmetric curvature = model->curvature;
    return (symmetric){curvature.first - model->height, curvature.mixed,
                       curvature.second - model->height};
}

static inline tilt solve_one(step_model *model) {
    const tilt gradient = tilt_along(model->facets[0].across, 1, model->slope);
    symmetric matrix = on_sphere(model);
    model->facets[0].weight = 1;
    const double determinant = symmetric_determinant(matrix);
    if (determinant > 0 && matrix.first > 0) {
        const tilt x = symmetric_descent(matrix, determinant, gradient);
        if (tilt_dot(x, x) <= squared(model->trust)) return x;
    }
    const double damping = sqrt(tilt_dot(gradient, gradient)) / model->trust +
                           greater(-model->height, 0) +
                           1e-15 * lesser(model->curvature.first, model->curvature.second);
    matrix = model->curvature;
    matrix.first += damping;
    matrix.second += damping;
    const double damped = symmetric_determinant(matrix);
    return damped > 0 ? symmetric_descent(matrix, damped, gradient) : (tilt){0, 0};
}

/* Along the crease on which two facets tie. */
static inline tilt solve_two(step_model *model) {
    facet *const first = &model->facets[0], *const second = &model->facets[1];
    const tilt edge = tilt_along(second->across, -1, first->across);
    const double square = tilt_dot(edge, edge), drop = first->height - second->height;
    if (!(square > 1e-12 * drop * drop)) {
        first->weight = drop > 0 ? 1 : -1;
        second->weight = -first->weight;
        return (tilt){0, 0};
    }
    const symmetric matrix = on_sphere(model);
    const double inverse = 1 / square;
    const tilt crease = {-edge.second, edge.first}, bend = symmetric_times(matrix, crease);
    const tilt base = tilt_along(first->across, 1, model->slope);
    const tilt onto = tilt_along((tilt){0, 0}, drop * inverse, edge);
    const double pull = tilt_dot(crease, base) + tilt_dot(bend, onto);
    const double stiffness =
        greater(tilt_dot(crease, bend), fabs(pull) * sqrt(square) / model->trust);
    const tilt x = stiffness > 0 ? tilt_along(onto, -pull / stiffness, crease) : onto;
    second->weight = -tilt_dot(edge, tilt_along(base, 1, symmetric_times(matrix, x))) * inverse;
    first->weight = 1 - second->weight;
    return x;
}

/* The weights that blend three facets into `target`, times `area`, which it returns. */
static inline double blend_three(const facet *facets, tilt target, double shares[3]) {
    const tilt to_second = tilt_along(facets[1].across, -1, facets[0].across);
    const tilt to_third = tilt_along(facets[2].across, -1, facets[0].across);
    const tilt to_target = tilt_along(target, -1, facets[0].across);
    const double area = tilt_cross(to_second, to_third);
    shares[1] = tilt_cross(to_target, to_third);
    shares[2] = tilt_cross(to_second, to_target);
    shares[0] = area - shares[1] - shares[2];
    return area;
}

/* Three facets in a line, as parallel edges give, have no common point. One on the line between
 * the other two is either above them, and then the one farther from the answer goes, or of no use.
 */
static inline void weigh_in_line(step_model *model) {
    facet *const facets = model->facets;
    const tilt line = tilt_along(facets[1].across, -1, facets[0].across);
    const double at_new = tilt_dot(line, facets[2].across);
    const double at_first = tilt_dot(line, facets[0].across);
    const double at_second = tilt_dot(line, facets[1].across);
    const bool first_goes = at_new < at_first || (at_new <= at_second && at_new < 0);
    facets[0].weight = first_goes ? -1 : 1;
    facets[1].weight = -facets[0].weight;
    facets[2].weight = 1;
}

/* At the vertex where three facets tie. */
static inline tilt solve_three(step_model *model) {
    facet *const facets = model->facets;
    const tilt to_second = tilt_along(facets[1].across, -1, facets[0].across);
    const tilt to_third = tilt_along(facets[2].across, -1, facets[0].across);
    const double area = tilt_cross(to_second, to_third);
    if (!(squared(area) > 1e-24 * tilt_dot(to_second, to_second) * tilt_dot(to_third, to_third))) {
        weigh_in_line(model);
        return (tilt){0, 0};
    }
    const double inverse = 1 / area;
    const double drop_second = (facets[0].height - facets[1].height) * inverse;
    const double drop_third = (facets[0].height - facets[2].height) * inverse;
    const tilt x = {drop_second * to_third.second - drop_third * to_second.second,
                    drop_third * to_second.first - drop_second * to_third.first};
    /* A vertex far away must not look better than it is for want of curvature. */
    const double reach = tilt_dot(x, x) / squared(model->trust);
    const double damping = reach > 1 ? greater(model->height, 0) + sqrt(fabs(area)) : 0;
    const tilt pull = tilt_along(model->slope, 1, symmetric_times(on_sphere(model), x));
    double shares[3];
    blend_three(facets, tilt_along((tilt){-pull.first, -pull.second}, -damping, x), shares);
    for (int i = 0; i < 3; i++) facets[i].weight = shares[i] * inverse;
    return x;
}

/* The ratio test of the simplex method: the facet whose weight runs out first as the new one's
 * grows. */
static inline int leaving_for_fourth(const step_model *model) {
    double shares[3];
    const double area = blend_three(model->facets, model->facets[3].across, shares);
    int leaving = 0;
    double most = -INFINITY;
    for (int i = 0; i < 3; i++) {
        const double rate = (area < 0 ? -shares[i] : shares[i]) / (model->facets[i].weight + 1e-30);
        leaving = rate > most ? i : leaving;
        most = greater(rate, most);
    }
    return leaving;
}

static inline void drop_facet(step_model *model, int index) {
    model->count--;
    for (int i = index; i < model->count; i++) model->facets[i] = model->facets[i + 1];
}

static inline bool drop_hindrance(step_model *model) {
    int worst = 0;
    for (int i = 1; i < model->count; i++)
        if (model->facets[i].weight < model->facets[worst].weight) worst = i;
    if (model->facets[worst].weight >= 0) return false;
    drop_facet(model, worst);
    return true;
}

/* The best tilt on which the model's facets tie. It drops those that hinder, and sets the weights
 * of the rest. Of four, the last is kept. */
static inline tilt model_solve(step_model *model) {
    if (model->count == 4) drop_facet(model, leaving_for_fourth(model));
    if (model->count == 3) {
        const tilt x = solve_three(model);
        if (!drop_hindrance(model)) return x;
    }
    if (model->count == 2) {
        const tilt x = solve_two(model);
        if (!drop_hindrance(model)) return x;
    }
    return solve_one(model);
}

#endif
