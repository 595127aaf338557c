/* A tree of boxes along the world's axes. */
#ifndef AQ_ROBOT_TREE_H
#define AQ_ROBOT_TREE_H

#include "boxes.h"

/* Floats, rounded outwards, so that two siblings share a cache line. */
typedef struct aqi_node {
    float low[3], high[3];
    uint32_t children; /* the first of two adjacent nodes; 0 for a leaf */
    uint32_t item;     /* of a leaf */
} aqi_node;

static inline size_t aqi_tree_size(size_t leaf_count) {
    return leaf_count ? 2 * leaf_count - 1 : 0;
}

/* The nearest float that lies from the value towards +∞ or −∞. */
float aqi_round(double value, float towards);

aqi_node aqi_leaf(aq_bounds bounds, size_t item);

/* Writes aqi_tree_size(count) nodes, the root first, and puts `leaves` in the order of a walk. */
void aqi_build_tree(aqi_node *leaves, size_t count, aqi_node *nodes);

static inline aq_bounds aqi_node_bounds(const aqi_node *node) {
    return (aq_bounds){vec3(node->low[0], node->low[1], node->low[2]),
                       vec3(node->high[0], node->high[1], node->high[2])};
}

#endif
