/* Point queries that take a whole surface and a finite shape alike. */
#ifndef CLI_MEASURE_H
#define CLI_MEASURE_H

#include "shapes/model.h"

/* On the vector path and one thread. A point that is not finite gets NaN. */
void model_distances(const model *target, const aq_vec3 *points, size_t count, double *distances);
void model_proximities(const model *target, const aq_vec3 *points, size_t count,
                       aq_proximity *proximities);

aq_proximity model_nearest(const model *target, aq_vec3 point);

/* None for a finite shape, or a point that is not finite. */
aq_feet model_feet(const model *target, aq_vec3 point);

#endif
