/* Which side of a plane a point lies on, decided without error. */
#ifndef AQ_SHAPE_ORIENTATION_H
#define AQ_SHAPE_ORIENTATION_H

#include <axiquad/base.h>

/* (b − a) × (c − a) · (point − a): positive where a, b, c look anticlockwise from the point. The
 * value is rounded but its sign is exact, for coordinates that are whole numbers up to 2⁵². */
double aqi_orientation(aq_vec3 a, aq_vec3 b, aq_vec3 c, aq_vec3 point);

#endif
