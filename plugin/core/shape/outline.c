#include "outline.h"

#include <float.h>

/* Its arcs rise in z. */
typedef struct wall {
    const aq_shape *shape;
    double side, offset;
    int count;
    arc arcs[WALL_CAPACITY];
} wall;

/* Arcs are not cleared: they are most of the struct, and `count` guards them. */
static void begin_wall(wall *begun, const aq_shape *shape, double side, double offset) {
    begun->shape = shape;
    begun->side = side;
    begun->offset = offset;
    begun->count = 0;
}

static void add_curve(wall *to, arc_kind kind, planar centre, double start, double end) {
    if (start == end) return;
    arc *piece = &to->arcs[to->count++];
    piece->kind = kind;
    piece->side = to->side;
    piece->offset = to->offset;
    piece->centre = centre;
    piece->start = aqi_arc_at(to->shape, piece, start);
    piece->end = aqi_arc_at(to->shape, piece, end);
}

static arc line_between(planar start, planar end, planar normal) {
    return (arc){.kind = ARC_LINE, .start = {0, start, normal}, .end = {1, end, normal}};
}

/* The round of a rim, from the side's normal to straight down (−1) or straight up (1). */
static void add_rim(wall *to, aq_rim rim, planar normal, double pole) {
    if (to->offset == 0) return;
    const double join = to->side * normal.z / (1 + normal.rho);
    const double low = lesser(join, pole), high = greater(join, pole);
    const planar centre = {rim.radius, rim.z};
    add_curve(to, ARC_RIM, centre, low, clamped(0, low, high));
    add_curve(to, ARC_RIM, centre, clamped(0, low, high), high);
}

static void add_straight_side(wall *to, aq_rim bottom, aq_rim top, planar normal) {
    const planar out = {to->side * normal.rho, to->side * normal.z};
    const planar shift = {to->offset * out.rho, to->offset * out.z};
    to->arcs[to->count++] = line_between((planar){bottom.radius + shift.rho, bottom.z + shift.z},
                                         (planar){top.radius + shift.rho, top.z + shift.z}, out);
}

/* The part from `low` to `high` of the side, if there is one. */
static void add_zone(wall *to, arc_kind kind, double low, double high) {
    if (!(low < high)) return;
    const planar pole = {0, copysign(to->shape->profile.axial, low + high)};
    if (kind == ARC_BY_HEIGHT)
        add_curve(to, kind, pole, low, high);
    else
        add_curve(to, kind, pole, profile_radius(to->shape, low), profile_radius(to->shape, high));
}

static void add_curved_side(wall *to, double low, double high) {
    const aq_shape_type type = to->shape->type;
    if (type == AQ_SHAPE_PARABOLOID || type == AQ_SHAPE_HYPERBOLOID_TWO_SHEETS) {
        add_zone(to, ARC_BY_RADIUS, low, high);
        return;
    }
    const double polar =
        type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET ? INFINITY : to->shape->profile.axial * sqrt(0.5);
    add_zone(to, ARC_BY_RADIUS, low, lesser(high, -polar));
    add_zone(to, ARC_BY_HEIGHT, greater(low, -polar), lesser(high, 0));
    add_zone(to, ARC_BY_HEIGHT, greater(low, 0), lesser(high, polar));
    add_zone(to, ARC_BY_RADIUS, greater(low, polar), high);
}

/* Keeps what lies between two heights. */
static void clip_wall(wall *clipped, double low, double high) {
    int kept = 0;
    for (int i = 0; i < clipped->count; i++) {
        const arc whole = clipped->arcs[i];
        if (whole.end.at.z <= low || whole.start.at.z >= high) continue;
        arc piece = whole;
        if (whole.start.at.z < low) piece.start = aqi_arc_at_height(clipped->shape, &whole, low);
        if (whole.end.at.z > high) piece.end = aqi_arc_at_height(clipped->shape, &whole, high);
        if (piece.start.u != piece.end.u) clipped->arcs[kept++] = piece;
    }
    clipped->count = kept;
}

static double wall_radius(const wall *of, double z) {
    int i = 0;
    while (i + 1 < of->count && of->arcs[i].end.at.z < z) i++;
    return aqi_arc_at_height(of->shape, &of->arcs[i], z).at.rho;
}

/* The height above which `upper` stands out farther than `lower`. They cross once. */
static double crossing_height(const wall *lower, const wall *upper) {
    double low = upper->arcs[0].start.at.z, high = lower->arcs[lower->count - 1].end.at.z;
    for (int step = 0; step < DBL_MANT_DIG + 2; step++) {
        const double z = (low + high) / 2;
        const double lead = lower->side * (wall_radius(lower, z) - wall_radius(upper, z));
        *(lead > 0 ? &low : &high) = z;
    }
    return (low + high) / 2;
}

/* Inside an oblate equator and outside a waist, an offset beyond the radius of curvature folds back
 * on itself for |z| below the height returned; it is 0 where there is no fold. Other profiles fold
 * only past the axis. The normal's squared length to the axis is radial² + α (1 + α) z². */
static double fold_height(const wall *of) {
    const aq_shape *shape = of->shape;
    const double alpha = profile_alpha(shape), radial = shape->profile.radial;
    const bool folds = of->side > 0 ? shape->type == AQ_SHAPE_HYPERBOLOID_ONE_SHEET
                                    : shape->type == AQ_SHAPE_SPHEROID && alpha < -1;
    if (!folds || of->offset * fabs(alpha) <= radial) return 0;
    const double to_axis = cbrt(of->offset * fabs(aqi_profile_bend(shape)));
    return sqrt(greater((to_axis - radial) * (to_axis + radial), 0) / (alpha * (1 + alpha)));
}

static void trace_wall(wall *traced) {
    const aq_shape *shape = traced->shape;
    if (shape->type == AQ_SHAPE_CAPSULE) {
        const aq_rim bottom = {0, -shape->capsule.height / 2}, top = {0, -bottom.z};
        add_rim(traced, bottom, (planar){1, 0}, -1);
        add_straight_side(traced, bottom, top, (planar){1, 0});
        add_rim(traced, top, (planar){1, 0}, 1);
        return;
    }
    const aq_rim bottom = shape->profile.bottom, top = shape->profile.top;
    const planar bottom_normal = rim_normal(shape, bottom);
    const planar top_normal = rim_normal(shape, top);
    const double fold = fold_height(traced);
    add_rim(traced, bottom, bottom_normal, -1);
    if (fold == 0 || top.z <= -fold || bottom.z >= fold) {
        if (profile_is_straight(shape))
            add_straight_side(traced, bottom, top, bottom_normal);
        else
            add_curved_side(traced, bottom.z, top.z);
        add_rim(traced, top, top_normal, 1);
        return;
    }
    wall upper;
    begin_wall(&upper, shape, traced->side, traced->offset);
    add_curved_side(traced, bottom.z, -fold);
    add_curved_side(&upper, fold, top.z);
    add_rim(&upper, top, top_normal, 1);
    if (traced->count > 0 && upper.count > 0) {
        const double crease = crossing_height(traced, &upper);
        clip_wall(traced, -INFINITY, crease);
        clip_wall(&upper, crease, INFINITY);
    }
    for (int i = 0; i < upper.count; i++) traced->arcs[traced->count++] = upper.arcs[i];
}

/* Walks the outline, and draws a line wherever the next point is not the last. */
typedef struct pen {
    outline *traced;
    planar at;
    planar rounding; /* lengths that are noise, across the axis and along it */
} pen;

/* Only a flat face meets the axis with a line. The rest of the way runs along the axis, where a
 * line, however thin its cone, would be a false surface within the wall. */
static void line_to(pen *drawing, planar to) {
    planar from = drawing->at;
    drawing->at = to;
    if (greater(from.rho, to.rho) <= drawing->rounding.rho) return;
    if (from.rho <= drawing->rounding.rho) from.z = to.z;
    if (to.rho <= drawing->rounding.rho) to.z = from.z;
    const planar step = planar_sub(to, from);
    if (fabs(step.rho) <= drawing->rounding.rho && fabs(step.z) <= drawing->rounding.z) return;
    const planar normal = planar_unit_or((planar){step.z, -step.rho}, (planar){1, 0});
    drawing->traced->arcs[drawing->traced->count++] = line_between(from, to, normal);
}

static void draw(pen *drawing, const arc *piece, bool backwards) {
    const arc_point *start = backwards ? &piece->end : &piece->start;
    const arc_point *end = backwards ? &piece->start : &piece->end;
    if (greater(start->at.rho, end->at.rho) <= drawing->rounding.rho) return;
    line_to(drawing, start->at);
    arc *drawn = &drawing->traced->arcs[drawing->traced->count++];
    *drawn = *piece;
    drawn->start = *start;
    drawn->end = *end;
    drawing->at = end->at;
}

/* From the top of the outer wall: over the top cap and down the inner wall. */
static void draw_hollow(pen *drawing, const aq_shape *shape) {
    const double half = shape->thickness / 2;
    const bool roofed = shape->caps & AQ_CAPS_TOP, floored = shape->caps & AQ_CAPS_BOTTOM;
    const double roof = roofed ? shape->profile.top.z - half : INFINITY;
    const double floor = floored ? shape->profile.bottom.z + half : -INFINITY;
    if (roofed) line_to(drawing, (planar){0, shape->profile.top.z + half});
    if (roofed && floored && roof <= floor) return;

    wall inner;
    begin_wall(&inner, shape, -1, half);
    trace_wall(&inner);
    int kept = 0;
    for (int i = 0; i < inner.count; i++)
        if (aqi_arc_clip_at_axis(shape, &inner.arcs[i])) inner.arcs[kept++] = inner.arcs[i];
    inner.count = kept;
    if (roofed || floored) clip_wall(&inner, floor, roof);

    if (roofed) drawing->at = (planar){0, roof};
    for (int i = inner.count - 1; i >= 0; i--) draw(drawing, &inner.arcs[i], true);
}

void aqi_outline_trace(const aq_shape *shape, outline *traced) {
    traced->count = 0;
    wall outer;
    begin_wall(&outer, shape, 1,
               shape->type == AQ_SHAPE_CAPSULE ? shape->capsule.radius : shape->thickness / 2);
    trace_wall(&outer);
    if (outer.count == 0) return;

    double widest = 0;
    for (int i = 0; i < outer.count; i++)
        widest = greater(widest, greater(outer.arcs[i].start.at.rho, outer.arcs[i].end.at.rho));
    const planar bottom = outer.arcs[0].start.at, top = outer.arcs[outer.count - 1].end.at;
    const double noise = 8 * DBL_EPSILON;
    pen drawing = {traced, bottom, {noise * widest, noise * greater(-bottom.z, top.z)}};
    if (shape->thickness == 0 || shape->caps & AQ_CAPS_BOTTOM) drawing.at.rho = 0;
    const planar beginning = drawing.at;
    for (int i = 0; i < outer.count; i++) draw(&drawing, &outer.arcs[i], false);
    if (shape->thickness > 0) draw_hollow(&drawing, shape);
    line_to(&drawing, beginning);
}
