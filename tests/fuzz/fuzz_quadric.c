/* Classification and the queries of a whole surface, with any numbers. */
#include "answers.h"
#include "draw.h"

static double size_of(const aq_quadric *quadric) {
    const double size = quadric->radius + quadric->polar_radius + quadric->a + quadric->c +
                        quadric->focal_length + vec3_max_norm(quadric->centre);
    require(isfinite(size) && isfinite(quadric->slope) && is_unit(quadric->axis));
    return size;
}

static void try_feet(const aq_quadric *quadric, aq_vec3 point) {
    aq_feet feet;
    if (aq_quadric_feet(quadric, point, &feet) != AQ_OK) return;
    require(feet.count >= 1 && feet.count <= AQ_MAX_FEET);
    for (int i = 0; i < feet.count; i++) {
        require(isfinite(feet.feet[i].distance) && vec3_is_finite(feet.feet[i].point));
        require(feet.feet[i].distance >= (i ? feet.feet[i - 1].distance : 0));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    dice from = dice_from(data, size);
    aq_quadric quadric;
    if (!draw_quadric(&from, &quadric)) return 0;
    const double scale = size_of(&quadric);

    aq_vec3 points[BATCH];
    double expected[BATCH], distances[BATCH];
    aq_proximity proximities[BATCH];
    for (size_t i = 0; i < BATCH; i++) {
        /* Formulas break on the axis and at the centre. */
        points[i] = i % 2 ? vec3_along(quadric.centre, draw_length(&from), quadric.axis)
                          : draw_point(&from);
        const aq_proximity nearest = aq_quadric_nearest(&quadric, points[i]);
        require_proximity(nearest, points[i], scale);
        expected[i] = aq_quadric_distance(&quadric, points[i]);
        require_same_distance(nearest.distance, expected[i], points[i], scale);
        try_feet(&quadric, points[i]);
    }
    aq_batch_options options = aq_batch_defaults();
    while ((options.isa = next_isa(options.isa))) {
        aq_quadric_distances(&quadric, points, BATCH, distances, &options);
        aq_quadric_proximities(&quadric, points, BATCH, proximities, &options);
        for (size_t i = 0; i < BATCH; i++) {
            require_proximity(proximities[i], points[i], scale);
            require_same_distance(distances[i], expected[i], points[i], scale);
            require_same_distance(proximities[i].distance, expected[i], points[i], scale);
        }
    }
    return 0;
}
