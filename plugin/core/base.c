#include <axiquad/base.h>

#define TEXT(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *aq_version(void) {
    return VERSION_TEXT(AQ_VERSION_MAJOR, AQ_VERSION_MINOR, AQ_VERSION_PATCH);
}

const char *aq_status_message(aq_status status) {
    switch (status) {
    case AQ_OK: return "no error";
    case AQ_ERROR_NULL_ARGUMENT: return "a required argument is NULL";
    case AQ_ERROR_BAD_OPTION:
        return "an option is out of its range, or a reserved field is not zero";
    case AQ_ERROR_BAD_TOLERANCE: return "the tolerance is negative, not finite or out of its range";
    case AQ_ERROR_NOT_FINITE: return "a number is NaN or infinite";
    case AQ_ERROR_OUT_OF_RANGE: return "a number is too large or too small to compute with";
    case AQ_ERROR_NO_MEMORY: return "out of memory";
    case AQ_ERROR_UNSUPPORTED: return "not available for this kind of shape or on this processor";
    case AQ_ERROR_TOO_LARGE: return "the input is past a stated limit";
    case AQ_ERROR_CANCELLED: return "the caller cancelled the work";
    case AQ_ERROR_SYNTAX: return "the text is not an equation";
    case AQ_ERROR_NOT_QUADRATIC: return "the equation is not a polynomial of degree 2 or less";
    case AQ_ERROR_NOT_AXISYMMETRIC: return "the surface is not axisymmetric";
    case AQ_ERROR_IMAGINARY: return "the surface is imaginary";
    case AQ_ERROR_DEGENERATE: return "the surface is degenerate";
    case AQ_ERROR_BAD_RADIUS: return "radius must be positive and finite";
    case AQ_ERROR_BAD_POLAR_RADIUS: return "polar_radius must be positive and finite";
    case AQ_ERROR_BAD_TOP_RADIUS: return "top_radius must be finite and not negative";
    case AQ_ERROR_BAD_HEIGHT: return "height must be positive and finite";
    case AQ_ERROR_BAD_SEMI_AXIS_A: return "the semi-axis a must be positive and finite";
    case AQ_ERROR_BAD_SEMI_AXIS_C: return "the semi-axis c must be positive and finite";
    case AQ_ERROR_BAD_SIZE: return "size must be three positive, finite lengths";
    case AQ_ERROR_BAD_THICKNESS: return "thickness must be positive and finite";
    case AQ_ERROR_BAD_CAPS: return "caps must be none, bottom, top or both";
    case AQ_ERROR_BAD_POINTS:
        return "there must be at least one point, all finite, and edges must join them";
    case AQ_ERROR_BAD_POSE: return "a pose needs a finite position and a proper rotation";
    case AQ_ERROR_BAD_SCALE: return "the scale must be positive and keep the shape's symmetry";
    case AQ_ERROR_BAD_SHAPE: return "the shape was not made by a constructor";
    case AQ_ERROR_EMPTY_CUT: return "the cut in z keeps nothing of the shape";
    case AQ_ERROR_CUT_IN_TWO: return "the cut in z keeps both sheets, or both halves of a cone";
    case AQ_ERROR_UNBOUNDED: return "the shape is unbounded";
    case AQ_ERROR_NOT_A_QUADRIC: return "only a quadric can be cut or made a shell";
    case AQ_ERROR_PRECISION_MISMATCH:
        return "Bullet and the plugin differ in precision: link axiquad-bullet with float Bullet, "
               "and axiquad-bullet-float64 with double";
    case AQ_ERROR_ALREADY_REGISTERED:
        return "the plugin is already registered with this dispatcher";
    case AQ_ERROR_FOREIGN_DISPATCHER: return "the world's dispatcher is no btCollisionDispatcher";
    case AQ_ERROR_FOREIGN_SHAPE: return "the Bullet shape was not made by this plugin";
    case AQ_ERROR_BAD_MASS: return "mass must be finite and not negative";
    case AQ_ERROR_CALLBACK: return "a callback threw an exception";
    case AQ_ERROR_FILE: return "a file cannot be read";
    case AQ_ERROR_FORMAT: return "a file's content is not valid";
    case AQ_ERROR_UNKNOWN_NAME: return "nothing has that name";
    }
    return "unknown status";
}
