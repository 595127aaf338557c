/* A range of directions in a plane, shorter than a half turn. */
#ifndef AQ_PAIR_SECTOR_H
#define AQ_PAIR_SECTOR_H

#include "quadric/meridian.h"

/* Unit vectors; `to` lies anticlockwise from `from`. */
typedef struct sector {
    planar from, to;
} sector;

static inline double planar_cross(planar a, planar b) { return a.rho * b.z - a.z * b.rho; }

static inline planar planar_along(planar start, double by, planar direction) {
    return (planar){start.rho + by * direction.rho, start.z + by * direction.z};
}

static inline planar sector_middle(sector range) {
    const planar sum = planar_along(range.from, 1, range.to);
    const double inverse = 1 / sqrt(planar_dot(sum, sum));
    return (planar){sum.rho * inverse, sum.z * inverse};
}

/* The square of the chord. */
static inline double sector_span(sector range) {
    const planar chord = planar_sub(range.to, range.from);
    return planar_dot(chord, chord);
}

static inline bool sector_holds(sector range, planar v) {
    return planar_cross(range.from, v) > 0 && planar_cross(v, range.to) > 0 &&
           planar_dot(range.from, v) + planar_dot(range.to, v) > 0;
}

/* The least of v·e over the directions e of the range. */
static inline double sector_lowest(sector range, planar v) {
    if (sector_holds(range, (planar){-v.rho, -v.z})) return -sqrt(planar_dot(v, v));
    return lesser(planar_dot(range.from, v), planar_dot(range.to, v));
}

/* The direction at which it is least. */
static inline planar sector_lowest_at(sector range, planar v) {
    const planar away = {-v.rho, -v.z};
    if (sector_holds(range, away)) return planar_unit_or(away, range.from);
    return planar_dot(range.from, v) <= planar_dot(range.to, v) ? range.from : range.to;
}

/* The quarter turns, with the first again at the end. */
static inline planar quarter_turn(int index) {
    static const planar turns[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 0}};
    return turns[index];
}

#endif
