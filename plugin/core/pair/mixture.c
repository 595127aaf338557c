#include "pair/mixture.h"

#include <math.h>

typedef struct contest {
    const ramps *all;
    mixture best;
    double score;
} contest;

static inline void enter(contest *state, mixture tried) {
    double mean = 0, first = 0, second = 0;
    for (int i = 0; i < 3; i++) {
        mean += tried.shares[i] * state->all->mean[tried.parts[i]];
        first += tried.shares[i] * state->all->first[tried.parts[i]];
        second += tried.shares[i] * state->all->second[tried.parts[i]];
    }
    const double score = mean - fabs(first) - fabs(second);
    if (!(score > state->score)) return;
    state->score = score;
    state->best = tried;
}

static inline void enter_level_pair(contest *state, const double *slopes, int i, int k) {
    if (!(slopes[i] * slopes[k] < 0)) return;
    const double share = slopes[k] / (slopes[k] - slopes[i]);
    enter(state, (mixture){{share, 1 - share, 0}, {i, k, k}});
}

static inline void enter_level_triple(contest *state, int i, int k, int m) {
    const double *const first = state->all->first, *const second = state->all->second;
    const double for_i = first[k] * second[m] - first[m] * second[k];
    const double for_k = first[m] * second[i] - first[i] * second[m];
    const double for_m = first[i] * second[k] - first[k] * second[i];
    if (!(for_i * for_k > 0 && for_k * for_m > 0)) return;
    const double inverse = 1 / (for_i + for_k + for_m);
    enter(state, (mixture){{for_i * inverse, for_k * inverse, for_m * inverse}, {i, k, m}});
}

/* The score is concave and piecewise linear in the shares, so it is greatest at one of these. */
mixture aqi_best_mixture(const ramps *all) {
    contest state = {all, {{1, 0, 0}, {0, 0, 0}}, -INFINITY};
    for (int i = 0; i < all->count; i++) {
        enter(&state, (mixture){{1, 0, 0}, {i, i, i}});
        for (int k = 0; k < i; k++) {
            enter_level_pair(&state, all->first, i, k);
            enter_level_pair(&state, all->second, i, k);
            for (int m = 0; m < k; m++) enter_level_triple(&state, i, k, m);
        }
    }
    return state.best;
}
