/* After J. R. Shewchuk, "Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric
 * Predicates", 1997: a quick estimate where its error bound allows, and else an exact sum. */
#include "orientation.h"

#include "vec3.h"

#include <float.h>

/* Six products of three factors, each exact in four doubles. */
enum { MAX_PARTS = 24 };

/* A number as a sum of doubles that rise in size and share no bit. */
typedef struct expansion {
    int count;
    double parts[MAX_PARTS];
} expansion;

static void add_term(expansion *sum, double term) {
    int kept = 0;
    for (int i = 0; i < sum->count; i++) {
        const double part = sum->parts[i], total = term + part, taken = total - term;
        const double lost = (term - (total - taken)) + (part - taken);
        if (lost != 0) sum->parts[kept++] = lost;
        term = total;
    }
    if (term != 0) sum->parts[kept++] = term;
    sum->count = kept;
}

static void add_product(expansion *sum, double a, double b, double c) {
    const double pair[2] = {a * b, fma(a, b, -(a * b))};
    for (int i = 0; i < 2; i++) {
        const double product = pair[i] * c;
        add_term(sum, fma(pair[i], c, -product));
        add_term(sum, product);
    }
}

double aqi_orientation(aq_vec3 a, aq_vec3 b, aq_vec3 c, aq_vec3 point) {
    const aq_vec3 u = vec3_sub(b, a), v = vec3_sub(c, a), w = vec3_sub(point, a);
    const double estimate = vec3_dot(vec3_cross(u, v), w);
    const double size = fabs(w.x) * (fabs(u.y * v.z) + fabs(u.z * v.y)) +
                        fabs(w.y) * (fabs(u.z * v.x) + fabs(u.x * v.z)) +
                        fabs(w.z) * (fabs(u.x * v.y) + fabs(u.y * v.x));
    if (fabs(estimate) >= 8 * DBL_EPSILON * size) return estimate;
    expansion sum = {0};
    add_product(&sum, u.y, v.z, w.x);
    add_product(&sum, -u.z, v.y, w.x);
    add_product(&sum, u.z, v.x, w.y);
    add_product(&sum, -u.x, v.z, w.y);
    add_product(&sum, u.x, v.y, w.z);
    add_product(&sum, -u.y, v.x, w.z);
    return sum.count > 0 ? sum.parts[sum.count - 1] : 0;
}
