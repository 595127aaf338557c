/* How a branch and bound ends when it cannot meet its tolerance. Stopping dead would leave whole
 * regions unseen, with the best answer perhaps among them. So it asks for less and less instead,
 * and still covers everything. */
#ifndef AQ_PAIR_BUDGET_H
#define AQ_PAIR_BUDGET_H

#include <math.h>
#include <stdbool.h>

typedef struct budget {
    int splits, allowed;
    double slack; /* to add to the tolerance; 0 until the splits pass those allowed */
} budget;

/* A support function shows nothing of a symmetry. So with a custom shape a ring of ties must be
 * walked round, in steps of about the square root of the tolerance. */
enum { USUAL_SPLITS = 400000, CUSTOM_NORMAL_SPLITS = 1200000, CUSTOM_SURFACE_SPLITS = 3000000 };

static inline void budget_spend(budget *left, double tolerance) {
    const int over = ++left->splits - left->allowed;
    if (over > 0) left->slack = ldexp(tolerance, over / (left->allowed / 128));
}

#endif
