#include "plot/sample.h"

#include <math.h>

/* Scatters consecutive numbers over all 64 bits. */
static uint64_t scrambled(uint64_t bits) {
    for (int round = 0; round < 3; round++) bits = (bits ^ bits >> 29) * 0x9e3779b97f4a7c15U;
    return bits ^ bits >> 32;
}

/* Reservoir sampling: the n-th point replaces one of the sample with probability SAMPLE_SIZE / n.
 */
void sample_add(point_sample *sample, const aq_vec3 *points, const double *distances,
                size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(distances[i])) continue;
        const measured_point next = {points[i], distances[i]};
        if (!sample->seen || next.distance < sample->least.distance) sample->least = next;
        if (!sample->seen || next.distance > sample->greatest.distance) sample->greatest = next;
        sample->seen++;
        const uint64_t slot =
            sample->count < SAMPLE_SIZE ? sample->count++ : scrambled(sample->seen) % sample->seen;
        if (slot < SAMPLE_SIZE) sample->points[slot] = next;
    }
}
