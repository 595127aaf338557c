#include "base/buffer.h"
#include "cli/clearance/crane.h"
#include "support/cases.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static size_t occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part)) count++;
    return count;
}

/* The caller releases it. */
static json_t *data_of(const char *page) {
    const char *start = strstr(page, "id=\"data\">");
    assert_non_null(start);
    json_t *data = json_loads(strchr(start, '{'), JSON_DISABLE_EOF_CHECK, NULL);
    assert_non_null(data);
    return data;
}

static double number_in(const json_t *array, size_t index) {
    assert_true(json_is_number(json_array_get(array, index)));
    return json_number_value(json_array_get(array, index));
}

static void the_page_stands_alone(void **state) {
    (void)state;
    answer_of(crane_moves(SWING, "--min-clearance", "0.35", "--report", "swing.html"), 1);
    char *page = read_text("swing.html");
    assert_contains(page, "<h1 class=\"close\">Too close");
    assert_contains(page, "<td>weight</td><td class=\"n\">1.414344</td>");
    assert_contains(page, "</html>\n");
    assert_int_equal(occurrences(page, "src=") + occurrences(page, "href=") +
                         occurrences(page, "url(") + occurrences(page, "://"),
                     0);
    free(page);
}

static void frames_are_true_poses(void **state) {
    (void)state;
    enum { POSE_NUMBERS = 7 };
    assert_done(
        crane_moves("t,slew,reach,spin\n0,-0.5,1,0\n4,1.5,1,3\n", "--report", "poses.html"));
    char *page = read_text("poses.html");
    json_t *data = data_of(page);
    const size_t count = json_array_size(json_object_get(data, "frames"));
    assert_true(count > 500);
    const size_t hook = (size_t)case_number(item_at(data, "bodies", 0), "link");
    const json_t *track = item_at(data, "tracks", hook);
    for (size_t i = 0; i < count; i++) {
        const json_t *frame = item_at(data, "frames", i);
        const double time = case_number(frame, "time"), slew = time / 2 - 0.5;
        const double half_turn = (slew + 0.75 * time) / 2;
        const size_t at = POSE_NUMBERS * i;
        assert_near(case_number(frame, "distance"),
                    lesser(sqrt(3.25 - 3 * cos(slew)), sqrt(2.5 + 1.5 * cos(slew))) - 0.2, 1e-4);
        assert_near(number_in(track, at), cos(slew), 1e-5);
        assert_near(number_in(track, at + 1), sin(slew), 1e-5);
        assert_near(fabs(number_in(track, at + 3) * cos(half_turn) +
                         number_in(track, at + 6) * sin(half_turn)),
                    1, 2e-5);
    }
    json_decref(data);
    free(page);
}

static void names_stay_text(void **state) {
    (void)state;
    write_text("<i>.csv", "slew,reach,time <u>\n0,1,0\n");
    write_text("odd.json", "{\"obstacles\": [{\"name\": \"</script><!--<b>\\\"\\u001b\", \"type\": "
                           "\"sphere\", \"radius\": 0.1}]}");
    const outcome result = assert_done(
        axiquad(CRANE, "--scene", "odd.json", "--trajectory", "<i>.csv", "--report", "odd.html"));
    assert_null(strchr(result.out, '\x1b'));
    char *page = read_text("odd.html");
    assert_int_equal(occurrences(page, "</script>"), 2);
    assert_int_equal(
        occurrences(page, "<!--") + occurrences(page, "<i>") + occurrences(page, "<u>"), 0);
    assert_contains(page, "&#60;/script&#62;");
    free(page);
}

/* A floor at z = -1, of 2 * side * side triangles. */
static void write_floor(int side) {
    buffer text = {0};
    for (int i = 0; i <= side; i++)
        for (int j = 0; j <= side; j++)
            buffer_format(&text, "v %g %g -1\n", 1.0 * i / side, 1.0 * j / side);
    for (int i = 0; i < side; i++)
        for (int j = 0, at = i * (side + 1) + 1; j < side; j++, at++)
            buffer_format(&text, "f %d %d %d %d\n", at, at + side + 1, at + side + 2, at + 1);
    write_text("floor.obj", buffer_text(&text));
    buffer_free(&text);
}

static void large_input_makes_a_small_page(void **state) {
    (void)state;
    buffer table = {0}, scene = {0};
    buffer_append_text(&table, "slew,reach\n");
    for (int i = 0; i < 5000; i++) buffer_format(&table, "%g,1\n", sin(i * 0.2));
    write_floor(140);
    buffer_append_text(&scene, "{\"obstacles\": [{\"type\": \"mesh\", \"mesh\": \"floor.obj\"}");
    for (int i = 0; i < 1600; i++)
        buffer_format(
            &scene, ", {\"type\": \"box\", \"size\": [1, 1, 1], \"position\": [0, 0, %d]}", 9 + i);
    buffer_append_text(&scene, ", " POST "]}");
    write_text("large.json", buffer_text(&scene));
    answer_of(axiquad_reading(buffer_text(&table), CRANE, "--scene", "large.json", "--trajectory",
                              "-", "--min-clearance", "0.4", "--report", "large.html", "--json"),
              1);
    char *page = read_text("large.html");
    assert_at_most((double)strlen(page), 2.5e6);
    assert_contains(page, "the first 200 of 319");
    json_t *data = data_of(page);
    assert_near(case_number(data, "left_out"), 102, 0);
    assert_near(case_number(data, "coarsened"), 1, 0);
    assert_near(case_number(item_at(data, "bodies", 2), "obstacle"), 1601, 0);
    assert_true(json_array_size(json_object_get(item_at(data, "bodies", 1501), "faces")) > 30000);
    json_decref(data);
    free(page);
    buffer_free(&table);
    buffer_free(&scene);
}

static void assert_old_report_is_kept(void) {
    char *kept = read_text("kept.html");
    assert_string_equal(kept, "old");
    free(kept);
    assert_int_equal(count_files(".axiquad"), 0);
}

#define KEPT CRANE, "--scene", "post.json", "--trajectory", "-", "--report", "kept.html"

static void a_failure_leaves_no_report(void **state) {
    (void)state;
    write_text("kept.html", "old");
    assert_refused(axiquad_reading("slew\nabc\n", KEPT), "abc");
    assert_refused(axiquad_in(((surroundings){.input = SWING, .max_file_bytes = 4096}), KEPT),
                   "cannot write kept.html");
    assert_old_report_is_kept();
    assert_refused(crane_moves(SWING, "--report", "no/such/folder.html"), "folder.html");
    assert_refused(crane_moves(SWING, "--report", "post.json"), "post.json");
    assert_refused(crane_moves(SWING, "--report", "-"), "--report needs a file");
}

static void an_interrupt_leaves_no_report(void **state) {
    (void)state;
    int ends[2];
    write_text("kept.html", "old");
    assert_int_equal(pipe(ends), 0);
    const pid_t child = command_start((surroundings){.in = ends[0]}, WORDS(KEPT));
    for (int i = 0; i < 3000 && count_files(".axiquad") == 0; i++)
        nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    assert_int_equal(count_files(".axiquad"), 1);
    kill(child, SIGINT);
    assert_int_equal(command_wait(child).status, 128 + SIGINT);
    close(ends[0]);
    close(ends[1]);
    assert_old_report_is_kept();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_page_stands_alone),
        cmocka_unit_test(frames_are_true_poses),
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(large_input_makes_a_small_page),
        cmocka_unit_test(a_failure_leaves_no_report),
        cmocka_unit_test(an_interrupt_leaves_no_report),
    };
    return cmocka_run_group_tests(tests, crane_enter, scratch_leave);
}
