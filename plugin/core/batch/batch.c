/* The public batch calls: arguments, the choice of kernel, and threads. */
#include "batch/plan.h"
#include "quadric/classify.h"
#include "shape/profile.h"

#include <axiquad/batch.h>

#ifdef _OPENMP
#include <omp.h>
#endif

/* The points that a thread takes at a time: some ten microseconds of work. */
enum { SHARE = 4096 };

aq_batch_options aq_batch_defaults(void) {
    return (aq_batch_options){.isa = AQ_ISA_BEST, .threads = 1};
}

/* NULL where this build or this processor lacks the instruction set. The processor's answer takes
 * in whether the system saves the wide registers. */
static batch_kernel *kernel_for(aq_isa isa) {
#ifdef AQ_HAS_X86_KERNELS
    if (isa == AQ_ISA_AVX512 && __builtin_cpu_supports("avx512f")) return aqi_batch_avx512;
    if (isa == AQ_ISA_AVX2 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return aqi_batch_avx2;
#endif
    return isa == AQ_ISA_PORTABLE ? aqi_batch_portable : NULL;
}

bool aq_isa_available(aq_isa isa) { return isa == AQ_ISA_BEST || kernel_for(isa); }

aq_isa aq_isa_best(void) {
    if (kernel_for(AQ_ISA_AVX512)) return AQ_ISA_AVX512;
    return kernel_for(AQ_ISA_AVX2) ? AQ_ISA_AVX2 : AQ_ISA_PORTABLE;
}

const char *aq_isa_name(aq_isa isa) {
    switch (isa) {
    case AQ_ISA_BEST: return "best";
    case AQ_ISA_PORTABLE: return "portable";
    case AQ_ISA_AVX2: return "avx2";
    case AQ_ISA_AVX512: return "avx512";
    }
    return "unknown";
}

int aq_batch_max_threads(void) {
#ifdef _OPENMP
    return omp_get_num_procs();
#else
    return 1;
#endif
}

bool aqi_batch_one_by_one(const batch_plan *plan, const aq_vec3 *points, size_t count,
                          batch_output output) {
    bool finite = true;
    for (size_t i = 0; i < count; i++) {
        finite &= vec3_is_finite(points[i]);
        if (output.distances)
            output.distances[i] = plan->quadric ? aq_quadric_distance(plan->quadric, points[i])
                                                : aq_shape_distance(plan->shape, points[i]);
        else
            output.proximities[i] = plan->quadric ? aq_quadric_nearest(plan->quadric, points[i])
                                                  : aq_shape_nearest(plan->shape, points[i]);
    }
    return finite;
}

/* No more than there are processors, or shares to give them. */
static int team_size(int wanted, size_t shares) {
    if (wanted == 1 || shares < 2) return 1;
    const int most = aq_batch_max_threads(), team = wanted == 0 || wanted > most ? most : wanted;
    return (size_t)team > shares ? (int)shares : team;
}

static bool run_on_threads(batch_kernel *kernel, const batch_plan *plan, const aq_vec3 *points,
                           size_t count, batch_output output, int threads) {
    const size_t shares = (count + SHARE - 1) / SHARE;
    const int team = team_size(threads, shares);
    if (team == 1) return kernel(plan, points, count, output);
    bool finite = true;
#ifdef _OPENMP
#pragma omp parallel for num_threads(team) schedule(guided) reduction(&& : finite)
#endif
    for (size_t share = 0; share < shares; share++) {
        const size_t first = share * SHARE, left = count - first;
        if (!kernel(plan, points + first, left < SHARE ? left : SHARE, output_from(output, first)))
            finite = false;
    }
    return finite;
}

static bool options_are_valid(const aq_batch_options *options) {
    for (size_t i = 0; i < sizeof options->reserved / sizeof *options->reserved; i++)
        if (options->reserved[i]) return false;
    return (unsigned)options->isa <= AQ_ISA_AVX512 && options->threads >= 0;
}

static aq_status run(const batch_plan *plan, const aq_vec3 *points, size_t count,
                     batch_output output, const aq_batch_options *given) {
    const aq_batch_options options = given ? *given : aq_batch_defaults();
    if (!options_are_valid(&options)) return AQ_ERROR_BAD_OPTION;
    batch_kernel *kernel = kernel_for(options.isa == AQ_ISA_BEST ? aq_isa_best() : options.isa);
    if (!kernel) return AQ_ERROR_UNSUPPORTED;
    if (count == 0) return AQ_OK;
    if (!points || (!output.distances && !output.proximities)) return AQ_ERROR_NULL_ARGUMENT;
    if (plan->curve == CURVE_NONE) kernel = aqi_batch_one_by_one;
    const bool finite = run_on_threads(kernel, plan, points, count, output, options.threads);
    return finite ? AQ_OK : AQ_ERROR_NOT_FINITE;
}

static aq_status run_quadric(const aq_quadric *quadric, const aq_vec3 *points, size_t count,
                             batch_output output, const aq_batch_options *options) {
    if (!quadric) return AQ_ERROR_NULL_ARGUMENT;
    if (status_of(quadric->type) != AQ_OK) return status_of(quadric->type);
    const batch_plan plan = aqi_plan_for_quadric(quadric);
    return run(&plan, points, count, output, options);
}

static aq_status run_shape(const aq_shape *shape, const aq_vec3 *points, size_t count,
                           batch_output output, const aq_batch_options *options) {
    if (!shape) return AQ_ERROR_NULL_ARGUMENT;
    if (!shape_is_made(shape)) return AQ_ERROR_BAD_SHAPE;
    const batch_plan plan = aqi_plan_for_shape(shape);
    return run(&plan, points, count, output, options);
}

aq_status aq_quadric_distances(const aq_quadric *quadric, const aq_vec3 *points, size_t count,
                               double *distances, const aq_batch_options *options) {
    return run_quadric(quadric, points, count, (batch_output){distances, NULL}, options);
}

aq_status aq_quadric_proximities(const aq_quadric *quadric, const aq_vec3 *points, size_t count,
                                 aq_proximity *proximities, const aq_batch_options *options) {
    return run_quadric(quadric, points, count, (batch_output){NULL, proximities}, options);
}

aq_status aq_shape_distances(const aq_shape *shape, const aq_vec3 *points, size_t count,
                             double *distances, const aq_batch_options *options) {
    return run_shape(shape, points, count, (batch_output){distances, NULL}, options);
}

aq_status aq_shape_proximities(const aq_shape *shape, const aq_vec3 *points, size_t count,
                               aq_proximity *proximities, const aq_batch_options *options) {
    return run_shape(shape, points, count, (batch_output){NULL, proximities}, options);
}
