/* The quick classification, compiled with AVX2 and FMA. */
#include "quadric/classify_quick.h"

ALL_INLINED aq_status aqi_classify_avx2(const aq_equation *equation, double tolerance,
                                        aq_quadric *quadric) {
    return classify_quickly(equation, tolerance, quadric);
}
