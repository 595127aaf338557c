#include "pair/mixture.h"

#include "vec3.h"

/* A mean of floors scores its lowest corner. */
typedef struct contest {
    const ramps *all;
    mixture best;
    double score;
} contest;

static inline void enter(contest *state, double score, mixture tried) {
    if (!(score > state->score)) return;
    state->score = score;
    state->best = tried;
}

static inline void enter_level_pair(contest *state, const double *level, const double *other, int i,
                                    int k) {
    if (!(level[i] * level[k] < 0)) return;
    const double share = level[k] / (level[k] - level[i]), rest = 1 - share;
    const double *const mean = state->all->mean;
    enter(state, share * mean[i] + rest * mean[k] - fabs(share * other[i] + rest * other[k]),
          (mixture){{share, rest, 0}, {i, k, k}});
}

static inline void enter_level_triple(contest *state, int i, int k, int m) {
    const double *const first = state->all->first, *const second = state->all->second;
    const double for_i = first[k] * second[m] - first[m] * second[k];
    const double for_k = first[m] * second[i] - first[i] * second[m];
    const double for_m = first[i] * second[k] - first[k] * second[i];
    if (!(lesser(for_i * for_k, for_k * for_m) > 0)) return;
    const double inverse = 1 / (for_i + for_k + for_m), *const mean = state->all->mean;
    enter(state, (for_i * mean[i] + for_k * mean[k] + for_m * mean[m]) * inverse,
          (mixture){{for_i * inverse, for_k * inverse, for_m * inverse}, {i, k, m}});
}

static bool changes_sign(const double *slopes, int count) {
    double low = slopes[0], high = low;
    for (int i = 1; i < count; i++) {
        low = lesser(slopes[i], low);
        high = greater(slopes[i], high);
    }
    return low * high < 0;
}

/* The score is concave and piecewise linear in the shares, so it is greatest at one of these. */
mixture aqi_best_mixture(const ramps *all) {
    contest state = {all, {{1, 0, 0}, {0, 0, 0}}, -INFINITY};
    for (int i = 0; i < all->count; i++)
        enter(&state, all->mean[i] - fabs(all->first[i]) - fabs(all->second[i]),
              (mixture){{1, 0, 0}, {i, i, i}});
    const bool first_turns = changes_sign(all->first, all->count);
    const bool second_turns = changes_sign(all->second, all->count);
    for (int i = 1; i < all->count && (first_turns || second_turns); i++) {
        for (int k = 0; k < i; k++) {
            if (first_turns) enter_level_pair(&state, all->first, all->second, i, k);
            if (second_turns) enter_level_pair(&state, all->second, all->first, i, k);
            for (int m = 0; m < k && first_turns && second_turns; m++)
                enter_level_triple(&state, i, k, m);
        }
    }
    return state.best;
}
