/* Rays against a shell. In the half-plane through the axis a ray is a hyperbola, and the shell is
 * its outline. Each arc is split until the ray misses the strip that holds it, or until the strip
 * is as thin as rounding; then the arc is a cone's side, which the ray crosses twice at most. */
#include "nearest.h"
#include "outline.h"
#include "ray.h"

#include <float.h>

/* An ordinary hit takes some 20 visits. Only a ray that runs for a long way within a hair of a
 * curved wall, as along a ruling of a hyperboloid, takes thousands. */
enum { MAX_VISITS = 1 << 21 };

/* A crossing takes a few steps. At a graze each only halves the way, as bisection would. */
enum { MAX_ROOT_STEPS = 2 * DBL_MANT_DIG };

typedef struct search {
    const aq_shape *shape;
    const local_ray *ray;
    double rounding;
    double speed;   /* across the axis */
    double nearest; /* the t at which the ray passes the axis */
    double gap;     /* its ρ there */
    double leg;     /* −1 while searching before that t, and 1 after: ρ is monotonic on each */
    int visits;
    double t; /* of the first crossing so far, or the ray's end */
    bool found;
    planar normal;
} search;

/* The points whose height along `normal` is within `half_width` of `middle`. */
typedef struct strip {
    planar normal;
    double middle, half_width;
} strip;

static planar ray_in_plane(const search *run, double t) {
    return into_meridian(ray_at(run->ray, t));
}

/* How long before or after passing the axis the ray has this ρ. */
static double time_to_radius(const search *run, double rho) {
    return rho > run->gap ? sqrt((rho - run->gap) * (rho + run->gap)) / run->speed : 0;
}

/* The part of this leg within the box that the arc crosses from corner to corner. */
static bool clip_to_box(const search *run, planar a, planar b, double *start, double *end) {
    *start = run->ray->start;
    *end = run->t;
    if (!clip_to_slab(run->ray->origin.z, run->ray->direction.z, lesser(a.z, b.z) - run->rounding,
                      greater(a.z, b.z) + run->rounding, start, end))
        return false;
    const double low = lesser(a.rho, b.rho) - run->rounding;
    const double high = greater(a.rho, b.rho) + run->rounding;
    if (high < run->gap) return false;
    if (run->speed == 0) return low <= run->gap;
    const double inner = run->nearest + run->leg * time_to_radius(run, low);
    const double outer = run->nearest + run->leg * time_to_radius(run, high);
    *start = greater(*start, lesser(inner, outer));
    *end = lesser(*end, greater(inner, outer));
    return *start <= *end;
}

static double height_over(const search *run, const strip *over, double t) {
    return planar_dot(over->normal, ray_in_plane(run, t)) - over->middle;
}

/* The t between two others at which the ray runs most nearly along the strip. */
static double turning_time(const search *run, const strip *along, double start, double end) {
    const double climb = -along->normal.z * run->ray->direction.z;
    const double room = squared(along->normal.rho * run->speed) - squared(climb);
    if (!(room > 0)) return start;
    const double time = climb * run->gap / (run->speed * copysign(sqrt(room), along->normal.rho));
    return clamped(run->nearest + time, start, end);
}

/* Where the height, which is monotonic from `start` to `end`, changes sign from `first` to `last`.
 * Newton's method, kept within the bracket. The closed form would square the height, and lose the
 * digits that tell a cone's two sides apart near its apex. */
static double time_of_zero(const search *run, const strip *line, double start, double end,
                           double first, double last) {
    double t = start + (end - start) * (first / (first - last));
    for (int step = 0; step < MAX_ROOT_STEPS; step++) {
        const planar at = ray_in_plane(run, t);
        const double height = planar_dot(line->normal, at) - line->middle;
        if (height == 0) break;
        *((height < 0) == (first < 0) ? &start : &end) = t;
        const double spread = at.rho > 0 ? squared(run->speed) * (t - run->nearest) / at.rho : 0;
        const double slope = planar_dot(line->normal, (planar){spread, run->ray->direction.z});
        const double next = slope != 0 ? t - height / slope : t;
        const bool within = next > start && next < end;
        if (fabs(height) <= run->rounding / 8 && (!within || fabs(next - t) <= run->rounding))
            return within ? next : t;
        t = within ? next : (start + end) / 2;
        if (t == start || t == end) break;
    }
    return t;
}

/* The first t at which the ray is on the strip's middle line, or failing that within the strip. */
static double time_on_line(const search *run, const strip *line, double start, double end) {
    const double times[3] = {start, turning_time(run, line, start, end), end};
    double heights[3];
    for (int i = 0; i < 3; i++) {
        heights[i] = height_over(run, line, times[i]);
        if (i > 0 && heights[i] != 0 && (heights[i - 1] < 0) != (heights[i] < 0))
            return time_of_zero(run, line, times[i - 1], times[i], heights[i - 1], heights[i]);
        if (heights[i] == 0) return times[i];
    }
    for (int i = 0; i < 3; i++)
        if (fabs(heights[i]) <= line->half_width + run->rounding) return times[i];
    return INFINITY;
}

static void cross_flat(search *run, const strip *line, const arc_point *start, const arc_point *end,
                       double earliest, double latest) {
    const double t = time_on_line(run, line, earliest, latest);
    if (t > run->t) return;
    const double share = share_of_chord(start->at, end->at, ray_in_plane(run, t));
    const planar turn = planar_sub(end->normal, start->normal);
    run->normal = (planar){start->normal.rho + share * turn.rho, start->normal.z + share * turn.z};
    run->t = t;
    run->found = true;
}

static strip strip_around(const arc_point *start, const arc_point *end) {
    const planar sum = {start->normal.rho + end->normal.rho, start->normal.z + end->normal.z};
    const double scale = 1 / sqrt(planar_dot(sum, sum));
    const planar normal = {sum.rho * scale, sum.z * scale};
    return (strip){normal, (planar_dot(normal, start->at) + planar_dot(normal, end->at)) / 2,
                   planar_distance(start->at, end->at) * arc_half_turn(start, end) / 2};
}

static void cross_arc(search *run, const arc *piece, const arc_point *start, const arc_point *end,
                      int depth) {
    double earliest = 0, latest = 0;
    if (++run->visits > MAX_VISITS || !clip_to_box(run, start->at, end->at, &earliest, &latest))
        return;
    const strip holder = strip_around(start, end);
    const double first = height_over(run, &holder, earliest);
    const double last = height_over(run, &holder, latest);
    const double allowed = holder.half_width + run->rounding;
    if (lesser(first, last) > allowed || greater(first, last) < -allowed) {
        const double turning =
            height_over(run, &holder, turning_time(run, &holder, earliest, latest));
        if (copysign(1, first) * turning > allowed) return;
    }
    const double middle = (start->u + end->u) / 2;
    if (holder.half_width <= run->rounding / 4 || middle == start->u || middle == end->u ||
        depth == ARC_MAX_HALVINGS) {
        cross_flat(run, &holder, start, end, earliest, latest);
        return;
    }

    /* Cutting close to either side of the likely crossing squares the arc's turn at each level. A
     * wrong guess costs only time. */
    double shares[2] = {0.5, 1};
    if ((first < 0) != (last < 0)) {
        const planar from = ray_in_plane(run, earliest), to = ray_in_plane(run, latest);
        const double steepness = fabs(last - first) / planar_distance(from, to);
        const double doubt = greater(arc_half_turn(start, end) / (2 * steepness), 1e-6);
        const double t = earliest + (latest - earliest) * first / (first - last);
        const double guess = share_of_chord(start->at, end->at, ray_in_plane(run, t));
        if (doubt < 0.25) {
            shares[0] = guess - doubt;
            shares[1] = guess + doubt;
        }
    }
    arc_point from = *start;
    for (int i = 0; i < 2; i++) {
        if (shares[i] <= 0 || shares[i] >= 1) continue;
        const arc_point to =
            aqi_arc_at(run->shape, piece, start->u + shares[i] * (end->u - start->u));
        cross_arc(run, piece, &from, &to, depth + 1);
        from = to;
    }
    cross_arc(run, piece, &from, end, depth + 1);
}

static search begin_search(const aq_shape *shape, const local_ray *ray) {
    const aq_vec3 origin = ray->origin, direction = ray->direction;
    search run = {.shape = shape, .ray = ray, .t = ray->end};
    run.rounding = rounding_of(shape);
    run.gap = length_of(origin.x, origin.y);
    const double speed = length_of(direction.x, direction.y);
    if (speed < DBL_EPSILON / 16) return run;
    run.speed = speed;
    run.nearest = -(origin.x * direction.x + origin.y * direction.y) / (speed * speed);
    run.gap = fabs(origin.x * direction.y - origin.y * direction.x) / speed;
    return run;
}

/* The normal cannot tell entering from leaving at a graze, nor where two faces meet or are closer
 * than rounding, as either may be found. Where the ray began can, unless it began on the surface.
 */
static void settle_side(const search *run, crossing *first) {
    const local_ray *ray = run->ray;
    const double facing = vec3_dot(first->normal, ray->direction);
    const double distance = aqi_local_nearest(run->shape, ray_at(ray, ray->start)).distance;
    first->leaving = fabs(distance) <= 2 * run->rounding ? facing > 0 : distance < 0;
    const bool thin = run->shape->thickness * fabs(facing) <= 64 * run->rounding;
    if (thin && fabs(facing) > 1e-6 && first->leaving != (facing > 0))
        first->normal = vec3_negate(first->normal);
}

bool aqi_ray_shell(const aq_shape *shape, const local_ray *ray, crossing *first) {
    outline traced;
    aqi_outline_trace(shape, &traced);
    search run = begin_search(shape, ray);
    for (int leg = run.speed == 0 ? 1 : -1; leg <= 1 && !run.found; leg += 2) {
        run.leg = leg;
        for (int i = 0; i < traced.count; i++)
            cross_arc(&run, &traced.arcs[i], &traced.arcs[i].start, &traced.arcs[i].end, 0);
    }
    *first = no_crossing();
    if (run.found) {
        const planar_foot foot = {.normal = planar_unit_or(run.normal, (planar){1, 0})};
        first->t = run.t;
        first->normal = out_of_meridian(&foot, ray_at(ray, run.t)).normal;
        settle_side(&run, first);
    }
    return run.visits <= MAX_VISITS;
}
