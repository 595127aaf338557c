#include "pair/partner.h"

#include "pair/mixture.h"
#include "shape/nearest.h"

static aq_proximity nearest_by_supports(partner *other, aq_vec3 point) {
    static const aq_shape dot = {.type = AQ_SHAPE_SPHERE};
    const aq_pose place = aq_pose_at(point);

    const double tolerance =
        other->need == NEED_DEPTH ? 1e-3 * other->shape->reach : 0.1 * other->limits.tolerance;
    const pair_limits limits = {greater(tolerance, 32 * other->limits.rounding), INFINITY,
                                other->limits.rounding, false};
    const separation gap =
        aqi_hull_distance(other->shape, &dot, &place, &limits, other->need, &other->start);
    return above_plane(point, gap.normal, gap.lower_bound);
}

sample aqi_partner_sample(partner *other, const aq_pose *pose, planar section, planar heading) {
    const aq_shape *const shape = other->shape;
    sample at;
    at.section = section;
    at.heading = heading;
    at.point = surface_point(pose, section, heading);
    if (other->hollow) {
        at.image = into_meridian(at.point);
        at.side = aqi_side_nearest(shape->type, &shape->profile, at.image);
        at.near = out_of_meridian(&at.side.foot, at.point);
    } else {
        at.near = shape_has_point_query(shape) ? aqi_local_nearest(shape, at.point)
                                               : nearest_by_supports(other, at.point);
    }
    return at;
}

/* On a nearly flat wall the ball is vast, and its rounding far exceeds that of the pair. */
static held_floor touching_ball(aq_vec3 foot, aq_vec3 normal, double radius) {
    return (held_floor){HELD_BALL, vec3_along(foot, radius, normal),
                        (1 - 4 * DBL_EPSILON) * radius};
}

held_floor aqi_partner_hold(const partner *other, const sample *best) {
    const aq_shape *const shape = other->shape;
    const aq_vec3 normal = best->near.normal, foot = best->near.point;
    if (!other->hollow) return (held_floor){HELD_PLANE, normal, vec3_dot(normal, foot)};
    const double facing = sample_outwardness(shape, best);
    if (facing > 0 && shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET) {
        const double at_waist =
            shape->profile.axial * (shape->profile.axial / shape->profile.radial);
        return touching_ball(foot, normal, at_waist);
    }
    if (facing > 0) return (held_floor){HELD_PLANE, normal, vec3_dot(normal, foot)};
    if (!(facing < 0)) return (held_floor){.kind = HELD_NOTHING};
    /* The ball reaches to the axis, or in an oblate spheroid to the plane of the equator. */
    return touching_ball(foot, normal, -facing / greater(-profile_alpha(shape), 1));
}

static double held_height(const patch *piece, const held_floor *held) {
    switch (held->kind) {
    case HELD_PLANE: return aqi_patch_lowest(piece, held->vector) - held->length;
    case HELD_BALL: return held->length - aqi_patch_farthest(piece, held->vector);
    default: return -INFINITY;
    }
}

/* The best mean of the corners' supporting planes, as a floor. */
static held_floor mix_planes(const patch *piece, const aq_vec3 points[4],
                             const aq_vec3 normals[4]) {
    const aq_vec3 low = vec3_add(points[0], points[1]), high = vec3_add(points[2], points[3]);
    const aq_vec3 sum = vec3_add(low, high), along = vec3_sub(high, low);
    const aq_vec3 around = vec3_add(vec3_sub(points[1], points[0]), vec3_sub(points[3], points[2]));
    double heights[4];
    ramps all;
    all.count = patch_is_rim(piece) ? 2 : 4;
    for (int i = 0; i < all.count; i++) {
        heights[i] = vec3_dot(normals[i], points[i]) - piece->corners[i]->near.distance;
        all.mean[i] = vec3_dot(normals[i], sum) - 4 * heights[i];
        all.first[i] = vec3_dot(normals[i], along);
        all.second[i] = vec3_dot(normals[i], around);
    }
    const mixture best = aqi_best_mixture(&all);
    aq_vec3 normal = {0, 0, 0};
    double height = 0;
    for (int i = 0; i < 3; i++) {
        normal = vec3_along(normal, best.shares[i], normals[best.parts[i]]);
        height += best.shares[i] * heights[best.parts[i]];
    }
    const double stretch = 1 / vec3_length(normal);
    if (!(stretch < 1e3)) return (held_floor){HELD_PLANE, normals[0], heights[0]};
    return (held_floor){HELD_PLANE, vec3_scale(normal, stretch), height * stretch};
}

static double plane_floor(const patch *piece) {
    aq_vec3 points[4], normals[4];
    for (int i = 0; i < 4; i++) {
        points[i] = piece->corners[i]->point;
        normals[i] = piece->corners[i]->near.normal;
    }
    const held_floor plane = mix_planes(piece, points, normals);
    return held_height(piece, &plane);
}

static double turned_floor(const patch *piece, const enclosure *box) {
    const held_floor plane = mix_planes(piece, box->points, box->normals);
    double lowest = INFINITY;
    for (int i = 0; i < 4; i++) lowest = lesser(vec3_dot(plane.vector, box->points[i]), lowest);
    return lowest - plane.length - box->slack;
}

/* A vertex near the surface's axis is as near to a whole ring. The points to which it is nearest
 * form a convex set, so it is enough to try the corners and where their tangents meet. */
static double vertex_floor(const partner *other, const patch *piece) {
    const aq_vec3 tip = piece->corners[0]->near.point;
    const double tolerance = 0.1 * other->limits.tolerance;
    for (int i = 0; i < 4; i++) {
        const aq_proximity *const near = &piece->corners[i]->near;
        if (!(near->distance > 0) || vec3_max_norm(vec3_sub(near->point, tip)) > tolerance)
            return -INFINITY;
    }
    const sector headings = patch_headings(piece);
    const planar apex =
        planar_along((planar){0, 0}, 1 / (1 + planar_dot(headings.from, headings.to)),
                     planar_along(headings.from, 1, headings.to));
    for (int end = 0; end < (patch_is_rim(piece) ? 1 : 3); end += 2) {
        const aq_vec3 away =
            vec3_sub(surface_point(piece->pose, piece->corners[end]->section, apex), tip);
        const aq_vec3 unit = vec3_unit_or(away, vec3(0, 0, 1));
        if (vec3_dot(unit, vec3_sub(aqi_local_support(other->shape, unit), tip)) > tolerance)
            return -INFINITY;
    }
    return aqi_patch_nearest(piece, tip) - 2 * tolerance;
}

/* A sphere is symmetric about every axis, so no turn about one of them will do. */
static double sphere_floor(const partner *other, const patch *piece) {
    const double radius = other->shape->profile.radial;
    const double outside = aqi_patch_nearest(piece, vec3(0, 0, 0)) - radius;
    if (!other->hollow || outside > 0) return outside;
    return radius - aqi_patch_farthest(piece, vec3(0, 0, 0));
}

static double sag_between(const enclosure *box, int from, int to) {
    return fabs(vec3_dot(vec3_sub(box->normals[to], box->normals[from]),
                         vec3_sub(box->points[to], box->points[from])));
}

static bool section_sags_more(const patch *piece, const enclosure *box, double floor,
                              double enough) {
    if (patch_is_rim(piece)) return false;
    const sample *const *const at = piece->corners;
    const double bulge = sqrt(planar_dot(piece->bulge, piece->bulge));
    if (floor + 2 * bulge >= enough) return true; /* some floor is exact around the axis */
    const double along = (sag_between(box, 0, 2) + sag_between(box, 1, 3)) / 8 + bulge;
    const double around =
        (sag_between(box, 0, 1) + sag_between(box, 2, 3)) / 8 + box->slack - bulge;
    const double lowest = lesser(lesser(at[0]->near.distance, at[1]->near.distance),
                                 lesser(at[2]->near.distance, at[3]->near.distance));
    if (greater(along, around) > 0.1 * (lowest - floor)) return along > around;
    return vec3_distance(box->points[0], box->points[2]) >
           greater(vec3_distance(box->points[0], box->points[1]),
                   vec3_distance(box->points[2], box->points[3]));
}

patch_floor aqi_partner_floor(const partner *other, const patch *piece, const held_floor *held,
                              double enough) {
    const aq_shape *const shape = other->shape;
    patch_floor floor = {.height = held_height(piece, held)};
    if (floor.height < enough && !other->hollow)
        floor.height = greater(plane_floor(piece), floor.height);
    if (floor.height < enough && shape->type == AQ_SHAPE_SPHERE)
        floor.height = greater(sphere_floor(other, piece), floor.height);
    if (floor.height < enough && !other->hollow)
        floor.height = greater(vertex_floor(other, piece), floor.height);
    if (floor.height >= enough) return floor;

    enclosure box;
    const bool revolved = shape_has_profile(shape) || shape->type == AQ_SHAPE_CAPSULE;
    const bool turned = aqi_patch_enclose(piece, revolved, &box);
    if (other->hollow)
        floor.height =
            greater(aqi_side_floor(shape, piece, &box, enough, &floor.crosses), floor.height);
    else if (turned)
        floor.height = greater(turned_floor(piece, &box), floor.height);
    if (floor.height < enough)
        floor.split_section = section_sags_more(piece, &box, floor.height, enough);
    return floor;
}
