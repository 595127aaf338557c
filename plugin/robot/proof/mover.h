/* Quick lower bounds on the distance of a moving part from the things around it. */
#ifndef AQ_ROBOT_MOVER_H
#define AQ_ROBOT_MOVER_H

#include "sweep.h"

/* One part over one span. */
typedef struct aqi_mover {
    const aqi_body *body;
    aqi_span span;
    aqi_sweep sweep;
    aq_vec3 start, end; /* of its centre */
    aq_bounds box;      /* around the chords of its core */
    double bend;        /* the farthest that the core gets from them */
} aqi_mover;

void aqi_make_mover(aqi_follower *follower, const aqi_body *body, aqi_span span, aqi_mover *part);

static inline double aqi_box_bound(const aqi_mover *part, const aqi_node *node) {
    const aq_bounds box = aqi_node_bounds(node);
    const aq_vec3 gaps =
        vec3_highest(vec3_sub(box.low, part->box.high), vec3_sub(part->box.low, box.high));
    const double widest = greater(gaps.x, greater(gaps.y, gaps.z));
    const double distance = widest > 0 ? vec3_length(vec3_highest(gaps, vec3(0, 0, 0))) : widest;
    return distance - part->body->rounding - part->bend;
}

double aqi_facing_bound(const aqi_mover *part, const aqi_node *node);

double aqi_slab_bound(const aqi_mover *part, const aqi_slab *slab);

double aqi_ball_bound(const aqi_mover *part, const aq_shape *shape);

#endif
