/* The distance's gradient over the surface is the partner's normal, and its Hessian comes from
 * differences of that. */
#include "pair/step.h"
#include "pair/surface_search.h"

enum { POLISH_STEPS = 8 };

/* A move is a turn about the axis, and a slide along the profile in units of `scale`. */
typedef struct walk {
    const surface *sheet;
    partner *other;
    double scale;
    uint32_t steps;
} walk;

static planar profile_tangent(const aq_shape *shape, planar section) {
    const aq_rim here = {section.rho, section.z};
    const planar normal = rim_normal(shape, here);
    return (planar){-normal.z, normal.rho};
}

static sample moved(walk *path, const sample *from, tilt move) {
    const aq_shape *const shape = path->sheet->shape;
    const planar around = {-from->heading.z, from->heading.rho};
    const planar heading =
        planar_unit_or(planar_along(from->heading, move.first, around), from->heading);
    planar section = from->section;
    if (move.second != 0) {
        section = planar_along(section, move.second * path->scale, profile_tangent(shape, section));
        section.rho = greater(section.rho, 0);
        section = aqi_side_nearest(shape->type, &shape->profile, section).foot.point;
    }
    path->steps++;
    return aqi_partner_sample(path->other, path->sheet->pose, section, heading);
}

static tilt gradient_at(const walk *path, const sample *at) {
    const aq_vec3 normal = direction_to_local(path->sheet->pose, at->near.normal);
    const planar flat = {normal.x, normal.y};
    tilt gradient = {at->section.rho * planar_cross(at->heading, flat), 0};
    if (path->sheet->part == PART_SIDE)
        gradient.second =
            path->scale * planar_dot(profile_tangent(path->sheet->shape, at->section),
                                     (planar){planar_dot(at->heading, flat), normal.z});
    return gradient;
}

/* One way alone where the other has no curvature, as along a line or a ring of minima. */
static tilt newton_move(symmetric hessian, tilt gradient) {
    const double determinant = symmetric_determinant(hessian);
    if (hessian.first > 0 && determinant > 1e-9 * squared(hessian.first + hessian.second))
        return symmetric_descent(hessian, determinant, gradient);
    if (hessian.first > fabs(hessian.second)) return (tilt){-gradient.first / hessian.first, 0};
    if (hessian.second > 0) return (tilt){0, -gradient.second / hessian.second};
    return (tilt){-copysign(1, gradient.first), 0};
}

static symmetric hessian_at(walk *path, const sample *at, tilt gradient) {
    const double nudge = 1e-7;
    const sample turned = moved(path, at, (tilt){nudge, 0});
    const tilt by_turn = tilt_along(gradient_at(path, &turned), -1, gradient);
    if (path->sheet->part != PART_SIDE) return (symmetric){by_turn.first / nudge, 0, 0};
    const double slide = at->section.z > path->sheet->shape->centre.z ? -nudge : nudge;
    const sample slid = moved(path, at, (tilt){0, slide});
    return (symmetric){by_turn.first / nudge, by_turn.second / nudge,
                       (gradient_at(path, &slid).second - gradient.second) / slide};
}

uint32_t aqi_polish_sample(const surface *sheet, partner *other, sample *best) {
    walk path = {sheet, other, sheet->shape->reach, 0};
    const double rounding = other->limits.rounding;
    double trust = 0.7;
    for (int step = 0; step < POLISH_STEPS; step++) {
        const tilt gradient = gradient_at(&path, best);
        if (tilt_dot(gradient, gradient) <= squared(1e-12 * path.scale)) break;
        tilt move = newton_move(hessian_at(&path, best, gradient), gradient);
        const double length = sqrt(tilt_dot(move, move));
        if (length > trust) move = tilt_along((tilt){0, 0}, trust / length, move);
        const sample next = moved(&path, best, move);
        const bool better = next.near.distance < best->near.distance - rounding;
        if (next.near.distance <= best->near.distance + rounding) *best = next;
        if (length < 1e-6 || (!better && trust < 0.7)) break;
        if (!better) trust = 0.3 * lesser(length, trust);
    }
    return path.steps;
}
