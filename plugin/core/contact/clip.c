/* Contacts between flat and straight patches: the corners of the region where they overlap. */
#include "contact/parts.h"

/* The cosine of a tenth of a radian. A patch that leans more from the normal bears no load. */
#define ALIGNED 0.995

/* An incident patch seen from the face that it lies over. */
typedef struct overlay {
    contact_search *search;
    const contact_patch *face, *incident;
    aq_pose relative; /* the incident frame in the face's */
    double spacing;
} overlay;

static bool is_face(const contact_patch *patch) { return patch->kind >= PATCH_DISC; }

static int edge_count(const contact_patch *patch) { return patch->count == 2 ? 1 : patch->count; }

/* How far inside a face's outline a point of its frame lies. */
static double inset(const contact_patch *face, aq_vec3 point) {
    if (face->kind == PATCH_DISC) return face->radius - off_axis(point);
    double least = HUGE_VAL;
    for (int i = 0; i < face->count; i++)
        least = lesser(least, vec3_dot(vec3_sub(face->corners[i], point), face->outward[i]));
    return least;
}

/* Lets outlines that coincide but for rounding contain each other. */
static double fringe(const contact_search *search) {
    return lesser(search->slack, 1e-8 * search->size);
}

static void offer_over(contact_search *search, const contact_patch *face, const contact_body *owner,
                       aq_vec3 local, double spacing) {
    if (local.z > search->threshold) return;
    const aq_vec3 foot = point_to_parent(&face->frame, vec3(local.x, local.y, 0));
    aqi_contact_offer(search, owner, (aq_proximity){local.z, foot, face->normal}, spacing);
}

static void offer(const overlay *view, aq_vec3 local) {
    offer_over(view->search, view->face, view->incident->body, local, view->spacing);
}

static void offer_if_inside(const overlay *view, aq_vec3 local) {
    if (inset(view->face, local) >= -fringe(view->search)) offer(view, local);
}

/* Narrows `span` to the part of start + t * step that lies over the face. False if none does. */
static bool clip_line(const overlay *view, aq_vec3 start, aq_vec3 step, double span[2]) {
    const contact_patch *face = view->face;
    const double margin = fringe(view->search);
    if (face->kind == PATCH_DISC) {
        const double run = squared(step.x) + squared(step.y);
        if (run == 0) return inset(face, start) >= 0;
        const double middle = -(start.x * step.x + start.y * step.y) / run;
        const double miss = off_axis(vec3_along(start, middle, step));
        const double room = squared(face->radius + margin) - squared(miss);
        if (room < 0) return false;
        span[0] = greater(span[0], middle - sqrt(room / run));
        span[1] = lesser(span[1], middle + sqrt(room / run));
        return span[0] <= span[1];
    }
    for (int i = 0; i < face->count; i++) {
        const double room = vec3_dot(vec3_sub(face->corners[i], start), face->outward[i]) + margin;
        const double rate = vec3_dot(step, face->outward[i]);
        if (rate * span[0] > room && rate * span[1] > room) return false;
        if (rate * span[1] > room) span[1] = room / rate;
        if (rate * span[0] > room) span[0] = room / rate;
    }
    return true;
}

static void offer_clipped_edges(const overlay *view) {
    const contact_patch *incident = view->incident;
    for (int i = 0; i < edge_count(incident); i++) {
        const aq_vec3 start = point_to_parent(&view->relative, incident->corners[i]);
        const aq_vec3 end =
            point_to_parent(&view->relative, incident->corners[(i + 1) % incident->count]);
        const aq_vec3 step = vec3_sub(end, start);
        double span[2] = {0, 1};
        if (lesser(start.z, end.z) > view->search->threshold) continue;
        if (!clip_line(view, start, step, span)) continue;
        offer(view, vec3_along(start, span[0], step));
        if (span[1] < 1 || incident->count == 2) offer(view, vec3_along(start, span[1], step));
    }
}

/* The radius of the incident circle, in the face's frame, at which a cos + b sin = c. `side` picks
 * one of the two. */
static bool radius_where(const overlay *view, double a, double b, double c, double side,
                         aq_vec3 *radius) {
    const double square = a * a + b * b;
    if (!(square > c * c)) return false;
    const double root = side * sqrt(square - c * c), scale = view->incident->radius / square;
    *radius = direction_to_parent(&view->relative,
                                  vec3(scale * (a * c - b * root), scale * (b * c + a * root), 0));
    return true;
}

static void offer_rim_crossing(const overlay *view, double side) {
    const contact_patch *face = view->face;
    const aq_pose *circle = &view->relative;
    const double radius = view->incident->radius;
    aq_vec3 spoke = vec3(0, 0, 0);
    if (face->kind == PATCH_DISC) {
        /* Seen along the normal the circle is an ellipse, shortened by the spoke's slight rise. */
        const aq_vec3 centre = vec3(circle->position.x, circle->position.y, 0);
        const double room = squared(face->radius) - squared(radius) - vec3_length_squared(centre);
        for (int pass = 0; pass < 4; pass++)
            if (!radius_where(view, 2 * radius * vec3_dot(centre, circle->x_axis),
                              2 * radius * vec3_dot(centre, circle->y_axis),
                              room + squared(spoke.z), side, &spoke))
                return;
        offer_if_inside(view, vec3_add(circle->position, spoke));
        return;
    }
    for (int i = 0; i < face->count; i++) {
        const aq_vec3 out = face->outward[i];
        if (radius_where(view, radius * vec3_dot(out, circle->x_axis),
                         radius * vec3_dot(out, circle->y_axis),
                         vec3_dot(out, vec3_sub(face->corners[i], circle->position)), side, &spoke))
            offer_if_inside(view, vec3_add(circle->position, spoke));
    }
}

/* A disc that lies almost wholly over the face stands on four spokes, cut short where they leave
 * it, as the crossings of two nearly equal rims would race round at the least jitter. A spoke stays
 * even beside the deepest point: without it a wobbling disc never comes to rest. */
static bool offer_spokes(const overlay *view) {
    const contact_patch *circle = view->incident;
    const aq_vec3 hub = view->relative.position;
    const double needed = circle->kind == PATCH_DISC ? 0.9 : 1;
    if (inset(view->face, hub) < needed * circle->radius) return false;
    for (int i = 0; i < circle->count; i++) {
        const aq_vec3 spoke = direction_to_parent(&view->relative, circle->corners[i]);
        double span[2] = {0, 1};
        if (clip_line(view, hub, spoke, span)) offer(view, vec3_along(hub, span[1], spoke));
    }
    return true;
}

static void offer_covered_corners(const overlay *view) {
    const aq_vec3 facing = view->relative.z_axis;
    if (facing.z > -0.2) return;
    for (int i = 0; i < view->face->count; i++) {
        aq_vec3 corner = view->face->corners[i];
        corner.z += vec3_dot(vec3_sub(view->relative.position, corner), facing) / facing.z;
        if (corner.z <= view->search->threshold &&
            inset(view->incident, point_to_local(&view->relative, corner)) >= -fringe(view->search))
            offer(view, corner);
    }
}

void aqi_contacts_on_face(contact_search *search, const contact_patch *face,
                          const contact_patch *incident) {
    if (incident->kind == PATCH_NONE || incident->kind == PATCH_PLANE) return;
    const overlay view = {search, face, incident, pose_to_local(&face->frame, &incident->frame),
                          CORNER_SPACING * lesser(face->radius, incident->radius)};
    if (incident->kind == PATCH_DISC || incident->kind == PATCH_RING) {
        if (offer_spokes(&view)) return;
        offer_rim_crossing(&view, 1);
        offer_rim_crossing(&view, -1);
        for (int i = 0; i < incident->count; i++)
            offer_if_inside(&view, point_to_parent(&view.relative, incident->corners[i]));
    } else {
        offer_clipped_edges(&view);
    }
    if (is_face(incident)) offer_covered_corners(&view);
}

void aqi_contact_on_face(contact_search *search, const contact_patch *face,
                         const contact_body *owner, aq_vec3 point) {
    const aq_vec3 local = point_to_local(&face->frame, point);
    if (inset(face, local) >= 0)
        offer_over(search, face, owner, local, CORNER_SPACING * search->size);
}

/* Measures a point of a side's frame from that side alone, as if it had no ends. Returns where the
 * foot lies, from 0 at one end to 1 at the other. */
static double measure_from_side(const contact_patch *side, aq_vec3 point, aq_proximity *from) {
    const aq_vec3 out = radial_direction(point);
    const double base = off_axis(side->corners[0]), flare = off_axis(side->corners[1]) - base;
    const double height = side->corners[1].z - side->corners[0].z;
    const double length = sqrt(squared(flare) + squared(height));
    const double radial = off_axis(point) - base, axial = point.z - side->corners[0].z;
    from->normal = vec3_scale(vec3(height * out.x, height * out.y, -flare), 1 / length);
    from->distance = (radial * height - axial * flare) / length;
    from->point = vec3_along(point, -from->distance, from->normal);
    return (radial * flare + axial * height) / squared(length);
}

/* Offers the end `start` of a line, or the place where the line comes alongside. */
static void offer_alongside(contact_search *search, const contact_patch *side,
                            const contact_patch *line, aq_vec3 start, aq_vec3 end) {
    aq_proximity from;
    const double far = measure_from_side(side, end, &from);
    double near = measure_from_side(side, start, &from);
    const double target = clamped(near, 0, 1);
    /* One pass is exact for a cylinder; on a cone the foot does not move quite evenly. */
    for (int pass = 0; fabs(near - target) > 1e-10; pass++) {
        if (pass == 4 || (far - target) * (near - target) > 0) return;
        start = vec3_along(start, (target - near) / (far - near), vec3_sub(end, start));
        near = measure_from_side(side, start, &from);
        if (fabs(near - 0.5) < 0.5) break;
    }
    from.point = point_to_parent(&side->frame, from.point);
    from.normal = direction_to_parent(&side->frame, from.normal);
    if (vec3_dot(from.normal, side->normal) < 0.7) return;
    aqi_contact_offer(search, line->body, from,
                      CORNER_SPACING * lesser(side->radius, line->radius));
}

static void offer_along_side(contact_search *search, const contact_patch *side,
                             const contact_patch *line) {
    if (line->kind != PATCH_EDGE && line->kind != PATCH_SIDE && line->kind != PATCH_POLYGON) return;
    const aq_pose relative = pose_to_local(&side->frame, &line->frame);
    const aq_vec3 along = vec3_unit(vec3_sub(side->corners[1], side->corners[0]));
    for (int i = 0; i < edge_count(line); i++) {
        const aq_vec3 start = point_to_parent(&relative, line->corners[i]);
        const aq_vec3 end = point_to_parent(&relative, line->corners[(i + 1) % line->count]);
        const aq_vec3 step = vec3_sub(end, start);
        if (squared(vec3_dot(step, along)) < 0.9 * vec3_length_squared(step))
            continue; /* crossed */
        offer_alongside(search, side, line, start, end);
        offer_alongside(search, side, line, end, start);
    }
}

void aqi_contacts_of_patches(contact_search *search) {
    const aq_vec3 normal = search->deepest.normal;
    contact_patch a, b;
    aqi_patch_facing(&search->a, normal, &a);
    if (a.kind == PATCH_NONE) return;
    aqi_patch_facing(&search->b, vec3_negate(normal), &b);
    if (b.kind == PATCH_NONE) return;

    /* The larger patch is measured from, unless the smaller is clearly the one that is touched. */
    const bool a_larger = a.radius >= b.radius;
    const contact_patch *large = a_larger ? &a : &b, *small = a_larger ? &b : &a;
    const double sign = a_larger ? 1 : -1;
    const double large_fit = sign * vec3_dot(large->normal, normal);
    const double small_fit = -sign * vec3_dot(small->normal, normal);
    const bool small_bears = is_face(small) && small_fit > ALIGNED;
    if (is_face(large) && large_fit > (small_bears ? small_fit - 1e-4 : ALIGNED))
        aqi_contacts_on_face(search, large, small);
    else if (small_bears)
        aqi_contacts_on_face(search, small, large);
    else if (large->kind == PATCH_SIDE && large_fit > ALIGNED)
        offer_along_side(search, large, small);
    else if (small->kind == PATCH_SIDE && small_fit > ALIGNED)
        offer_along_side(search, small, large);
}
