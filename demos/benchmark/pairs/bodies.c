#include "pairs/bodies.h"

#include "harness/support.h"

#include <string.h>

#define WALL 0.02

const body convex_bodies[CONVEX_COUNT] = {
    {.name = "sphere",
     .type = AQ_SHAPE_SPHERE,
     .radial = 0.5,
     .axial = 0.5,
     .low = -0.5,
     .high = 0.5},
    {.name = "spheroid",
     .type = AQ_SHAPE_SPHEROID,
     .radial = 0.35,
     .axial = 0.7,
     .low = -0.7,
     .high = 0.7},
    {.name = "cylinder", .type = AQ_SHAPE_CYLINDER, .radial = 0.4, .low = -0.5, .high = 0.5},
    {.name = "cone", .type = AQ_SHAPE_CONE, .radial = 0.5, .low = -0.5, .high = 0.5},
    {.name = "frustum",
     .type = AQ_SHAPE_CONE,
     .radial = 0.5,
     .top_radius = 0.3,
     .low = -0.4,
     .high = 0.4},
    {.name = "paraboloid", .type = AQ_SHAPE_PARABOLOID, .radial = 0.5, .axial = 0.9, .high = 0.9},
    {.name = "hyperboloid",
     .type = AQ_SHAPE_HYPERBOLOID_TWO_SHEETS,
     .radial = 0.3,
     .axial = 0.5,
     .low = 0.5,
     .high = 1.2},
    {.name = "box", .type = AQ_SHAPE_BOX, .half_size = {0.5, 0.4, 0.3}},
    {.name = "capsule", .type = AQ_SHAPE_CAPSULE, .radial = 0.25, .low = -0.4, .high = 0.4},
    {.name = "hull", .type = AQ_SHAPE_HULL, .radial = 0.5, .axial = 0.6, .low = -0.6, .high = 0.6}};

const body shell_bodies[SHELL_COUNT] = {{.name = "bowl",
                                         .type = AQ_SHAPE_PARABOLOID,
                                         .radial = 1.2,
                                         .axial = 0.72,
                                         .high = 0.72,
                                         .thickness = WALL},
                                        {.name = "pipe",
                                         .type = AQ_SHAPE_CYLINDER,
                                         .radial = 0.8,
                                         .low = -1,
                                         .high = 1,
                                         .thickness = WALL},
                                        {.name = "funnel",
                                         .type = AQ_SHAPE_CONE,
                                         .radial = 0.3,
                                         .top_radius = 1.2,
                                         .low = -0.6,
                                         .high = 0.6,
                                         .thickness = WALL},
                                        {.name = "dome",
                                         .type = AQ_SHAPE_SPHEROID,
                                         .radial = 1,
                                         .axial = 0.8,
                                         .high = 0.8,
                                         .thickness = WALL},
                                        {.name = "dish",
                                         .type = AQ_SHAPE_HYPERBOLOID_TWO_SHEETS,
                                         .radial = 0.8,
                                         .axial = 0.8,
                                         .low = 0.8,
                                         .high = 1.4,
                                         .thickness = WALL},
                                        {.name = "nozzle",
                                         .type = AQ_SHAPE_HYPERBOLOID_ONE_SHEET,
                                         .radial = 0.7,
                                         .axial = 0.9,
                                         .low = -1,
                                         .high = 1,
                                         .thickness = WALL}};

body body_named(const char *name, double scale) {
    for (size_t i = 0; i < CONVEX_COUNT + SHELL_COUNT; i++) {
        const body *each = i < CONVEX_COUNT ? &convex_bodies[i] : &shell_bodies[i - CONVEX_COUNT];
        if (strcmp(each->name, name) == 0) return body_build(*each, scale);
    }
    fail("no body is called %s", name);
}
