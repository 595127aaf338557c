/* The quick way from ten coefficients to a surface, for equations that are well conditioned. It is
 * compiled once for each instruction set. Lane i of a triple works on row i of the matrices. */
#ifndef AQ_QUADRIC_CLASSIFY_QUICK_H
#define AQ_QUADRIC_CLASSIFY_QUICK_H

#include "quadric/classify.h"
#include "quadric/triple.h"
#include "quadric/tuning.h"

#define QUICK static inline __attribute__((always_inline))

/* A symmetric matrix by rows: the entry on the diagonal, and the two that follow it in a circle. */
typedef struct rows {
    triple diagonal, next, last;
} rows;

typedef struct wide_equation {
    rotations squares, mixed, linear; /* the coefficients of xx, xy and x, and their kin */
    triple largest_quadratic, largest_linear;
    double constant;
} wide_equation;

/* What Cramer's rule gives. Where the determinant is small, the rest means nothing. */
typedef struct wide_centre {
    double determinant;
    triple point;
} wide_centre;

QUICK wide_equation load_equation(const aq_equation *e) {
    const unsigned char *bytes = (const unsigned char *)e;
    const rotations squares = load_rotations(bytes + offsetof(aq_equation, xx));
    const rotations mixed = load_rotations(bytes + offsetof(aq_equation, xy));
    const rotations linear = load_rotations(bytes + offsetof(aq_equation, x));
    return (wide_equation){squares,
                           mixed,
                           linear,
                           triple_max(rotations_max_norm(squares), rotations_max_norm(mixed)),
                           rotations_max_norm(linear),
                           e->constant};
}

QUICK rotations rotations_scaled(rotations v, double by) {
    return (rotations){v.own * by, v.next * by, v.last * by};
}

QUICK triple rows_times(rows m, rotations v) {
    return m.diagonal * v.own + m.next * v.next + m.last * v.last;
}

/* `mixed` holds the entries xy, yz and xz. */
QUICK rows adjugate_of(rotations diagonal, rotations mixed, triple *determinant) {
    const rows adjugate = {diagonal.next * diagonal.last - mixed.next * mixed.next,
                           mixed.next * mixed.last - diagonal.last * mixed.own,
                           mixed.next * mixed.own - diagonal.next * mixed.last};
    *determinant = rows_times(adjugate, (rotations){diagonal.own, mixed.own, mixed.last});
    return adjugate;
}

QUICK wide_centre centre_of(const wide_equation *e) {
    triple determinant;
    const rows adjugate = adjugate_of(e->squares, rotations_scaled(e->mixed, 0.5), &determinant);
    return (wide_centre){determinant[0], rows_times(adjugate, e->linear) * -0.5 / determinant};
}

/* The leading entry is positive already, so only a tie needs a second look. */
QUICK aq_vec3 unit_row(aq_vec3 row, double leading, double least) {
    if (leading + least * (1 + 2 * FORM_ROUNDING) <= 0) row = oriented(row);
    const double square = vec3_length_squared(row);
    return vec3_scale(vec3_scale(row, 1 / square), sqrt(square));
}

/* Of a positive multiple of a aᵀ. */
QUICK aq_vec3 axis_of(rows m) {
    const triple own = m.diagonal, next = m.next, last = m.last;
    if (own[0] >= greater(own[1], own[2]))
        return unit_row(vec3(own[0], next[0], last[0]), own[0], lesser(next[0], last[0]));
    if (own[1] >= own[2])
        return unit_row(vec3(next[0], own[1], next[1]), own[1], lesser(next[0], next[1]));
    return unit_row(vec3(last[0], next[1], own[2]), own[2], lesser(last[0], next[1]));
}

/* Three times the deviator of an axisymmetric form is C = 3t a aᵀ − t I, with a the axis. Then
 * adj C = 3t² a aᵀ − 2t² I, whose trace gives t² and so a, while det C = 2t³ gives t. A slight
 * asymmetry E adds E to C and −2t E to adj C, so one sum of the two shows it and another is free of
 * it. False where the asymmetry is not slight. */
QUICK bool principal_from_invariants(const wide_equation *e, principal *found) {
    /* Differences come first, as they are exact near a sphere. */
    const rotations d = e->squares, mixed = rotations_scaled(e->mixed, 1.5);
    const triple to_next = d.own - d.next, to_last = d.next - d.last, to_own = d.last - d.own;
    const rotations c = {to_next - to_own, to_last - to_next, to_own - to_last};
    triple determinant;
    const rows adjugate = adjugate_of(c, mixed, &determinant);
    const triple two_squares =
        (mixed.own * mixed.own + mixed.last * mixed.last + c.own * c.own - adjugate.diagonal) *
        (2.0 / 3);
    const triple t = determinant / two_squares;

    const rows outer = {adjugate.diagonal + two_squares, adjugate.next, adjugate.last};
    const triple shifted = c.own + t;
    const triple diagonal = outer.diagonal - t * shifted, beside = outer.next - t * mixed.own;
    const triple squares = diagonal * diagonal + 2 * beside * beside;
    const triple unit = 9 * e->largest_quadratic;
    const double trace = (d.own + d.next + d.last)[0];
    found->across = (trace - t[0]) * (1.0 / 3);
    found->along = (trace + 2 * t[0]) * (1.0 / 3);
    if (all_at_most(squares, two_squares * unit * unit * (FORM_ROUNDING * FORM_ROUNDING / 2)) &&
        two_squares[0] > squared(0x1p-20 * unit[0])) {
        found->axis = axis_of(outer);
        found->move = 0;
        return true;
    }
    if (!all_at_most(squares, two_squares * two_squares * 0x1p-17)) return false;
    const triple twice = t + t;
    found->axis = axis_of((rows){outer.diagonal + twice * shifted, outer.next + twice * mixed.own,
                                 outer.last + twice * mixed.last});
    found->move =
        move_to_remove(triple_total(squares),
                       triple_total(triple_abs(diagonal) + triple_abs(beside)), t[0] * unit[0]);
    return true;
}

/* S at `point`, and in `sensitivity` the most that it changes for each unit of tolerance. */
QUICK stationary evaluated(const wide_equation *e, triple point, double *sensitivity) {
    const triple next = next_of(point), size = triple_abs(point);
    const triple value = point * (e->squares.own * point + e->linear.own + e->mixed.own * next);
    const triple bound =
        size * (e->largest_quadratic * (size + triple_abs(next)) + e->largest_linear);
    *sensitivity = triple_total(bound) + fabs(e->constant);
    return (stationary){triple_vec3(point), (value[0] + e->constant) + (value[1] + value[2])};
}

/* For a form with no eigenvalue along its axis. */
QUICK bool classify_centreless(const wide_equation *e, const principal *axes, double tolerance,
                               aq_quadric *quadric) {
    const triple axis = triple_of(axes->axis);
    const double slope = triple_total(axis * e->linear.own);
    double sensitivity;
    const stationary base =
        evaluated(e, (slope * axis - e->linear.own) / (2 * axes->across), &sensitivity);
    const double rise = slope / 2, largest = e->largest_quadratic[0];
    if (rise * rise > (CANCELLATION + 16 * tolerance) * largest * sensitivity)
        return set_paraboloid(quadric, axes, base, rise, 0) == AQ_OK;
    return fabs(rise) <= SLOPE_ROUNDING * e->largest_linear[0] && base.value * axes->across < 0 &&
           fabs(base.value) > CANCELLATION * sensitivity &&
           set_cylinder(quadric, axes, base, 0) == AQ_OK;
}

/* The value at the centre is that of the equation as given, so making the form symmetric about it
 * cannot make a real surface imaginary. */
QUICK bool classify_with(const wide_equation *e, const principal *axes, wide_centre solved,
                         bool is_plain_form, double tolerance, aq_quadric *quadric) {
    const double largest = e->largest_quadratic[0];
    if (axes->move > tolerance) return false;
    if (!(fabs(solved.determinant) > (CANCELLATION + 16 * tolerance) * largest * largest * largest))
        return axes->move == 0 && fabs(axes->along) <= FORM_ROUNDING * largest &&
               classify_centreless(e, axes, tolerance, quadric);

    double sensitivity, apex_move = INFINITY;
    const stationary centre = evaluated(e, solved.point, &sensitivity);
    if (!(fabs(centre.value) > (CANCELLATION + tolerance) * sensitivity)) {
        apex_move = move_to_zero(centre.value, sensitivity, VALUE_ROUNDING);
        if (!(axes->across * axes->along < 0 && apex_move <= tolerance)) return false;
    }
    /* Reciprocals are ready before the value is, but only quotients keep plain numbers exact. */
    const central surface = is_plain_form
                                ? central_of(axes, centre)
                                : (central){centre.point, centre.value * (-1 / axes->across),
                                            centre.value * (-1 / axes->along)};
    return set_central(quadric, axes, surface, apex_move, tolerance) == AQ_OK;
}

/* A NaN fails one of the tests on the way, and so ends in aqi_classify_scaled too. */
QUICK aq_status classify_quickly(const aq_equation *equation, double tolerance,
                                 aq_quadric *quadric) {
    const wide_equation e = load_equation(equation);
    wide_centre solved = centre_of(&e);
    const double largest = e.largest_quadratic[0];
    if (is_plain(largest, e.largest_linear[0] + fabs(e.constant))) {
        const double mixed = rotations_max_norm(e.mixed)[0];
        principal axes;
        if (mixed <= (tolerance + FORM_ROUNDING) * largest &&
            find_plain_principal(equation, largest, tolerance, &axes)) {
            if (mixed == 0) solved.point = e.linear.own * -0.5 / e.squares.own;
            if (classify_with(&e, &axes, solved, true, tolerance, quadric)) return AQ_OK;
        } else if (mixed > 0 && principal_from_invariants(&e, &axes) &&
                   classify_with(&e, &axes, solved, false, tolerance, quadric)) {
            return AQ_OK;
        }
    }
    return aqi_classify_scaled(equation, tolerance, quadric);
}

aq_status aqi_classify_avx2(const aq_equation *equation, double tolerance, aq_quadric *quadric);

#endif
