/* A cell of the sphere of normals, between two parallels and two meridians about the axis of A, and
 * a floor under the support function of the difference on it.
 *
 * The floor is a point of A's section, which turns with the normal, plus a ball that stands for B.
 * Both are exact around a common axis, so a ring of equal depths needs no cells along it. */
#ifndef AQ_PAIR_NORMAL_CELL_H
#define AQ_PAIR_NORMAL_CELL_H

#include "pair/convex.h"
#include "pair/sector.h"

/* The support function along one normal. */
typedef struct sounding {
    planar latitude, heading; /* (sine, cosine) from A's axis; the direction around it */
    aq_vec3 normal;
    double height;
    planar on_a;  /* of A's section, if A is revolved */
    aq_vec3 rest; /* the rest of the difference's farthest point */
    uint32_t id_a, id_b;
    planar facing_b, on_b; /* in B's section, if B is revolved */
} sounding;

/* Corner 2 i + k has latitude i and heading k, each anticlockwise in its plane. */
typedef struct normal_cell {
    const sounding *corners[4];
} normal_cell;

typedef struct cell_floor {
    double height;
    planar latitude, heading; /* where the floor is lowest */
    bool split_latitude;      /* that would raise it more than a split of the heading */
} cell_floor;

/* The latitudes at which the curve of a revolved body meets its rims; on a straight side they are
 * the same. */
sector aqi_side_latitudes(const body *solid);

sounding aqi_sound(const convex_pair *pair, planar latitude, planar heading, const sounding *near);

/* The cell must not straddle those latitudes of A. `held` is one more point that `rest` could be.
 * It stops at the first floor that reaches `enough`. */
cell_floor aqi_cell_floor(const convex_pair *pair, const normal_cell *cell, aq_vec3 held,
                          double enough);

#endif
