/* A checker's queries allocate nothing. This program counts every allocation of the process. */
#include "fixtures.h"

#include <stdlib.h>

static _Thread_local volatile size_t allocations;

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

// NOLINTBEGIN: the names and signatures are those of the sanitizer and the C library.
#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__)
void __sanitizer_malloc_hook(const volatile void *block, size_t size) {
    (void)block;
    (void)size;
    allocations++;
}
#elif defined(__GLIBC__)
#define INTERPOSED __attribute__((visibility("default")))

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

INTERPOSED void *malloc(size_t size) {
    allocations++;
    return __libc_malloc(size);
}

INTERPOSED void *calloc(size_t count, size_t size) {
    allocations++;
    return __libc_calloc(count, size);
}

INTERPOSED void *realloc(void *block, size_t size) {
    allocations++;
    return __libc_realloc(block, size);
}

INTERPOSED void *aligned_alloc(size_t alignment, size_t size) {
    allocations++;
    return __libc_memalign(alignment, size);
}
#else
#define CANNOT_COUNT
#endif
// NOLINTEND

static void queries_allocate_nothing(void **state) {
    (void)state;
#ifdef CANNOT_COUNT
    skip();
#endif
    rng random = {21};
    int clear_count = 0, blocked_count = 0;
    for (int round = 0; round < 30; round++) {
        random_cell cell;
        make_random_cell(&random, round % 3 * 0.6, &cell);
        aq_checker *checker;
        const size_t at_first = allocations;
        assert_ok(aq_checker_create(cell.scene, &checker));
        const size_t when_ready = allocations;
        assert_true(when_ready > at_first); /* the count does see the library */
        for (int i = 0; i < 4; i++) {
            double from[MAX_VARIABLES], to[MAX_VARIABLES], gradient[MAX_VARIABLES];
            for (size_t j = 0; j < cell.robot->variable_count; j++) {
                from[j] = random_between(&random, -0.5, 0.5);
                to[j] = from[j] + random_between(&random, -0.2, 0.2);
            }
            aq_clearance clearance;
            bool clear;
            assert_ok(aq_checker_pose(checker, from, &clearance, gradient));
            assert_ok(aq_checker_segment(checker, from, to, 0.01, 1e-4, &clear, &clearance));
            clear_count += clear;
            blocked_count += !clear;
        }
        assert_int_equal(allocations, when_ready);
        aq_checker_destroy(checker);
        destroy_random_cell(&cell);
    }
    assert_true(clear_count > 10 && blocked_count > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(queries_allocate_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
