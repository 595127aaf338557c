/* Sums of products in twice the working precision. After Ogita, Rump and Oishi, "Accurate Sum and
 * Dot Product", 2005. */
#ifndef AQ_QUADRIC_COMPENSATED_H
#define AQ_QUADRIC_COMPENSATED_H

#include <math.h>

typedef struct compensated {
    double high, low; /* the rounded sum, and the sum of its rounding errors */
} compensated;

static inline compensated compensated_add_product(compensated sum, double a, double b) {
    const double product = a * b;
    const double high = sum.high + product;
    const double taken = high - sum.high;
    const double lost = (sum.high - (high - taken)) + (product - taken);
    return (compensated){high, sum.low + (lost + fma(a, b, -product))};
}

#endif
