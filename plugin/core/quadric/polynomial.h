/* Arithmetic on polynomials in x, y and z of degree 2 at most, to expand an equation's text. */
#ifndef AQ_QUADRIC_POLYNOMIAL_H
#define AQ_QUADRIC_POLYNOMIAL_H

#include <float.h>
#include <math.h>

/* In the order of aq_equation. */
typedef enum monomial {
    MONOMIAL_XX,
    MONOMIAL_YY,
    MONOMIAL_ZZ,
    MONOMIAL_XY,
    MONOMIAL_YZ,
    MONOMIAL_XZ,
    MONOMIAL_X,
    MONOMIAL_Y,
    MONOMIAL_Z,
    MONOMIAL_ONE,
    MONOMIAL_COUNT
} monomial;

/* A coefficient that has overflowed or vanished is not finite. */
typedef struct polynomial {
    double of[MONOMIAL_COUNT];
} polynomial;

static inline polynomial polynomial_term(double coefficient, monomial term) {
    polynomial result = {{0}};
    result.of[term] = coefficient;
    return result;
}

static inline int polynomial_degree(const polynomial *p) {
    for (int term = 0; term < MONOMIAL_ONE; ++term)
        if (p->of[term] != 0) return term < MONOMIAL_X ? 2 : 1;
    return 0;
}

/* Terms that cancel to their last bit leave zero, as 0.1² − 0.01 does on paper. */
static inline double coefficient_sum(double a, double b) {
    const double sum = a + b;
    return fabs(sum) < 2 * DBL_EPSILON * fabs(a) ? 0 : sum;
}

static inline double coefficient_product(double a, double b) {
    if (a == 0 || b == 0) return 0;
    return a * b == 0 ? NAN : a * b;
}

static inline void polynomial_add(polynomial *sum, double sign, const polynomial *p) {
    for (int term = 0; term < MONOMIAL_COUNT; ++term)
        sum->of[term] = coefficient_sum(sum->of[term], sign * p->of[term]);
}

static inline void polynomial_divide(polynomial *p, double divisor) {
    for (int term = 0; term < MONOMIAL_COUNT; ++term)
        if (p->of[term] != 0)
            p->of[term] = p->of[term] / divisor == 0 ? NAN : p->of[term] / divisor;
}

/* The two degrees must add up to 2 at most. */
static inline polynomial polynomial_product(const polynomial *a, const polynomial *b) {
    static const monomial products[4][4] = {{MONOMIAL_XX, MONOMIAL_XY, MONOMIAL_XZ, MONOMIAL_X},
                                            {MONOMIAL_XY, MONOMIAL_YY, MONOMIAL_YZ, MONOMIAL_Y},
                                            {MONOMIAL_XZ, MONOMIAL_YZ, MONOMIAL_ZZ, MONOMIAL_Z},
                                            {MONOMIAL_X, MONOMIAL_Y, MONOMIAL_Z, MONOMIAL_ONE}};
    polynomial result = {{0}};
    for (int term = 0; term < MONOMIAL_X; ++term)
        result.of[term] = coefficient_product(a->of[term], b->of[MONOMIAL_ONE]) +
                          coefficient_product(a->of[MONOMIAL_ONE], b->of[term]);
    for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < 4; ++j) {
            double *sum = &result.of[products[i][j]];
            *sum = coefficient_sum(
                *sum, coefficient_product(a->of[MONOMIAL_X + i], b->of[MONOMIAL_X + j]));
        }
    }
    return result;
}

#endif
