/* The broad phase: each part goes down the tree of obstacles and the halvings of the span at once.
 */
#include "bounds.h"
#include "mover.h"
#include "search.h"

enum { OVERLAP_BUDGET = 256 };

/* A part going down the obstacles' tree, or a mesh's if the key names an obstacle. */
typedef struct descent {
    aqi_search *search;
    aqi_record *record;
    aqi_pair_key key;
    const aqi_node *nodes;
    const aqi_slab *slabs; /* of a mesh */
} descent;

static void enter(const descent *down, const aqi_mover *part, const aqi_node *node, double bound);

static inline bool settles(const descent *down, double bound) {
    if (!(bound >= aqi_bar_for(down->search, down->record->distance))) return false;
    down->record->lower_bound = lesser(down->record->lower_bound, bound);
    return true;
}

static inline void visit(const descent *down, const aqi_mover *part, const aqi_node *node,
                         double bound) {
    if (!settles(down, bound)) enter(down, part, node, bound);
}

static bool visit_halves(const descent *down, const aqi_mover *part, const aqi_node *node) {
    const double place = aqi_span_split(part->span);
    if (place <= part->span.from || place >= part->span.to) return false;
    aqi_follower *follower = &down->search->follower;
    aqi_mover halves[2];
    aqi_make_mover(follower, part->body, (aqi_span){part->span.from, place}, &halves[0]);
    aqi_make_mover(follower, part->body, (aqi_span){place, part->span.to}, &halves[1]);
    const double bounds[2] = {aqi_box_bound(&halves[0], node), aqi_box_bound(&halves[1], node)};
    const int nearer = bounds[1] < bounds[0];
    visit(down, &halves[nearer], node, bounds[nearer]);
    visit(down, &halves[!nearer], node, bounds[!nearer]);
    return true;
}

static void visit_obstacle(const descent *down, const aqi_mover *part, size_t obstacle) {
    const aqi_world *world = down->search->follower.world;
    if (part->body->allowed && part->body->allowed[obstacle]) return;
    descent into = {down->search, down->record, down->key, world->fixtures[obstacle].nodes,
                    world->fixtures[obstacle].slabs};
    into.key.obstacle = obstacle;
    if (into.nodes) {
        visit(&into, part, into.nodes, aqi_box_bound(part, into.nodes));
        return;
    }
    const aq_shape *shape = &world->scene.obstacles[obstacle].shape;
    const bool cheap_point = shape->type != AQ_SHAPE_HULL && shape->type != AQ_SHAPE_CUSTOM;
    if (cheap_point && settles(down, aqi_ball_bound(part, shape))) return;
    aqi_search_pair(down->search, &into.key, part->span, &part->sweep);
}

/* Whether to halve the span before going into a node: where that alone would settle it, or where
 * the path bends too much for anything under the node to be ruled out. */
static bool is_worth_halving(const descent *down, const aqi_mover *part, const aqi_node *node,
                             double bound) {
    const aqi_search *search = down->search;
    if (part->bend <= search->tolerance) return false;
    if (down->slabs && bound + 0.7 * part->bend >= aqi_bar_for(search, down->record->distance))
        return true;
    const aq_bounds box = aqi_node_bounds(node);
    return part->bend > 0.25 * (part->body->reach + part->body->rounding) +
                            0.1 * vec3_distance(box.low, box.high);
}

static void enter(const descent *down, const aqi_mover *part, const aqi_node *node, double bound) {
    aqi_search *search = down->search;
    if (aqi_is_done(search, part->span)) return;
    if (down->slabs) {
        if (search->overlap_budget <= 0 && aqi_only_depth_is_left(search, &down->key)) {
            aqi_pass_over(search, &down->key);
            return;
        }
        bound = greater(aqi_slab_bound(part, &down->slabs[node - down->nodes]), bound);
        if (settles(down, bound)) return;
        bound = greater(aqi_facing_bound(part, node), bound);
        if (settles(down, bound)) return;
    }
    aqi_search_tick(search, 1);
    if (is_worth_halving(down, part, node, bound) && visit_halves(down, part, node)) return;
    if (node->children) {
        const aqi_node *children = &down->nodes[node->children];
        const double bounds[2] = {aqi_box_bound(part, &children[0]),
                                  aqi_box_bound(part, &children[1])};
        const int nearer = bounds[1] < bounds[0];
        visit(down, part, &children[nearer], bounds[nearer]);
        visit(down, part, &children[!nearer], bounds[!nearer]);
    } else if (down->slabs) {
        aqi_pair_key key = down->key;
        key.face = node->item;
        aqi_search_pair(search, &key, part->span, &part->sweep);
    } else {
        visit_obstacle(down, part, node->item);
    }
}

static descent begin_descent(aqi_search *search, size_t part, aqi_span span, aqi_mover *moving) {
    const aqi_world *world = search->follower.world;
    const aqi_pair_key key = {part, AQ_NO_INDEX, AQ_NO_INDEX, AQ_NO_INDEX, 0};
    aqi_make_mover(&search->follower, &world->bodies[part], span, moving);
    return (descent){search, aqi_record_of(search, &key, 0), key, world->nodes, NULL};
}

void aqi_search_obstacle(aqi_search *search, size_t part, size_t obstacle, aqi_span span) {
    aqi_mover moving;
    const descent down = begin_descent(search, part, span, &moving);
    visit_obstacle(&down, &moving, obstacle);
}

static void search_obstacles(aqi_search *search, size_t part, aqi_span span) {
    const aqi_world *world = search->follower.world;
    if (!world->scene.obstacle_count) return;
    aqi_mover moving;
    const descent down = begin_descent(search, part, span, &moving);
    for (size_t i = 0; i < world->half_space_count; i++)
        visit_obstacle(&down, &moving, world->half_spaces[i]);
    if (down.nodes) visit(&down, &moving, down.nodes, aqi_box_bound(&moving, down.nodes));
}

static bool give_up(const aqi_search *search) {
    (void)search;
    return false;
}

/* Whether a part's drum keeps a level from every obstacle. A drum is no part, so it gets a search
 * of its own, whose distances count for nothing and which ends at its first poll. */
static bool is_drum_clear(aqi_search *search, size_t drum, aqi_span span, double level) {
    aqi_search trial = {.follower = search->follower, .poll = give_up};
    aqi_search_reset(&trial, AQI_ANY_BELOW, level, search->tolerance / 4);
    search_obstacles(&trial, drum, span);
    search->queries += trial.queries;
    aqi_search_tick(search, (unsigned)trial.ticks);
    return !trial.stopped;
}

/* Each turn of a part costs as much as the first, while its drum takes them all at once. */
static void search_spinning(aqi_search *search, size_t part, aqi_span span) {
    const aqi_body *body = &search->follower.world->bodies[part];
    const aqi_pair_key key = {part, AQ_NO_INDEX, AQ_NO_INDEX, AQ_NO_INDEX, 0};
    const double place = aqi_span_split(span);
    if (aqi_is_done(search, span)) return;
    if (place <= span.from || place >= span.to ||
        aqi_turn_over(&search->follower, body->frame, span) < 2 * M_PI) {
        search_obstacles(search, part, span);
        return;
    }
    const double bar = aqi_bar(search, &key);
    if (bar > 0 && bar < INFINITY && is_drum_clear(search, body->drum, span, bar)) {
        aqi_set_aside(search, &key, bar);
        return;
    }
    search_spinning(search, part, (aqi_span){span.from, place});
    search_spinning(search, part, (aqi_span){place, span.to});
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
    aqi_search_tick(search, 1);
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
        (body->drum ? search_spinning : search_obstacles)(search, part, span);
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
