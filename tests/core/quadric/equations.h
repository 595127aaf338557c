/* Equations of known surfaces, written out as a program of a user's would. */
#ifndef TESTS_EQUATIONS_H
#define TESTS_EQUATIONS_H

#include "support/random.h"
#include "support/testing.h"

/* across ρ² + along z² + rise z + sideways x + level = 0, in its own frame. */
typedef struct canonical {
    double across, along, rise, sideways, level;
} canonical;

/* For a real kind. `radial` and `axial` are its semi-axes; a cone's slope is their ratio, and a
 * paraboloid has `radial` as its focal length. */
static inline canonical canonical_of(aq_quadric_type type, double radial, double axial) {
    const double ratio = squared(radial / axial), square = squared(radial);
    switch (type) {
    case AQ_QUADRIC_SPHERE: return (canonical){1, 1, 0, 0, -square};
    case AQ_QUADRIC_CYLINDER: return (canonical){1, 0, 0, 0, -square};
    case AQ_QUADRIC_CONE: return (canonical){1, -ratio, 0, 0, 0};
    case AQ_QUADRIC_PARABOLOID: return (canonical){1, 0, -4 * radial, 0, 0};
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET: return (canonical){1, -ratio, 0, 0, -square};
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS: return (canonical){1, -ratio, 0, 0, square};
    default: return (canonical){1, ratio, 0, 0, -square};
    }
}

/* `radial` times or over `stretch` (above 1), whichever suits the kind. */
static inline double axial_of(rng *random, aq_quadric_type type, double radial, double stretch) {
    const bool is_long = type == AQ_QUADRIC_PROLATE_SPHEROID ||
                         (type != AQ_QUADRIC_OBLATE_SPHEROID && random_below(random, 2));
    return is_long ? radial * stretch : radial / stretch;
}

static inline aq_equation equation_of(canonical c, const aq_pose *pose, double factor) {
    const aq_vec3 rows[3] = {direction_to_local(pose, vec3(1, 0, 0)),
                             direction_to_local(pose, vec3(0, 1, 0)),
                             direction_to_local(pose, vec3(0, 0, 1))};
    aq_vec3 form[3];
    for (int i = 0; i < 3; ++i)
        form[i] = direction_to_parent(
            pose, vec3(c.across * rows[i].x, c.across * rows[i].y, c.along * rows[i].z));
    const aq_vec3 at = pose->position;
    const aq_vec3 image = vec3(vec3_dot(form[0], at), vec3_dot(form[1], at), vec3_dot(form[2], at));
    const aq_vec3 tilt = direction_to_parent(pose, vec3(c.sideways, 0, c.rise));
    const aq_vec3 linear = vec3_scale(vec3_along(tilt, -2, image), factor);
    return (aq_equation){factor * form[0].x,
                         factor * form[1].y,
                         factor * form[2].z,
                         factor * 2 * form[0].y,
                         factor * 2 * form[1].z,
                         factor * 2 * form[0].z,
                         linear.x,
                         linear.y,
                         linear.z,
                         factor * (vec3_dot(at, vec3_sub(image, tilt)) + c.level)};
}

static inline aq_equation parsed(const char *text) {
    aq_equation equation;
    aq_parse_error error;
    if (aq_parse_equation(text, &equation, &error) != AQ_OK)
        fail_msg("%s: %s at %zu", text, error.reason, error.offset);
    return equation;
}

static inline aq_quadric surface_of(const char *text, double tolerance) {
    const aq_equation equation = parsed(text);
    aq_quadric quadric;
    assert_ok(aq_classify(&equation, tolerance, &quadric));
    return quadric;
}

#endif
