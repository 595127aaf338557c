/* The signed distance over a plane, sampled across a panel. Its contours draw a section of any
 * shape, with no geometry of their own. */
#ifndef CLI_FIELD_H
#define CLI_FIELD_H

#include "plot/panel.h"

/* The axes are orthonormal. */
typedef struct plane {
    aq_vec3 origin, right, up;
} plane;

/* A plane whose `up` is the model's axis, through its centre. False for a model that has no axis of
 * symmetry, which still gets a plane through its centre. */
bool plane_of_axis(const model *target, plane *section);

vec2 plane_coordinates(const plane *section, aq_vec3 point);

/* Widens an extent to the shape as seen in the plane, or to the telling part of a whole surface. */
void extent_include_model(extent *range, const model *target, const plane *section);

typedef struct field {
    panel view;
    int columns, rows;
    double *values;
    bool *visited;
    double outline; /* the level at which to draw the surface */
} field;

/* Call field_free whatever it returns, which is false only for lack of memory. */
bool field_sample(field *distances, const model *target, const plane *section, const panel *view);

/* Adds to the path the loops round where the distance is under `level`. They close just outside the
 * panel, so clip to it. */
void field_trace(cairo_t *cairo, const field *distances, double level);

void field_free(field *distances);

#endif
