#include "tree.h"

/* Past this depth the leaves are halved by count, which bounds the depth of any tree. */
enum { SPATIAL_DEPTH = 40 };

float aqi_round(double value, float towards) {
    const float near = (float)value;
    const bool inside = towards > 0 ? near < value : near > value;
    return inside ? nextafterf(near, towards) : near;
}

aqi_node aqi_leaf(aq_bounds bounds, size_t item) {
    const aq_vec3 low = bounds.low, high = bounds.high;
    return (aqi_node){.low = {aqi_round(low.x, -INFINITY), aqi_round(low.y, -INFINITY),
                              aqi_round(low.z, -INFINITY)},
                      .high = {aqi_round(high.x, INFINITY), aqi_round(high.y, INFINITY),
                               aqi_round(high.z, INFINITY)},
                      .item = (uint32_t)item};
}

static double middle(const aqi_node *node, int axis) {
    return ((double)node->low[axis] + node->high[axis]) / 2;
}

/* Parts the leaves across the widest spread of their centres; returns how many come first. */
static size_t partition(aqi_node *leaves, size_t count) {
    int widest = 0;
    double width = 0, cut = 0;
    for (int axis = 0; axis < 3; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            low = lesser(low, middle(&leaves[i], axis));
            high = greater(high, middle(&leaves[i], axis));
        }
        if (high - low <= width) continue;
        widest = axis;
        width = high - low;
        cut = (low + high) / 2;
    }
    size_t first = 0;
    for (size_t i = 0; i < count; i++) {
        const aqi_node leaf = leaves[i];
        if (middle(&leaf, widest) >= cut) continue;
        leaves[i] = leaves[first];
        leaves[first++] = leaf;
    }
    return first;
}

/* Fills `nodes[index]`, with its descendants from `spare` on. */
static void build(aqi_node *leaves, size_t count, aqi_node *nodes, size_t index, size_t spare,
                  int depth) {
    if (count == 1) {
        nodes[index] = leaves[0];
        return;
    }
    size_t first = depth < SPATIAL_DEPTH ? partition(leaves, count) : 0;
    if (first == 0 || first == count) first = count / 2;
    build(leaves, first, nodes, spare, spare + 2, depth + 1);
    build(leaves + first, count - first, nodes, spare + 1, spare + 2 * first, depth + 1);
    aqi_node *node = &nodes[index];
    *node = (aqi_node){.children = (uint32_t)spare};
    for (int axis = 0; axis < 3; axis++) {
        node->low[axis] = fminf(nodes[spare].low[axis], nodes[spare + 1].low[axis]);
        node->high[axis] = fmaxf(nodes[spare].high[axis], nodes[spare + 1].high[axis]);
    }
}

void aqi_build_tree(aqi_node *leaves, size_t count, aqi_node *nodes) {
    if (count) build(leaves, count, nodes, 0, 1, 0);
}
