/* The broad phase: each part goes down the tree of obstacles and the halvings of the span at once.
 */
#include "bounds.h"
#include "search.h"

enum { OVERLAP_BUDGET = 256 };

/* One part over one span. */
typedef struct mover {
    const aqi_body *body;
    aqi_span span;
    aqi_sweep sweep;
    aq_vec3 start, end; /* of its centre */
    aq_bounds box;      /* around the chords of its core */
    double bend;        /* the farthest that the core gets from them */
} mover;

/* A node of the obstacles' tree, or of a mesh's if the key names an obstacle. */
typedef struct branch {
    aqi_pair_key key;
    const aqi_node *nodes;
} branch;

static aq_vec3 box_extent(const aqi_body *body, const aq_pose *pose) {
    aq_vec3 sum = vec3(0, 0, 0);
    for (int i = 0; i < 3; i++) {
        const aq_vec3 edge = direction_to_parent(pose, body->half_edges[i]);
        sum = vec3_add(sum, vec3(fabs(edge.x), fabs(edge.y), fabs(edge.z)));
    }
    return aqi_lowest(sum, vec3(body->reach, body->reach, body->reach));
}

static void make_mover(aqi_search *search, const aqi_body *body, aqi_span span, mover *part) {
    part->body = body;
    part->span = span;
    aqi_sweep_body(&search->follower, body, 0, span, &part->sweep);
    part->bend = part->sweep.sag + part->sweep.stray;
    part->start = part->end = point_to_parent(&part->sweep.start, body->centre);
    aq_vec3 extent = box_extent(body, &part->sweep.start);
    part->box = (aq_bounds){vec3_sub(part->start, extent), vec3_add(part->start, extent)};
    if (part->sweep.chord == 0) return;
    part->end = point_to_parent(&part->sweep.end, body->centre);
    extent = box_extent(body, &part->sweep.end);
    part->box.low = aqi_lowest(part->box.low, vec3_sub(part->end, extent));
    part->box.high = aqi_highest(part->box.high, vec3_add(part->end, extent));
}

static double box_bound(const mover *part, const aqi_node *node) {
    const aq_bounds box = aqi_node_bounds(node);
    const aq_vec3 gaps =
        aqi_highest(vec3_sub(box.low, part->box.high), vec3_sub(part->box.low, box.high));
    const double widest = greater(gaps.x, greater(gaps.y, gaps.z));
    const double distance = widest > 0 ? vec3_length(aqi_highest(gaps, vec3(0, 0, 0))) : widest;
    return distance - part->body->rounding - part->bend;
}

static aq_vec3 nearest_in(const aq_bounds *box, aq_vec3 point) {
    return aqi_lowest(aqi_highest(point, box->low), box->high);
}

/* How many times `half`, from −1 to 1, comes nearest to `offset`. */
static double share_of(aq_vec3 offset, aq_vec3 half) {
    const double square = vec3_length_squared(half);
    return square > 0 ? clamped(vec3_dot(offset, half) / square, -1, 1) : 0;
}

/* A part's box holds much that the part does not, and all the triangles there would be measured.
 * This tries a plane that faces the node from the part's long axis. */
static double facing_bound(const mover *part, const aqi_node *node) {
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
    double gap = INFINITY;
    for (int i = 0; i < (part->sweep.chord > 0 ? 2 : 1); i++) {
        const aq_pose *pose = i ? &part->sweep.end : &part->sweep.start;
        const aq_vec3 tip = aq_shape_support(&part->body->shape, direction_to_local(pose, normal));
        gap = lesser(gap, vec3_dot(normal, vec3_sub(target, point_to_parent(pose, tip))));
    }
    return gap / length - part->bend;
}

/* Inside a shell's box nothing is ruled out, and a point query costs far less than a pair. */
static double ball_bound(const mover *part, const aq_shape *shape) {
    const double start = aq_shape_distance(shape, part->start);
    const double chord = vec3_distance(part->start, part->end);
    const double end = chord > 0 ? aq_shape_distance(shape, part->end) : start;
    return aqi_chord_bound(start, end, chord, aqi_rounding(shape)) - part->body->reach -
           part->body->rounding - part->bend;
}

static void visit(aqi_search *search, const mover *part, const branch *tree, const aqi_node *node,
                  double bound);

static bool visit_halves(aqi_search *search, const mover *part, const branch *tree,
                         const aqi_node *node) {
    const double place = aqi_span_split(part->span);
    if (place <= part->span.from || place >= part->span.to) return false;
    mover halves[2];
    make_mover(search, part->body, (aqi_span){part->span.from, place}, &halves[0]);
    make_mover(search, part->body, (aqi_span){place, part->span.to}, &halves[1]);
    const double bounds[2] = {box_bound(&halves[0], node), box_bound(&halves[1], node)};
    const int nearer = bounds[1] < bounds[0];
    visit(search, &halves[nearer], tree, node, bounds[nearer]);
    visit(search, &halves[!nearer], tree, node, bounds[!nearer]);
    return true;
}

static void visit_obstacle(aqi_search *search, const mover *part, aqi_pair_key key) {
    const aqi_world *world = search->follower.world;
    if (part->body->allowed && part->body->allowed[key.obstacle]) return;
    const branch faces = {key, world->fixtures[key.obstacle].nodes};
    if (faces.nodes) {
        visit(search, part, &faces, faces.nodes, box_bound(part, faces.nodes));
        return;
    }
    const aq_shape *shape = &world->scene.obstacles[key.obstacle].shape;
    const bool cheap_point = shape->type != AQ_SHAPE_HULL && shape->type != AQ_SHAPE_CUSTOM;
    if (cheap_point && aqi_settles(search, &key, ball_bound(part, shape))) return;
    aqi_search_pair(search, &key, part->span, &part->sweep);
}

/* Whether the part's path bends too much for its bounds against a node to be worth trying. */
static bool bends_too_much(const aqi_search *search, const mover *part, const aqi_node *node) {
    const double own = 0.25 * (part->body->reach + part->body->rounding) + search->tolerance;
    if (part->bend <= own) return false;
    const aq_bounds box = aqi_node_bounds(node);
    return part->bend > own + 0.1 * vec3_distance(box.low, box.high);
}

static void visit(aqi_search *search, const mover *part, const branch *tree, const aqi_node *node,
                  double bound) {
    aqi_pair_key key = tree->key;
    if (aqi_settles(search, &key, bound) || aqi_is_done(search, part->span)) return;
    const bool in_mesh = key.obstacle != AQ_NO_INDEX;
    if (in_mesh && search->overlap_budget <= 0 && aqi_only_depth_is_left(search, &key)) {
        aqi_pass_over(search, &key);
        return;
    }
    if (in_mesh && aqi_settles(search, &key, facing_bound(part, node))) return;
    aqi_search_tick(search);
    if (bends_too_much(search, part, node) && visit_halves(search, part, tree, node)) return;
    if (node->children) {
        const aqi_node *children = &tree->nodes[node->children];
        const double bounds[2] = {box_bound(part, &children[0]), box_bound(part, &children[1])};
        const int nearer = bounds[1] < bounds[0];
        visit(search, part, tree, &children[nearer], bounds[nearer]);
        visit(search, part, tree, &children[!nearer], bounds[!nearer]);
    } else if (in_mesh) {
        key.face = node->item;
        aqi_search_pair(search, &key, part->span, &part->sweep);
    } else {
        key.obstacle = node->item;
        visit_obstacle(search, part, key);
    }
}

static aqi_pair_key key_for(size_t part, size_t obstacle) {
    return (aqi_pair_key){part, obstacle, AQ_NO_INDEX, AQ_NO_INDEX, 0};
}

void aqi_search_obstacle(aqi_search *search, size_t part, size_t obstacle, aqi_span span) {
    mover moving;
    make_mover(search, &search->follower.world->bodies[part], span, &moving);
    visit_obstacle(search, &moving, key_for(part, obstacle));
}

static void search_obstacles(aqi_search *search, size_t part, aqi_span span) {
    const aqi_world *world = search->follower.world;
    if (!world->scene.obstacle_count) return;
    mover moving;
    make_mover(search, &world->bodies[part], span, &moving);
    for (size_t i = 0; i < world->half_space_count; i++)
        visit_obstacle(search, &moving, key_for(part, world->half_spaces[i]));
    const branch tree = {key_for(part, AQ_NO_INDEX), world->nodes};
    if (tree.nodes) visit(search, &moving, &tree, tree.nodes, box_bound(&moving, tree.nodes));
}

void aqi_search_partner(aqi_search *search, size_t part, aqi_partner partner, aqi_span span) {
    const aqi_body *all = search->follower.world->bodies;
    const aqi_body *bodies[2] = {&all[part], &all[partner.part]};
    const aqi_pair_key key = {part, AQ_NO_INDEX, AQ_NO_INDEX, partner.part, partner.ancestor};
    if (aqi_is_done(search, span)) return;
    aqi_sweep sweeps[2];
    aq_vec3 start = vec3(0, 0, 0), end = start;
    double size = 0, bend = 0;
    for (int i = 0; i < 2; i++) {
        aqi_sweep_body(&search->follower, bodies[i], partner.ancestor, span, &sweeps[i]);
        start = vec3_sub(point_to_parent(&sweeps[i].start, bodies[i]->centre), start);
        end = vec3_sub(point_to_parent(&sweeps[i].end, bodies[i]->centre), end);
        size += bodies[i]->reach + bodies[i]->rounding;
        bend += sweeps[i].sag + sweeps[i].stray;
    }
    const double centres =
        aqi_chord_bound(vec3_length(start), vec3_length(end), vec3_distance(start, end), 0);
    if (aqi_settles(search, &key, centres - size - bend)) return;
    aqi_search_tick(search);
    const double place = aqi_span_split(span);
    if (bend > 0.25 * size + search->tolerance && place > span.from && place < span.to) {
        aqi_search_partner(search, part, partner, (aqi_span){span.from, place});
        aqi_search_partner(search, part, partner, (aqi_span){place, span.to});
    } else {
        aqi_search_pair(search, &key, span, sweeps);
    }
}

/* The last parts come first: the tip of an arm is mostly the nearest, and sets a low bar. */
void aqi_search_all(aqi_search *search, aqi_span span) {
    const aqi_world *world = search->follower.world;
    for (size_t part = world->scene.part_count; part-- > 0 && !aqi_is_done(search, span);) {
        const aqi_body *body = &world->bodies[part];
        search->overlap_budget = OVERLAP_BUDGET;
        search_obstacles(search, part, span);
        for (size_t i = 0; i < body->partner_count; i++)
            aqi_search_partner(search, part, body->partners[i], span);
    }
}

void aqi_search_reset(aqi_search *search, aqi_goal goal, double level, double tolerance) {
    search->goal = goal;
    search->level = level;
    search->tolerance = tolerance;
    search->least = aqi_empty_record();
    search->below.count = 0;
    search->stopped = false;
    search->status = AQ_OK;
    search->overlap_budget = OVERLAP_BUDGET;
    if (goal != AQI_LEAST_BY_LINK) return;
    for (size_t i = 0; i < search->follower.world->scene.robot->link_count; i++)
        search->links[i] = search->least;
}
