/* A user's program: an equation and points go in, distances come out. */
#include <axiquad/axiquad.h>

#include <math.h>

int main(void) {
    aq_equation equation;
    aq_quadric cylinder;
    const aq_vec3 points[] = {{3, 4, 7}, {0, 1, -2}};
    double distances[2];
    if (aq_parse_equation("x^2 + y^2 = 4", &equation, NULL) != AQ_OK ||
        aq_classify(&equation, 0, &cylinder) != AQ_OK ||
        aq_quadric_distances(&cylinder, points, 2, distances, NULL) != AQ_OK)
        return 1;
    return fabs(distances[0] - 3) < 1e-12 && fabs(distances[1] + 1) < 1e-12 ? 0 : 1;
}
