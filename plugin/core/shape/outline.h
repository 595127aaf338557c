/* The true boundary of a shape of revolution, in the half-plane through its axis.
 *
 * A level slice of a shell is one ring or one disc, so its boundary is an outer wall and an inner
 * wall, each with one ρ for each z, and the flat faces of its caps. A wall is the profile, offset
 * by half the thickness, between the arcs of the two rims, less what lies within the shell. */
#ifndef AQ_SHAPE_OUTLINE_H
#define AQ_SHAPE_OUTLINE_H

#include "arc.h"

/* A wall has two arcs for each rim and four for the side. Each arc may need a line before it. */
enum { WALL_CAPACITY = 8, OUTLINE_CAPACITY = 4 * WALL_CAPACITY + 4 };

/* The arcs run up the outer wall and down the inner one, with the shape on their left. Each begins
 * where the last one ended, to within rounding, unless both points are on the axis. */
typedef struct outline {
    int count;
    arc arcs[OUTLINE_CAPACITY];
} outline;

static inline bool shape_has_outline(const aq_shape *shape) {
    return shape_has_profile(shape) || shape->type == AQ_SHAPE_CAPSULE;
}

/* In the shape's own frame. */
void aqi_outline_trace(const aq_shape *shape, outline *traced);

#endif
