#include "quadric/principal.h"

#define MAX_POWERS 48

static const symmetric zero = {0, 0, 0, 0, 0, 0};

static double determinant_of(const symmetric *m) {
    return vec3_dot(vec3(m->xx, m->xy, m->xz),
                    vec3_cross(vec3(m->xy, m->yy, m->yz), vec3(m->xz, m->yz, m->zz)));
}

/* The form less a third of its trace. Differences come first, as they are exact near a sphere. */
static symmetric deviator_of(const symmetric *form) {
    const double xy = form->xx - form->yy, yz = form->yy - form->zz, zx = form->zz - form->xx;
    const double third = 1.0 / 3;
    return (symmetric){(xy - zx) * third, (yz - xy) * third, (zx - yz) * third,
                       form->xy,          form->yz,          form->xz};
}

/* m + by n + shift I */
static symmetric symmetric_combined(const symmetric *m, double by, const symmetric *n,
                                    double shift) {
    return (symmetric){m->xx + by * n->xx + shift, m->yy + by * n->yy + shift,
                       m->zz + by * n->zz + shift, m->xy + by * n->xy,
                       m->yz + by * n->yz,         m->xz + by * n->xz};
}

/* Σ mij² */
static double symmetric_squares(const symmetric *m) {
    return vec3_length_squared(symmetric_diagonal(m)) + 2 * vec3_length_squared(symmetric_mixed(m));
}

static aq_vec3 leading_row(const symmetric *m) {
    if (m->xx >= greater(m->yy, m->zz)) return vec3(m->xx, m->xy, m->xz);
    return m->yy >= m->zz ? vec3(m->xy, m->yy, m->yz) : vec3(m->xz, m->yz, m->zz);
}

/* An axisymmetric deviator has the eigenvalues −t, −t and 2t, so its size and determinant give t.
 * Products with (C + t I) / 3t then shrink the axis's error by about the asymmetry over 3t each,
 * and by 0.37 where the three eigenvalues are evenly spread. */
principal aqi_nearest_principal(const symmetric *form, double largest) {
    const symmetric c = deviator_of(form);
    const double rough = copysign(sqrt(symmetric_squares(&c) / 6), determinant_of(&c));
    const symmetric projector = symmetric_combined(&zero, 1 / (3 * rough), &c, 1.0 / 3);
    aq_vec3 axis = leading_row(&projector);
    for (int power = 0; power < MAX_POWERS; ++power) {
        const aq_vec3 last = axis;
        axis = symmetric_times(&projector, last);
        if (vec3_sum_norm(vec3_cross(axis, last)) <= DBL_EPSILON) break;
    }
    /* Divided, so that a coordinate axis comes out exactly. */
    axis = oriented(axis);
    const double length = vec3_length(axis);
    axis = vec3(axis.x / length, axis.y / length, axis.z / length);

    const double t = vec3_dot(axis, symmetric_times(&c, axis)) / 2;
    const symmetric outer = {axis.x * axis.x, axis.y * axis.y, axis.z * axis.z,
                             axis.x * axis.y, axis.y * axis.z, axis.x * axis.z};
    const symmetric residual = symmetric_combined(&c, -3 * t, &outer, t);
    const double sizes =
        vec3_sum_norm(symmetric_diagonal(&residual)) + vec3_sum_norm(symmetric_mixed(&residual));
    const double mean = (form->xx + form->yy + form->zz) / 3;
    return (principal){axis, mean - t, mean + 2 * t,
                       move_to_remove(symmetric_squares(&residual), sizes, largest)};
}
