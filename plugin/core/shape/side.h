/* The nearest point of a quadric shape, in the half-plane through its axis. */
#ifndef AQ_SHAPE_SIDE_H
#define AQ_SHAPE_SIDE_H

#include "quadric/meridian.h"

#include <axiquad/shape.h>

typedef enum side_place { SIDE_BETWEEN_RIMS, SIDE_BOTTOM_RIM, SIDE_TOP_RIM } side_place;

/* The distance is never negative: the normal points from the side to the query. For a query on the
 * side, it points out of the surface. */
typedef struct side_foot {
    planar_foot foot;
    side_place place;
} side_foot;

/* The nearest point of the curved side alone, rims included. `type` is one of the seven quadrics.
 */
side_foot aqi_side_nearest(aq_shape_type type, const aq_profile *profile, planar query);

/* The nearest point of a whole quadric shape, solid or shell, with the signed distance. */
planar_foot aqi_profile_nearest(const aq_shape *shape, planar query);

#endif
