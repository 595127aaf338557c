/* The yardstick: the formulas of Patra, Kolte and Bandyopadhyay taken literally, in double
 * precision, on a surface that is already classified. It gives an unsigned distance. */
#include "harness/support.h"
#include "points/loops.h"

#include <math.h>

/* Distance from (u, v) to u² − e1 v² + n² e1 = 0, whose major axis is v; e1 = e² − 1. */
static __attribute__((noinline)) double closed_form(double n, double e1, double u, double v) {
    double ee = e1 + 1, e2 = n * n * ee * ee, w = e1 * u * u;
    double k2 = e2 + w - v * v, k0 = 4 * e2 * w * v * v;
    double p = -k2 * k2 / 3, q = 2 * k2 * k2 * k2 / 27 + k0, disc = q * q / 4 + p * p * p / 27,
           root;
    if (disc > 0)
        root = cbrt(-q / 2 + sqrt(disc)) + cbrt(-q / 2 - sqrt(disc));
    else
        root = 2 * sqrt(-p / 3) * cos(acos(3 * q / (2 * p) * sqrt(-3 / p)) / 3);
    double tau = sqrt(e2 + w + root - k2 / 3);
    double w1 = 2 * e2 - tau * tau + 2 * w + v * v, w2 = 2 * v * (w - e2) / tau, best = INFINITY;
    for (int side = -1; side <= 1; side += 2) {
        if (!(w1 + side * w2 >= 0)) continue;
        double spread = sqrt(w1 + side * w2);
        for (int k = -1; k <= 1; k += 2) {
            double t = (v + side * tau + k * spread) / 2;
            double du = u * t * e1 / (ee * (t - v)) - u, dv = t / ee - v,
                   square = du * du + dv * dv;
            if (square < best) best = square;
        }
    }
    return sqrt(best);
}

/* Distance from (u, v) to u² = 4 f v. The largest root of w³ + b0 w + b1 gives the nearest foot. */
static __attribute__((noinline)) double to_parabola(double f, double u, double v) {
    const double rise = v - 2 * f, b0 = -rise * rise / 3;
    const double b1 = 2 * rise * rise * rise / 27 - f * u * u;
    const double disc = b1 * b1 / 4 + b0 * b0 * b0 / 27;
    const double w = disc > 0
                         ? cbrt(-b1 / 2 + sqrt(disc)) + cbrt(-b1 / 2 - sqrt(disc))
                         : 2 * sqrt(-b0 / 3) * cos(acos(3 * b1 / (2 * b0) * sqrt(-3 / b0)) / 3);
    const double t = w + 2 * (v + f) / 3, du = 2 * f * u / (t - v) - u, dv = t - 2 * f - v;
    return sqrt(du * du + dv * dv);
}

static __attribute__((noinline)) double to_circle(double radius, double u, double v) {
    return fabs(sqrt(u * u + v * v) - radius);
}

/* To the lines cosine |u| − sine |v| = offset. */
static __attribute__((noinline)) double to_lines(double cosine, double sine, double offset,
                                                 double u, double v) {
    return fabs(cosine * u - sine * fabs(v) - offset);
}

void run_closed_form(const loop *self) {
    const cloud *over = self->over;
    const body *solid = &over->solid;
    const aq_quadric_type kind = over->about->kind;
    const aq_vec3 centre = over->centre, axis = over->pose.z_axis;
    const bool major_is_radial =
        kind == AQ_QUADRIC_OBLATE_SPHEROID || kind == AQ_QUADRIC_HYPERBOLOID_ONE_SHEET;
    const double a = solid->radial, c = solid->axial;
    const double major = major_is_radial ? a : c, minor = major_is_radial ? c : a;
    const double e1 = (solid->type == AQ_SHAPE_SPHEROID ? -1 : 1) * minor * minor / (major * major);
    const double focal_length = a * a / (4 * c), angle = atan2(a, solid->high - solid->low);
    const double cosine = cos(angle), sine = sin(angle);

    for (size_t i = 0; i < over->count; i++) {
        const aq_vec3 p = over->points[i], d = {p.x - centre.x, p.y - centre.y, p.z - centre.z};
        const double z = d.x * axis.x + d.y * axis.y + d.z * axis.z;
        const aq_vec3 across = {d.x - z * axis.x, d.y - z * axis.y, d.z - z * axis.z};
        const double rho = sqrt(across.x * across.x + across.y * across.y + across.z * across.z);
        double *answer = &self->answers[i];
        switch (kind) {
        case AQ_QUADRIC_SPHERE: *answer = to_circle(a, rho, z); break;
        case AQ_QUADRIC_CYLINDER: *answer = to_lines(1, 0, a, rho, z); break;
        case AQ_QUADRIC_CONE: *answer = to_lines(cosine, sine, 0, rho, z); break;
        case AQ_QUADRIC_PARABOLOID: *answer = to_parabola(focal_length, rho, z); break;
        default:
            *answer = closed_form(major, e1, major_is_radial ? z : rho, major_is_radial ? rho : z);
        }
    }
}
