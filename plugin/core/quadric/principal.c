#include "quadric/principal.h"

#define MAX_POWERS 48

/* The power method. Each product shrinks the error by about the asymmetry over the gap between the
 * eigenvalues, and by 0.37 where all three are evenly spread. */
void aqi_principal_polish(const symmetric *form, double largest, principal *estimate) {
    const symmetric deviator = deviator_of(form);
    const double rough_gap = estimate->along - estimate->across;
    const symmetric rough = symmetric_shifted(&deviator, rough_gap / 3);
    const double shrink = lesser(4 * estimate->move * largest / fabs(rough_gap), 0.4);

    aq_vec3 axis = estimate->axis;
    double error = shrink * shrink;
    for (int power = 0; power < MAX_POWERS && error > DBL_EPSILON; ++power) {
        axis = vec3_scale(symmetric_times(&rough, axis), 1 / rough_gap);
        error *= shrink;
    }
    axis = vec3_unit(oriented(axis));

    const double third = vec3_dot(axis, symmetric_times(&deviator, axis)) / 2;
    const symmetric m = symmetric_shifted(&deviator, third);
    const double mean = (form->xx + form->yy + form->zz) / 3;
    *estimate = (principal){axis, mean - third, mean + 2 * third,
                            move_to_rank_one(&m, 3 * third, axis, largest)};
}
