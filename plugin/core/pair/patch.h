/* A patch of a surface of revolution, between two parallels and two meridians, in the frame of the
 * partner whose distance is sampled on it. */
#ifndef AQ_PAIR_PATCH_H
#define AQ_PAIR_PATCH_H

#include "pair/sector.h"
#include "shape/side.h"

/* The partner's distance at one point of the surface. */
typedef struct sample {
    planar section, heading; /* where on the profile, and which way from the axis */
    aq_vec3 point;
    aq_proximity near;
    planar image;   /* of the point in the half-plane of a hollow partner */
    side_foot side; /* there */
} sample;

/* Corner 2 i + k has section i and heading k. On a rim both sections are the same. Between them the
 * profile stays within the chord plus 0 to 1 times `bulge`. */
typedef struct patch {
    const aq_pose *pose;
    const sample *corners[4];
    planar bulge;
} patch;

/* The patch lies within `slack` of the hull of four points, or else it does once each of its points
 * is turned by some angle about the partner's axis. */
typedef struct enclosure {
    aq_vec3 points[4], normals[4];
    double slack;
} enclosure;

static inline bool patch_is_rim(const patch *piece) {
    return piece->corners[0] == piece->corners[2];
}

static inline sector patch_headings(const patch *piece) {
    return (sector){piece->corners[0]->heading, piece->corners[1]->heading};
}

static inline aq_vec3 surface_point(const aq_pose *pose, planar section, planar heading) {
    return point_to_parent(pose,
                           vec3(section.rho * heading.rho, section.rho * heading.z, section.z));
}

/* The point between two of a profile at which it runs parallel to their chord. They must lie on one
 * side of z = 0, unless the profile is straight. */
planar aqi_profile_shoulder(const aq_shape *shape, planar from, planar to);

/* No point p of the patch has a lower direction·p. */
double aqi_patch_lowest(const patch *piece, aq_vec3 direction);

/* No point of the patch lies nearer to, or farther from, a point. */
double aqi_patch_nearest(const patch *piece, aq_vec3 from);
double aqi_patch_farthest(const patch *piece, aq_vec3 from);

/* For a partner that is revolved about z, turning each point back by its own heading changes no
 * distance, and shrinks a patch around the same axis to nothing. Returns whether it did turn. */
bool aqi_patch_enclose(const patch *piece, bool may_turn, enclosure *box);

#endif
