/* The pictures of `axiquad distance --plot`. */
#ifndef CLI_PLOT_H
#define CLI_PLOT_H

#include "output/output.h"
#include "plot/sample.h"
#include "shapes/model.h"

typedef enum picture_format { PICTURE_SVG, PICTURE_PNG } picture_format;

/* From the ending of the file's name. */
bool picture_format_of(const char *path, picture_format *format, messages *log);

/* The section through the axis and the point, with the nearest point and any other feet. */
bool plot_section(const model *target, aq_vec3 point, picture_format format, output *file,
                  messages *log);

/* The points, coloured by their distance. */
bool plot_cloud(const model *target, const point_sample *sample, picture_format format,
                output *file, messages *log);

#endif
