/* What every other header needs: the version, statuses and the vector type. */
#ifndef AXIQUAD_BASE_H
#define AXIQUAD_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define AQ_VERSION_MAJOR 1
#define AQ_VERSION_MINOR 0
#define AQ_VERSION_PATCH 0

#if defined(__GNUC__)
#define AQ_VISIBLE __attribute__((visibility("default")))
#else
#define AQ_VISIBLE
#endif

#ifdef __cplusplus
#define AQ_API extern "C" AQ_VISIBLE
#else
#define AQ_API AQ_VISIBLE
#endif

/* The numbers never change; each subject has its own hundred to grow into. */
typedef enum aq_status {
    AQ_OK = 0,
    AQ_ERROR_NULL_ARGUMENT = 1,
    AQ_ERROR_BAD_OPTION = 2,
    AQ_ERROR_BAD_TOLERANCE = 3,
    AQ_ERROR_NOT_FINITE = 4,   /* a point, coefficient or direction holds a NaN or an infinity */
    AQ_ERROR_OUT_OF_RANGE = 5, /* finite, but too large or too small to compute with */
    AQ_ERROR_NO_MEMORY = 6,
    AQ_ERROR_UNSUPPORTED = 7, /* not for this kind of shape, or not on this processor */
    AQ_ERROR_TOO_LARGE = 8,   /* past a stated limit */
    AQ_ERROR_CANCELLED = 9,

    /* Equations */
    AQ_ERROR_SYNTAX = 100,
    AQ_ERROR_NOT_QUADRATIC = 101,
    AQ_ERROR_NOT_AXISYMMETRIC = 102,
    AQ_ERROR_IMAGINARY = 103,
    AQ_ERROR_DEGENERATE = 104,

    /* Shapes and poses */
    AQ_ERROR_BAD_RADIUS = 200,
    AQ_ERROR_BAD_POLAR_RADIUS = 201,
    AQ_ERROR_BAD_TOP_RADIUS = 202,
    AQ_ERROR_BAD_HEIGHT = 203,
    AQ_ERROR_BAD_SEMI_AXIS_A = 204,
    AQ_ERROR_BAD_SEMI_AXIS_C = 205,
    AQ_ERROR_BAD_SIZE = 206,
    AQ_ERROR_BAD_THICKNESS = 207,
    AQ_ERROR_BAD_CAPS = 208,
    AQ_ERROR_BAD_POINTS = 209,
    AQ_ERROR_BAD_POSE = 210,
    AQ_ERROR_BAD_SCALE = 211,
    AQ_ERROR_BAD_SHAPE = 212, /* not made by a constructor */
    AQ_ERROR_EMPTY_CUT = 213,
    AQ_ERROR_CUT_IN_TWO = 214, /* it keeps both sheets, or both halves of a cone */
    AQ_ERROR_UNBOUNDED = 215,
    AQ_ERROR_NOT_A_QUADRIC = 216,

    /* Bullet */
    AQ_ERROR_PRECISION_MISMATCH = 300,
    AQ_ERROR_ALREADY_REGISTERED = 301,
    AQ_ERROR_FOREIGN_DISPATCHER = 302, /* not a btCollisionDispatcher */
    AQ_ERROR_FOREIGN_SHAPE = 303,      /* not made by this plugin */
    AQ_ERROR_BAD_MASS = 304,
    AQ_ERROR_CALLBACK = 305,

    /* Robots */
    AQ_ERROR_FILE = 400,
    AQ_ERROR_FORMAT = 401,
    AQ_ERROR_UNKNOWN_NAME = 402
} aq_status;

typedef struct aq_vec3 {
    double x, y, z;
} aq_vec3;

/* The answer to a point query: `query = point + distance * normal`, where `point` lies on the
 * surface and `normal` is the unit gradient of the signed distance. */
typedef struct aq_proximity {
    double distance;
    aq_vec3 point;
    aq_vec3 normal;
} aq_proximity;

/* The cause in words, as a static string. Never NULL. */
AQ_API const char *aq_status_message(aq_status status);

/* The version of the library that is loaded, as "MAJOR.MINOR.PATCH". */
AQ_API const char *aq_version(void);

#endif
