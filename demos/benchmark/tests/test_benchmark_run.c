/* The two programs from outside: their files, errors and exit statuses. Times are not judged. */
#include "configuration.h"
#include "harness/module.h"
#include "harness/support.h"
#include "report/render.h"
#include "support/testing.h"

#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define RUN(...) exit_status((char *[]){__VA_ARGS__, NULL})

static int exit_status(char *const *arguments) {
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    int status;
    assert_int_equal(posix_spawn(&child, arguments[0], &quiet, NULL, arguments, environ), 0);
    posix_spawn_file_actions_destroy(&quiet);
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Runs the cases of one section, and holds them to its targets for errors. */
static json_t *measure(char *section, char *only) {
    remove("report/benchmark.json");
    assert_int_equal(RUN(BENCHMARK_PATH, "--quick", "--out", "report", "--only", only, section), 0);
    json_t *document = json_load_file("report/benchmark.json", 0, NULL), *line;
    assert_non_null(document);
    size_t index, judged = 0;
    json_array_foreach(json_object_get(document, "targets"), index, line) {
        if (strcmp(text_of(line, "format"), "error") != 0) continue;
        assert_string_equal(text_of(line, "verdict"), "met");
        judged++;
    }
    assert_true(judged > 0);
    return document;
}

static double first_row(const json_t *document, const char *id, const char *key) {
    json_t *table;
    size_t index;
    json_array_foreach(json_object_get(document, "tables"), index, table) {
        const json_t *cell =
            json_object_get(json_array_get(json_object_get(table, "rows"), 0), key);
        if (strcmp(text_of(table, "id"), id) == 0 && json_is_number(cell))
            return json_number_value(cell);
    }
    return NAN;
}

static void surfaces_are_exact_on_the_path_that_is_named(void **state) {
    (void)state;
    json_t *document = measure("surfaces", "oblate");
    assert_string_equal(text_of(json_object_get(document, "machine"), "vector path"),
                        aq_isa_name(aq_isa_best()));
    assert_at_most(first_row(document, "surfaces", "closed_form_error"), 1e-3);
    json_decref(document);
    json_decref(measure("batches", "cone"));
}

/* Were the two precisions to share a symbol, or a peer to get another shape, these would be far
 * off. */
static void each_precision_of_bullet_answers_for_itself(void **state) {
    (void)state;
    if (!module_exists("peer-bullet-float") || !module_exists("peer-bullet-double")) skip();
    json_t *document = measure("points", "cone");
    const double in_float = first_row(document, "points-short", "bullet_float_error");
    assert_true(in_float > 1e-8 && in_float < 1e-2);
    assert_at_most(first_row(document, "points-short", "bullet_double_error"), 1e-5);
    json_decref(document);
}

static void peers_agree_with_the_truth_of_a_pair(void **state) {
    (void)state;
    json_t *document = measure("pairs", "cylinder-hull");
    const char *const peers[][2] = {{"peer-bullet-double", "bullet_error"},
                                    {"peer-fcl", "fcl_error"},
                                    {"peer-coal", "coal_error"}};
    for (size_t i = 0; i < COUNT_OF(peers); i++) {
        const double error = first_row(document, "pairs-apart", peers[i][1]);
        assert_true(module_exists(peers[i][0]) ? error < 1e-2 : isnan(error));
    }
    json_decref(document);
    assert_int_equal(access("report/pairs-apart.png", R_OK), 0);
    assert_int_equal(access("report/pairs-apart.svg", R_OK), 0);
}

static void a_mesh_is_near_the_shell_that_it_stands_for(void **state) {
    (void)state;
    json_t *document = measure("shells", "funnel-box");
    if (module_exists("peer-bullet-double"))
        assert_at_most(first_row(document, "shells", "peer_error"), 5e-3);
    json_decref(document);
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    assert_int_equal(RUN(BENCHMARK_PATH, "pears"), 2);
    assert_int_equal(RUN(BENCHMARK_PATH, "--out", "report", "--only", "torus", "pairs"), 2);
    assert_int_equal(RUN(BENCHMARK_PATH, "--out", PAPER_EXAMPLES), 2);
    assert_int_equal(RUN(BENCHMARK_PATH, "--quick", "--page", "performance.md"), 2);
}

static void the_paper_is_reproduced_and_a_mismatch_is_noticed(void **state) {
    (void)state;
    assert_int_equal(RUN(PAPER_PATH), 0);
    json_t *examples = json_load_file(PAPER_EXAMPLES, 0, NULL);
    json_t *nearest = json_array_get(json_object_get(json_array_get(examples, 3), "feet"), 0);
    json_real_set(nearest, json_real_value(nearest) + 1e-3);
    assert_int_equal(json_dump_file(examples, "altered.json", 0), 0);
    json_decref(examples);
    assert_int_equal(RUN(PAPER_PATH, "altered.json"), 1);
    remove("altered.json");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(surfaces_are_exact_on_the_path_that_is_named),
        cmocka_unit_test(each_precision_of_bullet_answers_for_itself),
        cmocka_unit_test(peers_agree_with_the_truth_of_a_pair),
        cmocka_unit_test(a_mesh_is_near_the_shell_that_it_stands_for),
        cmocka_unit_test(bad_requests_are_refused),
        cmocka_unit_test(the_paper_is_reproduced_and_a_mismatch_is_noticed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
