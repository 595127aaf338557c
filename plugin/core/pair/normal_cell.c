#include "pair/normal_cell.h"

#include "pair/mixture.h"

/* The function radius + n·centre. */
typedef struct ball {
    aq_vec3 centre;
    double radius;
} ball;

/* The cell, and A's part of the floor: radius + latitude·section. */
typedef struct cell_frame {
    sector latitudes, headings;
    planar section;
    double radius;
} cell_frame;

sector aqi_side_latitudes(const body *solid) {
    const aq_profile *const profile = solid->profile;
    if (solid->kind == BODY_STRAIGHT) return (sector){chord_normal(profile), chord_normal(profile)};
    return (sector){rim_normal(solid->shape, profile->bottom),
                    rim_normal(solid->shape, profile->top)};
}

static aq_vec3 normal_at(planar latitude, planar heading) {
    return vec3(latitude.rho * heading.rho, latitude.rho * heading.z, latitude.z);
}

sounding aqi_sound(const convex_pair *pair, planar latitude, planar heading, const sounding *near) {
    sounding found = {.latitude = latitude, .heading = heading};
    const aq_vec3 normal = normal_at(latitude, heading);
    if (body_is_revolved(&pair->b)) {
        const aq_vec3 local = direction_to_local(&pair->mirror, normal);
        found.facing_b = into_meridian(local);
        found.on_b = body_section_support(&pair->b, found.facing_b).point;
        const double stretch =
            found.facing_b.rho > 1e-140 ? found.on_b.rho / found.facing_b.rho : 0;
        found.rest = point_to_parent(&pair->mirror,
                                     vec3(local.x * stretch, local.y * stretch, found.on_b.z));
    } else {
        const vertex on_b = mirrored_support(pair, normal, near ? near->id_b : 0);
        found.rest = on_b.point;
        found.id_b = on_b.id;
    }
    if (body_is_revolved(&pair->a)) {
        found.on_a = body_section_support(&pair->a, latitude).point;
    } else {
        const vertex on_a = body_support(&pair->a, normal, near ? near->id_a : 0);
        found.rest = vec3_add(found.rest, on_a.point);
        found.id_a = on_a.id;
    }
    found.normal = normal;
    found.height = planar_dot(latitude, found.on_a) + vec3_dot(normal, found.rest);
    return found;
}

/* A spheroid is a smaller body rounded by this radius, for normals whose cosines with its axis stay
 * on its curve. Taking it out keeps the floor tight under a body that is nearly a sphere. */
static double roundness(const body *solid, double low, double high) {
    if (solid->type != AQ_SHAPE_SPHERE && solid->type != AQ_SHAPE_SPHEROID) return 0;
    const aq_profile *const profile = solid->profile;
    if (profile->bottom.radius > 0 && low < rim_normal(solid->shape, profile->bottom).z - 1e-15)
        return 0;
    if (profile->top.radius > 0 && high > rim_normal(solid->shape, profile->top).z + 1e-15)
        return 0;
    return rolling_radius(solid);
}

static planar meridian_pull(const cell_frame *frame, aq_vec3 centre) {
    return (planar){frame->section.rho +
                        sector_lowest(frame->headings, (planar){centre.x, centre.y}),
                    frame->section.z + centre.z};
}

static double lowest_on(const cell_frame *frame, ball floor) {
    return frame->radius + floor.radius +
           sector_lowest(frame->latitudes, meridian_pull(frame, floor.centre));
}

static ball mix_balls(const normal_cell *cell, const cell_frame *frame, const ball offered[4]) {
    const ball *balls[4];
    ramps all;
    all.count = 0;
    for (int i = 0; i < 4; i++) {
        bool known = false;
        for (int k = 0; k < all.count; k++)
            known |= vec3_max_norm(vec3_sub(balls[k]->centre, offered[i].centre)) == 0;
        if (known) continue;
        double at[4];
        for (int k = 0; k < 4; k++)
            at[k] = offered[i].radius + vec3_dot(cell->corners[k]->normal, offered[i].centre) +
                    planar_dot(cell->corners[k]->latitude, frame->section);
        balls[all.count] = &offered[i];
        ramps_add(&all, at);
    }
    const mixture best = aqi_best_mixture(&all);
    ball mixed = {{0, 0, 0}, 0};
    for (int i = 0; i < 3; i++) {
        mixed.centre = vec3_along(mixed.centre, best.shares[i], balls[best.parts[i]]->centre);
        mixed.radius += best.shares[i] * balls[best.parts[i]]->radius;
    }
    return mixed;
}

/* How B stands in the floor. Away from its poles, the sine of a normal's angle to its axis is at
 * least `offset + slope × cosine`, a chord, which turns a point of its section into a ball. */
typedef struct stand_in {
    double radius;
    bool by_chord;
    bool too_wide; /* the cell, for a chord */
    double offset, slope;
} stand_in;

static stand_in stand_in_for_b(const convex_pair *pair, const cell_frame *frame) {
    if (!body_is_revolved(&pair->b)) return (stand_in){.radius = 0};
    const cell_frame bare = {frame->latitudes, frame->headings, {0, 0}, 0};
    const double low = lowest_on(&bare, (ball){pair->mirror.z_axis, 0});
    const double high = -lowest_on(&bare, (ball){vec3_negate(pair->mirror.z_axis), 0});
    const double at_low = sqrt(greater((1 - low) * (1 + low), 0));
    const double at_high = sqrt(greater((1 - high) * (1 + high), 0));
    stand_in found = {.radius = roundness(&pair->b, low, high)};
    const double widest = low < 0 && high > 0 ? 1 : greater(at_low, at_high);
    if (widest < 1e-4) return found;
    found.too_wide = lesser(at_low, at_high) < 0.3 * widest;
    if (found.too_wide) return found;
    found.by_chord = true;
    found.slope = -(low + high) / (at_low + at_high);
    found.offset = at_low - found.slope * low;
    return found;
}

static ball ball_at(const convex_pair *pair, const stand_in *b, const sounding *at) {
    if (!b->by_chord) return (ball){vec3_along(at->rest, -b->radius, at->normal), b->radius};
    const planar core = planar_along(at->on_b, -b->radius, at->facing_b);
    const double rho = greater(core.rho, 0);
    return (ball){vec3_along(pair->mirror.position, core.z + rho * b->slope, pair->mirror.z_axis),
                  b->radius + rho * b->offset};
}

/* An apex that barely enters a rim of B has nearly one depth over a long range of normals. Along
 * all of it the rim is farthest at the point beside the apex. */
static double apex_floor(const convex_pair *pair, const normal_cell *cell,
                         const cell_frame *frame) {
    const aq_vec3 apex = point_to_local(&pair->mirror, vec3(0, 0, -frame->section.z));
    const aq_vec3 out = vec3_unit_or(vec3(apex.x, apex.y, 0), vec3(1, 0, 0));
    const planar rim = cell->corners[0]->on_b;
    const aq_vec3 point = vec3(rim.rho * out.x, rim.rho * out.y, rim.z);
    return lowest_on(frame, (ball){point_to_parent(&pair->mirror, point), 0});
}

/* About how far the floor can sag between two corners. */
static double sag_between(const stand_in *b, const sounding *from, const sounding *to) {
    const aq_vec3 turn = vec3_sub(to->normal, from->normal);
    if (!b->by_chord)
        return vec3_dot(turn, vec3_along(vec3_sub(to->rest, from->rest), -b->radius, turn));
    const planar tip = planar_sub(to->facing_b, from->facing_b);
    const double parallel = greater(from->on_b.rho, to->on_b.rho) / from->facing_b.rho;
    return planar_dot(tip, planar_along(planar_sub(to->on_b, from->on_b),
                                        greater(parallel - b->radius, 0) - b->radius, tip));
}

/* Whether the angle to B's axis follows the latitude far more than the heading. The ends of a
 * parallel can agree by symmetry alone, so its middle is looked at too. */
static bool axes_agree(const convex_pair *pair, const normal_cell *cell, const cell_frame *frame) {
    const sounding *const *const at = cell->corners;
    const double along = sector_span((sector){at[0]->facing_b, at[2]->facing_b});
    for (int i = 0; i < 4; i += 2) {
        if (!(along > 16 * sector_span((sector){at[i]->facing_b, at[i + 1]->facing_b})))
            return false;
        const aq_vec3 middle = normal_at(at[i]->latitude, sector_middle(frame->headings));
        const planar facing = into_meridian(direction_to_local(&pair->mirror, middle));
        if (!(along > 16 * sector_span((sector){at[i]->facing_b, facing}))) return false;
    }
    return true;
}

static bool latitude_sags_more(const convex_pair *pair, const normal_cell *cell,
                               const cell_frame *frame, const stand_in *b, double shortfall) {
    const sounding *const *const at = cell->corners;
    if (b->too_wide && axes_agree(pair, cell, frame))
        return true; /* a narrower band may take a chord */
    double along = sag_between(b, at[0], at[2]) + sag_between(b, at[1], at[3]);
    const double around = sag_between(b, at[0], at[1]) + sag_between(b, at[2], at[3]);
    if (pair->a.kind == BODY_CURVED) {
        const planar tip = planar_sub(at[2]->latitude, at[0]->latitude);
        const planar rise = planar_sub(at[2]->on_a, at[0]->on_a);
        along += 2 * planar_dot(tip, planar_along(rise, -frame->radius, tip));
    }
    if (greater(along, around) > 0.01 * shortfall) return along > around;
    const double widest = greater(at[0]->latitude.rho, at[2]->latitude.rho);
    return sector_span(frame->latitudes) > widest * widest * sector_span(frame->headings);
}

cell_floor aqi_cell_floor(const convex_pair *pair, const normal_cell *cell, aq_vec3 held,
                          double enough) {
    const sounding *const *const at = cell->corners;
    cell_frame frame = {.latitudes = {at[0]->latitude, at[2]->latitude},
                        .headings = {at[0]->heading, at[1]->heading}};
    if (body_is_revolved(&pair->a)) {
        const planar middle = sector_middle(frame.latitudes);
        frame.radius = roundness(&pair->a, at[0]->latitude.z, at[2]->latitude.z);
        frame.section =
            planar_along(body_section_support(&pair->a, middle).point, -frame.radius, middle);
    }
    cell_floor floor = {.height = lowest_on(&frame, (ball){held, 0})};
    if (floor.height < enough && frame.section.rho == 0 && body_is_revolved(&pair->b))
        floor.height = greater(apex_floor(pair, cell, &frame), floor.height);
    if (floor.height >= enough) return floor;

    const stand_in b = stand_in_for_b(pair, &frame);
    ball offered[4];
    for (int k = 0; k < 4; k++) offered[k] = ball_at(pair, &b, at[k]);
    const ball mixed = mix_balls(cell, &frame, offered);
    floor.height = greater(lowest_on(&frame, mixed), floor.height);
    if (floor.height >= enough) return floor;

    floor.heading = sector_lowest_at(frame.headings, (planar){mixed.centre.x, mixed.centre.y});
    floor.latitude = sector_lowest_at(frame.latitudes, meridian_pull(&frame, mixed.centre));
    const double lowest =
        lesser(lesser(at[0]->height, at[1]->height), lesser(at[2]->height, at[3]->height));
    floor.split_latitude = latitude_sags_more(pair, cell, &frame, &b, lowest - floor.height);
    return floor;
}
