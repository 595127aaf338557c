/* Classification where an eigenvalue is small or zero, or the equation's terms cancel. */
#include "quadric/classify.h"

#include "quadric/compensated.h"

#define MAX_NEWTON_STEPS 64
#define LOST_ROUNDING (16 * DBL_EPSILON)

/* The form in a frame on its axis, with what asymmetry it has across the axis. */
typedef struct framed_form {
    aq_vec3 first, second, axis;
    double first_first, second_second, first_second, along;
} framed_form;

/* S and half its gradient at a point. */
typedef struct sample {
    aq_vec3 point, slope;
    double value;
} sample;

static bool is_aligned(const quadratic *s) { return vec3_max_norm(symmetric_mixed(&s->form)) == 0; }

/* Σ |vi vj| over i ≤ j: the most that moving each quadratic coefficient by 1 changes v·form v. */
static double monomial_sum(aq_vec3 v) {
    return (vec3_length_squared(v) + squared(vec3_sum_norm(v))) / 2;
}

/* The most that S changes at `point` for each unit of tolerance. */
static double sensitivity_at(const quadratic *s, aq_vec3 point) {
    return s->largest_quadratic * monomial_sum(point) + s->largest_linear * vec3_sum_norm(point) +
           fabs(s->constant);
}

static bool is_rounding(const quadratic *s, double slope, double value) {
    const double scale = s->largest_linear + sqrt(s->largest_quadratic * fabs(value));
    return fabs(slope) <= SLOPE_ROUNDING * scale;
}

static compensated exact_row(aq_vec3 row, aq_vec3 v, double offset) {
    compensated sum = {offset, 0};
    sum = compensated_add_product(sum, row.x, v.x);
    sum = compensated_add_product(sum, row.y, v.y);
    return compensated_add_product(sum, row.z, v.z);
}

/* In twice the working precision. S = p·(form p + linear) + p·linear + constant. */
static sample exact_sample(const symmetric *m, aq_vec3 linear, double constant, aq_vec3 point) {
    const compensated x = exact_row(vec3(m->xx, m->xy, m->xz), point, linear.x);
    const compensated y = exact_row(vec3(m->xy, m->yy, m->yz), point, linear.y);
    const compensated z = exact_row(vec3(m->xz, m->yz, m->zz), point, linear.z);
    const aq_vec3 high = vec3(x.high, y.high, z.high), low = vec3(x.low, y.low, z.low);
    const compensated rest = exact_row(linear, point, constant);
    const compensated value = exact_row(high, point, rest.high);
    return (sample){point, vec3_add(high, low),
                    value.high + (value.low + rest.low + vec3_dot(low, point))};
}

static sample sample_at(const quadratic *s, aq_vec3 point) {
    const aq_vec3 slope = vec3_add(symmetric_times(&s->form, point), s->linear);
    const double value = vec3_dot(point, vec3_add(slope, s->linear)) + s->constant;
    if (fabs(value) >= CANCELLATION * sensitivity_at(s, point))
        return (sample){point, slope, value};
    return exact_sample(&s->form, s->linear, s->constant, point);
}

/* form v, for an eigenvector. */
static aq_vec3 image_of(const quadratic *s, aq_vec3 v, double eigenvalue) {
    if (fabs(eigenvalue) > s->largest_quadratic / 16) return symmetric_times(&s->form, v);
    return exact_sample(&s->form, vec3(0, 0, 0), 0, v).slope;
}

/* All but `along`, which only a surface with a centre needs to every digit. */
static framed_form framed_form_of(const quadratic *s, const principal *axes) {
    aq_vec3 first, second;
    vec3_basis(axes->axis, &first, &second);
    const aq_vec3 image = image_of(s, first, axes->across);
    return (framed_form){first,
                         second,
                         axes->axis,
                         vec3_dot(first, image),
                         vec3_dot(second, image_of(s, second, axes->across)),
                         vec3_dot(second, image),
                         axes->along};
}

static double determinant_across(const framed_form *f) {
    return f->first_first * f->second_second - squared(f->first_second);
}

/* The step across the axis that cancels that part of `slope`. */
static aq_vec3 step_across(const framed_form *f, aq_vec3 slope) {
    const double first = vec3_dot(f->first, slope), second = vec3_dot(f->second, slope);
    const double determinant = determinant_across(f);
    return vec3_along(
        vec3_scale(f->first, (f->first_second * second - f->second_second * first) / determinant),
        (f->first_second * first - f->first_first * second) / determinant, f->second);
}

/* Newton's method on exact gradients, which recovers the digits that the form's condition costs. */
static stationary settled_centre(const quadratic *s, const framed_form *f) {
    sample at = {vec3(0, 0, 0), s->linear, s->constant};
    for (int count = 0; count < MAX_NEWTON_STEPS; ++count) {
        const aq_vec3 step =
            vec3_along(step_across(f, at.slope), -vec3_dot(f->axis, at.slope) / f->along, f->axis);
        const aq_vec3 next = vec3_add(at.point, step);
        if (vec3_max_norm(step) <= 2 * DBL_EPSILON * vec3_max_norm(at.point))
            return (stationary){next, at.value + vec3_dot(step, at.slope)};
        at = exact_sample(&s->form, s->linear, s->constant, next);
    }
    return (stationary){at.point, at.value};
}

/* The most that moving each quadratic coefficient by 1 changes u·form v. */
static double mixed_monomial_sum(aq_vec3 u, aq_vec3 v) {
    const aq_vec3 diagonal = vec3(u.x * v.x, u.y * v.y, u.z * v.z);
    const aq_vec3 mixed = vec3(u.x * v.y + u.y * v.x, u.y * v.z + u.z * v.y, u.x * v.z + u.z * v.x);
    return vec3_sum_norm(diagonal) + vec3_sum_norm(mixed) / 2;
}

/* On the axis S = along z² + 2 rise z + base.value, with z from the point nearest the origin. Each
 * move is the tolerance that takes its term to zero. */
typedef struct axis_line {
    stationary base;
    double rise, rise_sensitivity;
    double along_move, rise_move, value_move;
} axis_line;

static axis_line axis_line_of(const quadratic *s, const framed_form *f, double along_move) {
    const sample base = sample_at(s, step_across(f, s->linear));
    const double rise = vec3_dot(f->axis, base.slope);
    const double sensitivity = s->largest_linear * vec3_sum_norm(f->axis) / 2 +
                               s->largest_quadratic * mixed_monomial_sum(base.point, f->axis);
    /* An equation written about a point far along the axis has lost terms that cancelled. The rise
     * that their rounding left shows how large they were. */
    const bool is_level = is_rounding(s, rise, base.value);
    const double lost = is_level ? squared(rise / DBL_EPSILON) / s->largest_quadratic : 0;
    const double value_sensitivity = sensitivity_at(s, base.point);
    const bool is_zero =
        fabs(base.value) <= lesser(LOST_ROUNDING * lost, SLOPE_ROUNDING * value_sensitivity);
    return (axis_line){{base.point, base.value},
                       rise,
                       sensitivity,
                       along_move,
                       is_level ? 0 : fabs(rise) / sensitivity,
                       is_zero ? 0 : move_to_zero(base.value, value_sensitivity, VALUE_ROUNDING)};
}

/* A surface that is the same all along its axis. */
static aq_status set_level(aq_quadric *quadric, const principal *axes, const axis_line *line,
                           double tolerance) {
    const double move = greater(axes->move, greater(line->along_move, line->rise_move));
    if (line->base.value * axes->across < 0 && line->value_move > 0)
        return set_cylinder(quadric, axes, line->base, move);
    if (line->value_move <= tolerance)
        return set_degenerate(quadric, AQ_DEGENERACY_LINE, greater(move, line->value_move));
    return set_no_surface(quadric, AQ_QUADRIC_IMAGINARY_CYLINDER, move);
}

/* Near a paraboloid the centre runs away, and the value there seems within any reach. A cone has
 * `along · value = rise²` on its axis, which has no such pole. */
static double move_to_cone(const quadratic *s, const framed_form *f, const axis_line *line) {
    const double value = line->base.value;
    const double sensitivity = s->largest_quadratic * monomial_sum(f->axis) * fabs(value) +
                               fabs(f->along) * sensitivity_at(s, line->base.point) +
                               2 * fabs(line->rise) * line->rise_sensitivity;
    return move_to_zero(f->along * value - squared(line->rise), sensitivity, FORM_ROUNDING);
}

/* The centre, and in `apex_move` the tolerance that takes the value there to zero. */
static stationary find_centre(const quadratic *s, framed_form *f, principal *axes,
                              double *apex_move) {
    f->along = vec3_dot(f->axis, image_of(s, f->axis, f->along));
    if (axes->along != axes->across) {
        axes->along = f->along;
        axes->across = (f->first_first + f->second_second) / 2;
    }
    const stationary centre = settled_centre(s, f);
    const double sensitivity = sensitivity_at(s, centre.point);
    /* With no rotation to mix them, the terms of an ellipsoid add up to four constants at most. */
    const bool is_plain = is_aligned(s) && axes->across * axes->along > 0;
    const double rounded = is_plain ? 4 * fabs(s->constant) : sensitivity;
    *apex_move = fabs(centre.value) <= VALUE_ROUNDING * rounded
                     ? 0
                     : greater(fabs(centre.value) / sensitivity, DBL_MIN);
    return centre;
}

/* A tiny eigenvalue on the diagonal of an aligned form did not come from a rotation's rounding. */
static bool is_meant(const quadratic *s, double eigenvalue) {
    return is_aligned(s) && fabs(eigenvalue) > 0x1p-100 * s->largest_quadratic;
}

/* Where `along` is within reach of zero: a cylinder, a cone, a paraboloid or the rest, in that
 * order, and nothing imaginary or degenerate unless the equation already is. */
static aq_status classify_slender(const quadratic *s, framed_form *f, principal *axes,
                                  double along_move, double tolerance, aq_quadric *quadric) {
    const axis_line line = axis_line_of(s, f, along_move);
    const bool is_level = line.rise_move <= tolerance;
    if (is_level && line.base.value * axes->across < 0 && line.value_move > 0)
        return set_level(quadric, axes, &line, tolerance);
    if (along_move == 0 && !(line.rise_move == 0 && is_meant(s, axes->along)))
        return line.rise_move == 0
                   ? set_level(quadric, axes, &line, tolerance)
                   : set_paraboloid(quadric, axes, line.base, line.rise, along_move);

    const double cone_move = move_to_cone(s, f, &line);
    if (!is_level && cone_move > tolerance)
        return set_paraboloid(quadric, axes, line.base, line.rise, along_move);
    double apex_move;
    const stationary centre = find_centre(s, f, axes, &apex_move);
    if (axes->across * axes->along < 0) apex_move = greater(apex_move, cone_move);
    const aq_status status =
        set_central(quadric, axes, central_of(axes, centre), apex_move, tolerance);
    if (quadric->type == AQ_QUADRIC_CONE) return status;
    if (!is_level) return set_paraboloid(quadric, axes, line.base, line.rise, along_move);
    return status == AQ_OK ? status : set_level(quadric, axes, &line, tolerance);
}

static bool has_rank_one(const quadratic *s, const framed_form *f) {
    if (f->first_first == f->second_second && is_meant(s, f->first_first)) return false;
    const double most = vec3_max_norm(vec3(f->first_first, f->second_second, f->first_second));
    return most <= FORM_ROUNDING * s->largest_quadratic;
}

aq_status aqi_classify_carefully(const aq_equation *equation, double tolerance,
                                 aq_quadric *quadric) {
    const quadratic polynomial = quadratic_of(equation), *s = &polynomial;
    principal axes;
    if (!find_plain_principal(equation, s->largest_quadratic, tolerance, &axes))
        axes = aqi_nearest_principal(&s->form, s->largest_quadratic);
    if (axes.move > tolerance) return set_no_surface(quadric, AQ_QUADRIC_NOT_AXISYMMETRIC, 0);

    framed_form f = framed_form_of(s, &axes);
    if (has_rank_one(s, &f)) {
        const double sideways = hypot(vec3_dot(f.first, s->linear), vec3_dot(f.second, s->linear));
        return set_degenerate(quadric,
                              is_rounding(s, sideways, s->constant)
                                  ? AQ_DEGENERACY_PLANES
                                  : AQ_DEGENERACY_PARABOLIC_CYLINDER,
                              0);
    }
    /* Two small eigenvalues on either side of zero could only meet in a degenerate surface. */
    const double trace = f.first_first + f.second_second;
    if (determinant_across(&f) <= 0x1p-10 * trace * trace)
        return set_no_surface(quadric, AQ_QUADRIC_NOT_AXISYMMETRIC, 0);

    const double along_move =
        move_to_zero(axes.along, s->largest_quadratic * monomial_sum(axes.axis), FORM_ROUNDING);
    if (along_move <= tolerance && axes.along != axes.across)
        return classify_slender(s, &f, &axes, along_move, tolerance, quadric);
    double apex_move;
    const stationary centre = find_centre(s, &f, &axes, &apex_move);
    return set_central(quadric, &axes, central_of(&axes, centre), apex_move, tolerance);
}
