/* Many points against one surface or shape, on the processor's vector units. */
#ifndef AXIQUAD_BATCH_H
#define AXIQUAD_BATCH_H

#include <axiquad/shape.h>

typedef enum aq_isa {
    AQ_ISA_BEST = 0, /* the widest that this processor has */
    AQ_ISA_PORTABLE,
    AQ_ISA_AVX2,
    AQ_ISA_AVX512
} aq_isa;

typedef struct aq_batch_options {
    aq_isa isa;
    int threads;          /* at most this many; 0: one for each processor */
    uint64_t reserved[7]; /* zero */
} aq_batch_options;

/* The best instruction set and one thread, which NULL options mean too. */
AQ_API aq_batch_options aq_batch_defaults(void);

AQ_API bool aq_isa_available(aq_isa isa);

/* What AQ_ISA_BEST stands for on this processor. */
AQ_API aq_isa aq_isa_best(void);

/* The most threads that a batch will use: one for each processor, or 1 without OpenMP. */
AQ_API int aq_batch_max_threads(void);

/* A static string, such as "avx2". */
AQ_API const char *aq_isa_name(aq_isa isa);

/* Each fills `count` slots, within 1e-12 (size + |point|) of the query for one point. On one
 * instruction set, no answer depends on the other points or on the number of threads. The arrays
 * need no special alignment, and must not overlap. A point that is not finite gets NaN and makes
 * the status AQ_ERROR_NOT_FINITE; the other slots are still good. Any other failure leaves the
 * slots untouched: AQ_ERROR_UNSUPPORTED for an instruction set that is not available, or the status
 * of aq_classify for a surface that is not real. */
AQ_API aq_status aq_quadric_distances(const aq_quadric *quadric, const aq_vec3 *points,
                                      size_t count, double *distances,
                                      const aq_batch_options *options);
AQ_API aq_status aq_quadric_proximities(const aq_quadric *quadric, const aq_vec3 *points,
                                        size_t count, aq_proximity *proximities,
                                        const aq_batch_options *options);
AQ_API aq_status aq_shape_distances(const aq_shape *shape, const aq_vec3 *points, size_t count,
                                    double *distances, const aq_batch_options *options);
AQ_API aq_status aq_shape_proximities(const aq_shape *shape, const aq_vec3 *points, size_t count,
                                      aq_proximity *proximities, const aq_batch_options *options);

#endif
