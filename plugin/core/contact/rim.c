/* Follows a rim past another shape, and offers each place where the gap is least. A rim that is
 * seated all round also offers up to four points that are fixed in its body. */
#include "contact/parts.h"

enum { STATIONS = 12, MAX_REFINEMENTS = 24 };

/* A gap that changes more slowly along the rim is level but for rounding. */
#define LEVEL 1e-9

/* Of a rim's radius: how much its gap may vary all round, for it to be seated. */
#define SEATED 0.1

/* In leeways: a gap that varies more than this round a seat has valleys that jitter does not move.
 */
#define LOOSE 4

typedef struct rim_walk {
    contact_search *search;
    const contact_body *owner, *other;
    aq_vec3 hub;
    double radius;
    double rounding; /* of a shell's rim */
} rim_walk;

typedef struct station {
    double angle;
    double slope; /* of the gap, per length of rim */
    aq_proximity from;
} station;

static station station_at(const rim_walk *walk, double angle) {
    const aq_pose *pose = &walk->owner->pose;
    const aq_vec3 spoke = vec3(cos(angle), sin(angle), 0);
    const aq_proximity from = world_nearest(
        walk->other, vec3_along(walk->hub, walk->radius, direction_to_parent(pose, spoke)));
    return (station){angle, vec3_dot(from.normal, direction_to_parent(pose, quarter_turn(spoke))),
                     from};
}

static bool is_valley(station before, station after) {
    return before.slope < -LEVEL && after.slope >= -LEVEL;
}

/* Where the slope would pass zero, were it linear. */
static double valley_angle(station falling, station rising) {
    const double width = rising.angle - falling.angle;
    return falling.angle + width * falling.slope / (falling.slope - rising.slope);
}

/* The least gap between a falling and a rising station, by the Illinois method on the slope. */
static void offer_valley(const rim_walk *walk, station falling, station rising) {
    const double reach = walk->search->threshold + walk->rounding;
    station best = falling.from.distance < rising.from.distance ? falling : rising;
    int last_side = 0;
    for (int step = 0; step < MAX_REFINEMENTS; step++) {
        const double width = rising.angle - falling.angle;
        /* A distance changes no faster than the point moves. */
        if (falling.from.distance + rising.from.distance - width * walk->radius > 2 * reach) return;
        if (fabs(best.slope) * width * walk->radius < walk->search->slack) break;
        const station next = station_at(walk, valley_angle(falling, rising));
        if (next.from.distance <= best.from.distance) best = next;
        const int side = next.slope < 0 ? -1 : 1;
        if (side == last_side) (side < 0 ? &rising : &falling)->slope /= 2;
        *(side < 0 ? &falling : &rising) = next;
        last_side = side;
    }
    aqi_contact_offer_ball(walk->search, walk->owner, best.from, walk->rounding,
                           0.1 * lesser(walk->radius, walk->search->size));
}

/* The arc that lies within reach of the other shape's bounding ball. False if none does. */
static bool arc_in_reach(const rim_walk *walk, double *start, double *width) {
    const double within = walk->search->threshold + walk->rounding;
    const double reach = walk->other->shape->reach + greater(within, 0);
    const aq_vec3 centre =
        direction_to_local(&walk->owner->pose, vec3_sub(world_centre(walk->other), walk->hub));
    /* The law of cosines gives half the arc's angle as acos(excess / span). */
    const double excess = vec3_length_squared(centre) + squared(walk->radius) - squared(reach);
    const double span = 2 * walk->radius * off_axis(centre);
    if (excess >= span) return false;
    if (excess > -span) {
        *width = 2 * acos(excess / span);
        *start = atan2(centre.y, centre.x) - *width / 2;
    }
    return world_distance(walk->other, walk->hub) - walk->radius <= within;
}

/* The station of the fixed point nearest to the rim's only valley; -1 if it has more or none.
 */
static int fixed_point_at_lone_valley(const station stations[STATIONS + 1]) {
    int valleys = 0;
    double angle = 0;
    for (int i = 0; i < STATIONS; i++)
        if (is_valley(stations[i], stations[i + 1])) {
            valleys++;
            angle = valley_angle(stations[i], stations[i + 1]);
        }
    return valleys == 1 ? (int)lround(angle / (AQ_PI / 2)) % 4 * (STATIONS / 4) : -1;
}

/* Offers the four fixed points of a rim that is seated all round. True if they suffice, as the gap
 * is even to within the leeway. */
static bool offer_seat(const rim_walk *walk, const station stations[STATIONS + 1]) {
    contact_search *search = walk->search;
    double least = HUGE_VAL, most = -HUGE_VAL;
    for (int i = 0; i < STATIONS; i++) {
        least = lesser(least, stations[i].from.distance);
        most = greater(most, stations[i].from.distance);
    }
    if (most - least > SEATED * walk->radius) return false;
    /* In a loose fit the body rolls on one valley. A fixed point that stood in for it would be a
     * pivot to topple from, and one just beside it a bump. A rim wedged on two needs them all. */
    const int left_out =
        most - least > LOOSE * search->leeway ? fixed_point_at_lone_valley(stations) : -1;
    const int before = search->count;
    for (int i = 0; i < STATIONS; i += STATIONS / 4)
        if (i != left_out)
            aqi_contact_offer_ball(search, walk->owner, stations[i].from, walk->rounding,
                                   CORNER_SPACING * walk->radius);
    return most - least <= search->leeway && search->count == before + 4;
}

void aqi_contacts_of_rim(contact_search *search, const contact_body *owner, aq_rim rim,
                         const contact_body *other) {
    if (rim.radius == 0) return;
    const rim_walk walk = {search,     owner,
                           other,      point_to_parent(&owner->pose, vec3(0, 0, rim.z)),
                           rim.radius, owner->shape->thickness / 2};
    double start = 0, width = 2 * AQ_PI;
    if (!arc_in_reach(&walk, &start, &width)) return;
    const bool whole = width == 2 * AQ_PI;

    station stations[STATIONS + 1];
    for (int i = 0; i < STATIONS; i++)
        stations[i] = station_at(&walk, start + i * width / STATIONS);
    stations[STATIONS] = whole ? stations[0] : station_at(&walk, start + width);
    stations[STATIONS].angle = start + width;

    if (whole && offer_seat(&walk, stations)) return;
    for (int i = 0; i < STATIONS; i++)
        if (is_valley(stations[i], stations[i + 1]))
            offer_valley(&walk, stations[i], stations[i + 1]);
}
