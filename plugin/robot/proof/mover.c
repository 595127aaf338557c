#include "mover.h"

#include "bounds.h"

static aq_vec3 box_extent(const aqi_body *body, const aq_pose *pose) {
    aq_vec3 sum = vec3(0, 0, 0);
    for (int i = 0; i < 3; i++) {
        const aq_vec3 edge = direction_to_parent(pose, body->half_edges[i]);
        sum = vec3_add(sum, vec3(fabs(edge.x), fabs(edge.y), fabs(edge.z)));
    }
    return vec3_lowest(sum, vec3(body->reach, body->reach, body->reach));
}

void aqi_make_mover(aqi_follower *follower, const aqi_body *body, aqi_span span, aqi_mover *part) {
    part->body = body;
    part->span = span;
    aqi_sweep_body(follower, body, 0, span, &part->sweep);
    part->bend = part->sweep.sag + part->sweep.stray;
    part->start = part->end = point_to_parent(&part->sweep.start, body->centre);
    aq_vec3 extent = box_extent(body, &part->sweep.start);
    part->box = (aq_bounds){vec3_sub(part->start, extent), vec3_add(part->start, extent)};
    if (part->sweep.chord == 0) return;
    part->end = point_to_parent(&part->sweep.end, body->centre);
    extent = box_extent(body, &part->sweep.end);
    part->box.low = vec3_lowest(part->box.low, vec3_sub(part->end, extent));
    part->box.high = vec3_highest(part->box.high, vec3_add(part->end, extent));
}

static aq_vec3 nearest_in(const aq_bounds *box, aq_vec3 point) {
    return vec3_lowest(vec3_highest(point, box->low), box->high);
}

/* How many times `half`, from −1 to 1, comes nearest to `offset`. */
static double share_of(aq_vec3 offset, aq_vec3 half) {
    const double square = vec3_length_squared(half);
    return square > 0 ? clamped(vec3_dot(offset, half) / square, -1, 1) : 0;
}

/* The greatest product of a point on any of the part's chords with a direction. */
static double highest(const aqi_mover *part, aq_vec3 direction) {
    const aq_shape *shape = &part->body->shape;
    const double start = vec3_dot(direction, aqi_support_in(shape, &part->sweep.start, direction));
    if (part->sweep.chord == 0) return start;
    return greater(start, vec3_dot(direction, aqi_support_in(shape, &part->sweep.end, direction)));
}

/* A part's box holds much that the part does not, and all the triangles there would be measured.
 * This tries a plane that faces the node from the part's long axis. */
double aqi_facing_bound(const aqi_mover *part, const aqi_node *node) {
    const aq_bounds box = aqi_node_bounds(node);
    const aq_vec3 way = vec3_scale(vec3_sub(part->end, part->start), 0.5);
    const aq_vec3 middle = vec3_add(part->start, way);
    const aq_vec3 spine = direction_to_parent(&part->sweep.start, part->body->half_edges[0]);
    aq_vec3 near = middle, along_spine = vec3(0, 0, 0);
    for (int round = 0; round < 2; round++) {
        const aq_vec3 offset = vec3_sub(nearest_in(&box, near), middle);
        const aq_vec3 along_way = vec3_scale(way, share_of(vec3_sub(offset, along_spine), way));
        along_spine = vec3_scale(spine, share_of(vec3_sub(offset, along_way), spine));
        near = vec3_add(middle, vec3_add(along_way, along_spine));
    }
    const aq_vec3 target = nearest_in(&box, near), normal = vec3_sub(target, near);
    const double length = vec3_length(normal);
    if (length < 1e-9) return -INFINITY;
    return (vec3_dot(normal, target) - highest(part, normal)) / length - part->bend;
}

double aqi_slab_bound(const aqi_mover *part, const aqi_slab *slab) {
    const aq_vec3 normal = vec3(slab->normal[0], slab->normal[1], slab->normal[2]);
    const double height = vec3_dot(normal, part->start);
    if (height >= slab->low && height <= slab->high) return -INFINITY;
    const double gap = height < slab->low ? slab->low - highest(part, normal)
                                          : -highest(part, vec3_negate(normal)) - slab->high;
    return gap - part->bend;
}

/* Inside a shell's box nothing is ruled out, and a point query costs far less than a pair. */
double aqi_ball_bound(const aqi_mover *part, const aq_shape *shape) {
    const double start = aq_shape_distance(shape, part->start);
    const double chord = vec3_distance(part->start, part->end);
    const double end = chord > 0 ? aq_shape_distance(shape, part->end) : start;
    return aqi_chord_bound(start, end, chord, aqi_rounding(shape)) - part->body->reach -
           part->body->rounding - part->bend;
}
