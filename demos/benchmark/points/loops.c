#include "points/loops.h"

#include "harness/support.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

/* Like the batches, it takes the first few points apart, so that no load straddles cache lines. */
static inline __attribute__((always_inline)) void sum_coordinates(const loop *self) {
    const aq_vec3 *restrict points = self->over->points;
    double *restrict sums = self->answers;
    const size_t count = self->over->count;
    size_t i = 0;
    for (; i < count && (uintptr_t)(points + i) % 64 != 0; i++)
        sums[i] = points[i].x + points[i].y + points[i].z;
    for (; i < count; i++) sums[i] = points[i].x + points[i].y + points[i].z;
}

/* The limit may use the same instructions as the batches. */
#ifdef __x86_64__
__attribute__((target("avx2"))) static void sum_in_avx2(const loop *self) { sum_coordinates(self); }
__attribute__((target("avx512f"))) static void sum_in_avx512(const loop *self) {
    sum_coordinates(self);
}
#endif

void run_limit(const loop *self) {
#ifdef __x86_64__
    if (self->isa == AQ_ISA_AVX2 || self->isa == AQ_ISA_AVX512) {
        (self->isa == AQ_ISA_AVX2 ? sum_in_avx2 : sum_in_avx512)(self);
        return;
    }
#endif
    sum_coordinates(self);
}

void run_classify_and_distance(const loop *self) {
    const cloud *over = self->over;
    for (size_t i = 0; i < over->count; i++) {
        aq_quadric quadric;
        const aq_status status = aq_classify(&over->equations[i % POSE_COUNT], 0, &quadric);
        self->answers[i] =
            status == AQ_OK ? aq_quadric_distance(&quadric, over->carried_points[i]) : NAN;
    }
}

void run_quadric_distance(const loop *self) {
    const cloud *over = self->over;
    for (size_t i = 0; i < over->count; i++)
        self->answers[i] = aq_quadric_distance(&over->quadric, over->points[i]);
}

void run_shape_nearest(const loop *self) {
    const cloud *over = self->over;
    for (size_t i = 0; i < over->count; i++)
        self->answers[i] = aq_shape_nearest(self->shape, over->points[i]).distance;
}

static aq_batch_options options_of(const loop *self) {
    aq_batch_options options = aq_batch_defaults();
    options.isa = self->isa;
    return options;
}

void run_quadric_distances(const loop *self) {
    const cloud *over = self->over;
    const aq_batch_options options = options_of(self);
    require(
        aq_quadric_distances(&over->quadric, over->points, over->count, self->answers, &options),
        "a batch");
}

void run_quadric_proximities(const loop *self) {
    const cloud *over = self->over;
    const aq_batch_options options = options_of(self);
    require(aq_quadric_proximities(&over->quadric, over->points, over->count, self->proximities,
                                   &options),
            "a batch");
}

void run_shape_distances(const loop *self) {
    const cloud *over = self->over;
    const aq_batch_options options = options_of(self);
    require(aq_shape_distances(self->shape, over->points, over->count, self->answers, &options),
            "a batch");
}

static void run_loop(void *context) {
    const loop *self = context;
    self->run(self);
}

void loops_open(loop *loops, size_t count, const cloud *over, contender *contenders) {
    for (size_t i = 0; i < count; i++) {
        loop *each = &loops[i];
        each->over = over;
        if (!each->shape) each->shape = &over->shape;
        if (!each->truths) each->truths = over->truths;
        each->answers = allocate(over->count, sizeof(double));
        if (each->run == run_quadric_proximities)
            each->proximities = allocate(over->count, sizeof(aq_proximity));
        contenders[i] = (contender){.run = run_loop, .context = each};
    }
}

static double worst_error(const loop *self) {
    if (self->run == run_limit) return NAN;
    double worst = 0;
    for (size_t i = 0; i < self->over->count; i++) {
        const double answer = self->proximities ? self->proximities[i].distance : self->answers[i];
        const double truth = self->run == run_closed_form ? fabs(self->truths[i]) : self->truths[i];
        worst = worse(worst, fabs(answer - truth));
    }
    return worst;
}

void loops_close(loop *loops, size_t count, const contender *contenders, score *scores) {
    for (size_t i = 0; i < count; i++) {
        scores[i].ns = 1e9 * contenders[i].seconds / (double)loops[i].over->count;
        scores[i].error = worst_error(&loops[i]);
        free(loops[i].answers);
        free(loops[i].proximities);
    }
}

void loops_race(const report *out, loop *loops, size_t count, const cloud *over, score *scores) {
    contender *contenders = allocate(count, sizeof *contenders);
    loops_open(loops, count, over, contenders);
    race(contenders, count, out->quick ? 5 : 400);
    loops_close(loops, count, contenders, scores);
    free(contenders);
}
