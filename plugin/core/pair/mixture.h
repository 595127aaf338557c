/* Any mean of floors under a function is a floor too. Over a crease or a valley the best one is
 * level across it, which no single floor is. */
#ifndef AQ_PAIR_MIXTURE_H
#define AQ_PAIR_MIXTURE_H

/* Up to four floors that are nearly linear on a cell: each one's mean over the corners and its two
 * slopes, all times 4. */
typedef struct ramps {
    double mean[4], first[4], second[4];
    int count;
} ramps;

/* Corner 2 i + k lies at end i of the first direction and end k of the second. */
static inline void ramps_add(ramps *all, const double at[4]) {
    all->mean[all->count] = at[0] + at[1] + at[2] + at[3];
    all->first[all->count] = at[2] + at[3] - at[0] - at[1];
    all->second[all->count++] = at[1] + at[3] - at[0] - at[2];
}

/* Shares that sum to 1. */
typedef struct mixture {
    double shares[3];
    int parts[3];
} mixture;

/* The mean whose lowest corner is highest. */
mixture aqi_best_mixture(const ramps *all);

#endif
