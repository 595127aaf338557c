/* From ten coefficients to a surface. */
#include "quadric/classify_quick.h"

ALL_INLINED OUT_OF_LINE static aq_status classify_portably(const aq_equation *equation,
                                                           double tolerance, aq_quadric *quadric) {
    return classify_quickly(equation, tolerance, quadric);
}

aq_status aq_classify(const aq_equation *equation, double tolerance, aq_quadric *quadric) {
    if (!equation || !quadric) return AQ_ERROR_NULL_ARGUMENT;
    if (!(tolerance >= 0 && tolerance < 1)) return AQ_ERROR_BAD_TOLERANCE;
#ifdef AQ_HAS_X86_KERNELS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return aqi_classify_avx2(equation, tolerance, quadric);
#endif
    return classify_portably(equation, tolerance, quadric);
}
