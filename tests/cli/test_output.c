/* Streams, limits, and what is left behind when writing fails. */
#include "cli/support/run.h"
#include "input/document.h"
#include "output/record.h"
#include "table/table.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define BALL "sphere radius=1"

/* Rows i,0,0 for i from 1. */
static void write_ramp(const char *path, int count) {
    buffer text = {0};
    for (int i = 1; i <= count; i++) buffer_format(&text, "%d,0,0\n", i);
    write_bytes(path, text.bytes, text.length);
    buffer_free(&text);
}

static void write_repeated(const char *path, const char *start, const char *piece, size_t count) {
    buffer text = {0};
    buffer_append_text(&text, start);
    for (size_t i = 0; i < count; i++) buffer_append_text(&text, piece);
    write_bytes(path, text.bytes, text.length);
    buffer_free(&text);
}

static void assert_file_is(const char *path, const char *expected) {
    char *text = read_text(path);
    assert_string_equal(text, expected);
    free(text);
}

/* The command must not inherit the end that the test keeps. */
static void open_pipe(int ends[2]) {
    assert_int_equal(pipe(ends), 0);
    for (int i = 0; i < 2; i++) fcntl(ends[i], F_SETFD, FD_CLOEXEC);
}

static void rows_keep_their_order_on_any_threads(void **state) {
    (void)state;
    const int counts[] = {16384, 30001};
    const char *const threads[] = {"1", "3", "0"};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        write_ramp("ramp.csv", counts[i]);
        buffer expected = {0};
        buffer_append_text(&expected, "x,y,z,distance\n");
        for (int x = 1; x <= counts[i]; x++) buffer_format(&expected, "%d,0,0,%d\n", x, x - 1);
        for (size_t j = 0; j < COUNT_OF(threads); j++) {
            const outcome result = assert_done(
                axiquad("distance", BALL, "--points", "ramp.csv", "--threads", threads[j]));
            assert_true(strcmp(result.out, buffer_text(&expected)) == 0);
            assert_null(strchr(result.err, '\r'));
        }
        buffer_free(&expected);
    }
}

static void a_full_disk_is_an_error(void **state) {
    (void)state;
    const surroundings full = {.out = open("/dev/full", O_WRONLY)};
    if (full.out < 0) skip();
    write_ramp("ramp.csv", 20000);
    assert_refused(axiquad_in(full, "--version"), "cannot write standard output", "No space");
    assert_refused(axiquad_in(full, "distance", BALL, "--points", "ramp.csv"), "No space");
    assert_refused(axiquad_in(full, "distance", BALL, "--point", "1,1,1", "--plot", "lost.svg"),
                   "No space");
    assert_int_equal(count_files("lost.svg") + count_files(".axiquad"), 0);
    close(full.out);
}

static void a_failed_write_leaves_the_old_file(void **state) {
    (void)state;
    const surroundings tight = {.max_file_bytes = 4096};
    write_ramp("ramp.csv", 20000);
    const char *const cases[][2] = {
        {"--output", "old.csv"}, {"--plot", "old.svg"}, {"--plot", "old.png"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text(cases[i][1], "precious");
        assert_refused(axiquad_in(tight, "distance", BALL, i ? "--point" : "--points",
                                  i ? "1,1,1" : "ramp.csv", cases[i][0], cases[i][1]),
                       "cannot write", cases[i][1]);
        assert_file_is(cases[i][1], "precious");
    }
    write_repeated("late.csv", "", "1,2,3\n", 20000);
    assert_int_equal(truncate("late.csv", 6 * 20000 - 3), 0);
    assert_refused(axiquad("distance", BALL, "--points", "late.csv", "--output", "old.csv"),
                   "line 20000");
    assert_file_is("old.csv", "precious");
    assert_int_equal(count_files(".axiquad"), 0);
}

static void a_file_is_replaced_through_its_link(void **state) {
    (void)state;
    write_text("private.csv", "old");
    assert_int_equal(chmod("private.csv", 0640) | symlink("private.csv", "link.csv"), 0);
    assert_done(
        axiquad_reading("3,0,0", "distance", BALL, "--points", "-", "--output", "link.csv"));
    assert_file_is("private.csv", "x,y,z,distance\n3,0,0,2\n");
    struct stat status;
    assert_int_equal(stat("private.csv", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_refused(axiquad("distance", BALL, "--points", "private.csv", "--output", "link.csv"),
                   "also an input");
    assert_refused(axiquad("distance", BALL, "--point", "0,0,0", "--plot", "absent/plot.svg"),
                   "cannot write absent/plot.svg");
}

static void no_output_takes_the_place_of_another_file(void **state) {
    (void)state;
    assert_refused(axiquad("distance", BALL, "--point", "0,0,0", "--plot", "twice.svg", "--output",
                           "./twice.svg"),
                   "the same file");
    assert_int_equal(count_files("twice.svg") + count_files(".axiquad"), 0);
    write_text("fed.csv", "1,2,3\n");
    const surroundings fed = {.in = open("fed.csv", O_RDONLY)};
    assert_refused(axiquad_in(fed, "distance", BALL, "--points", "-", "--output", "fed.csv"),
                   "also an input");
    close(fed.in);
}

/* The plot's last bytes wait in a buffer until the very end. */
static void neither_file_appears_unless_both_do(void **state) {
    (void)state;
    assert_done(axiquad("distance", BALL, "--point", "1,1,1", "--plot", "whole.svg"));
    struct stat whole;
    assert_int_equal(stat("whole.svg", &whole), 0);
    const surroundings tight = {.max_file_bytes = (size_t)whole.st_size - 1};
    assert_refused(axiquad_in(tight, "distance", BALL, "--point", "1,1,1", "--plot", "both.svg",
                              "--output", "both.txt"),
                   "cannot write both.svg");
    assert_int_equal(count_files("both.") + count_files(".axiquad"), 0);
}

static void a_closed_pipe_is_no_success(void **state) {
    (void)state;
    int ends[2];
    open_pipe(ends);
    close(ends[0]);
    const surroundings unread = {.input = "1,2,3", .out = ends[1]};
    assert_int_equal(
        axiquad_in(unread, "distance", BALL, "--points", "-", "--plot", "unread.svg").status,
        128 + SIGPIPE);
    assert_int_equal(count_files("unread.svg") + count_files(".axiquad"), 0);
    close(ends[1]);
}

static void an_interrupt_leaves_nothing(void **state) {
    (void)state;
    int ends[2];
    open_pipe(ends);
    const pid_t child = command_start(
        (surroundings){.in = ends[0]},
        WORDS("distance", BALL, "--points", "-", "--plot", "cut.png", "--output", "cut.csv"));
    for (int tries = 0; tries < 6000 && count_files(".axiquad") < 2; tries++) poll(NULL, 0, 10);
    assert_int_equal(count_files(".axiquad"), 2);
    kill(child, SIGINT);
    assert_int_equal(command_wait(child).status, 128 + SIGINT);
    assert_int_equal(count_files("cut.") + count_files(".axiquad"), 0);
    close(ends[0]);
    close(ends[1]);
}

static void progress_shows_on_a_terminal(void **state) {
    (void)state;
    const int screen = posix_openpt(O_RDWR | O_NOCTTY);
    if (screen < 0 || grantpt(screen) != 0 || unlockpt(screen) != 0) skip();
    int ends[2];
    open_pipe(ends);
    const surroundings terminal = {.in = ends[0],
                                   .err = open(ptsname(screen), O_WRONLY | O_NOCTTY)};
    const pid_t child =
        command_start(terminal, WORDS("distance", BALL, "--points", "-", "--output", "/dev/null"));
    /* Feed it until it has something to say. */
    struct pollfd waiting = {screen, POLLIN, 0};
    for (int tries = 0; tries < 1000 && poll(&waiting, 1, 50) == 0; tries++)
        for (int i = 0; i < 4000; i++) assert_int_equal(write(ends[1], "1,2,3\n", 6), 6);
    close(ends[1]);
    assert_done(command_wait(child));
    char shown[256] = "";
    assert_true(read(screen, shown, sizeof shown - 1) > 0);
    assert_contains(shown, " points  ");
    close(terminal.err);
    close(screen);
    close(ends[0]);
}

/* GNU's OpenMP cannot start a thread with this stack; another, or none, may do the work. */
static void a_thread_that_cannot_start_is_no_verdict(void **state) {
    (void)state;
    setenv("GOMP_STACKSIZE", "1000000000G", 1);
    const outcome result = axiquad_reading("1,2,3\n", "distance", BALL, "--points", "-",
                                           "--threads", "2", "--output", "threads.csv");
    unsetenv("GOMP_STACKSIZE");
    if (!strstr(result.err, "libgomp")) skip();
    assert_int_equal(result.status, 2);
    assert_int_equal(count_files("threads.csv") + count_files(".axiquad"), 0);
}

static void input_past_a_limit_is_refused_in_little_memory(void **state) {
    (void)state;
    const surroundings small = {.max_memory_bytes = 128 << 20};
    assert_refused(axiquad_in(small, "distance", BALL, "--points", "/dev/zero"), "line 1", "1 MiB");
    assert_refused(axiquad_in(small, "distance", "/dev/zero", "--point", "0,0,0"), "32 MiB");
    write_repeated("wide.csv", "", "1,", MAX_COLUMNS + 1);
    assert_refused(axiquad_in(small, "distance", BALL, "--points", "wide.csv"), "limit of 4096");
    write_repeated("quote.csv", "1,2,3,\"", "never closed\n", 200000);
    assert_refused(axiquad_in(small, "distance", BALL, "--points", "quote.csv"), "never closed");
    write_repeated("deep.json", "", "[", 100000);
    assert_refused(axiquad_in(small, "pair", "deep.json", BALL), "nested", "limit of 32");
    write_repeated("many.json", "[", "{},", MAX_DOCUMENT_VALUES);
    assert_refused(axiquad_in(small, "pair", "many.json", BALL), "limit of 1000000");
    write_repeated("long.ply", "ply\n", "comment\n", 20000);
    assert_refused(axiquad_in(small, "distance", BALL, "--points", "long.ply"), "10000 lines");
    assert_refused(axiquad("distance", BALL, "--points", "."), "directory");
}

static void text_stays_text_in_json(void **state) {
    (void)state;
    const char *hostile = "</script>\"\\\n\x1B é";
    buffer text = {0};
    record result = record_begin(&text, true);
    record_text(&result, "name", hostile);
    record_end(&result);
    assert_null(strchr(buffer_text(&text), '<'));
    json_t *parsed = json_loads(buffer_text(&text), 0, NULL);
    assert_string_equal(json_string_value(json_object_get(parsed, "name")), hostile);
    json_decref(parsed);
    buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_keep_their_order_on_any_threads),
        cmocka_unit_test(a_full_disk_is_an_error),
        cmocka_unit_test(a_failed_write_leaves_the_old_file),
        cmocka_unit_test(a_file_is_replaced_through_its_link),
        cmocka_unit_test(no_output_takes_the_place_of_another_file),
        cmocka_unit_test(neither_file_appears_unless_both_do),
        cmocka_unit_test(a_closed_pipe_is_no_success),
        cmocka_unit_test(an_interrupt_leaves_nothing),
        cmocka_unit_test(progress_shows_on_a_terminal),
        cmocka_unit_test(a_thread_that_cannot_start_is_no_verdict),
        cmocka_unit_test(input_past_a_limit_is_refused_in_little_memory),
        cmocka_unit_test(text_stays_text_in_json),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
