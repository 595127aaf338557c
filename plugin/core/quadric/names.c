#include <axiquad/quadric.h>

const char *aq_quadric_type_name(aq_quadric_type type) {
    switch (type) {
    case AQ_QUADRIC_NOT_AXISYMMETRIC: return "not_axisymmetric";
    case AQ_QUADRIC_SPHERE: return "sphere";
    case AQ_QUADRIC_PROLATE_SPHEROID: return "prolate_spheroid";
    case AQ_QUADRIC_OBLATE_SPHEROID: return "oblate_spheroid";
    case AQ_QUADRIC_CYLINDER: return "cylinder";
    case AQ_QUADRIC_CONE: return "cone";
    case AQ_QUADRIC_PARABOLOID: return "paraboloid";
    case AQ_QUADRIC_HYPERBOLOID_ONE_SHEET: return "hyperboloid_one_sheet";
    case AQ_QUADRIC_HYPERBOLOID_TWO_SHEETS: return "hyperboloid_two_sheets";
    case AQ_QUADRIC_IMAGINARY_SPHERE: return "imaginary_sphere";
    case AQ_QUADRIC_IMAGINARY_SPHEROID: return "imaginary_spheroid";
    case AQ_QUADRIC_IMAGINARY_CYLINDER: return "imaginary_cylinder";
    case AQ_QUADRIC_IMAGINARY_CONE: return "imaginary_cone";
    case AQ_QUADRIC_DEGENERATE: return "degenerate";
    }
    return "unknown";
}

const char *aq_degeneracy_name(aq_degeneracy degeneracy) {
    switch (degeneracy) {
    case AQ_DEGENERACY_NONE: break;
    case AQ_DEGENERACY_LINE: return "a line";
    case AQ_DEGENERACY_PLANES: return "parallel planes";
    case AQ_DEGENERACY_PARABOLIC_CYLINDER: return "a parabolic cylinder";
    case AQ_DEGENERACY_NO_QUADRATIC_TERM: return "no quadratic term";
    }
    return NULL;
}

const char *aq_feet_case_name(aq_feet_case feet_case) {
    switch (feet_case) {
    case AQ_CASE_NONE: break;
    case AQ_CASE_A1: return "a.1";
    case AQ_CASE_A2: return "a.2";
    case AQ_CASE_B1: return "b.1";
    case AQ_CASE_B2: return "b.2";
    case AQ_CASE_B3: return "b.3";
    case AQ_CASE_B4: return "b.4";
    case AQ_CASE_C1: return "c.1";
    case AQ_CASE_C2: return "c.2";
    case AQ_CASE_C3: return "c.3";
    }
    return NULL;
}
