#include "cli/support/run.h"

#include "base/buffer.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define SANITIZED
#endif

enum { MAX_WORDS = 64, PATIENCE_SECONDS = 120 };

static char scratch[4096];
static char *last_out, *last_err;
static json_t *last_lines;

static void forget_last_run(void) {
    free(last_out);
    free(last_err);
    json_decref(last_lines);
    last_out = last_err = NULL;
    last_lines = NULL;
}

int scratch_enter(void **state) {
    (void)state;
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/axiquad-test-XXXXXX", parent ? parent : "/tmp");
    return mkdtemp(scratch) ? chdir(scratch) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

int scratch_leave(void **state) {
    (void)state;
    forget_last_run();
    return nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void write_bytes(const char *path, const void *bytes, size_t count) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, count, file), count);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text) { write_bytes(path, text, strlen(text)); }

char *read_text(const char *path) {
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    buffer text = {0};
    char block[4096];
    for (size_t count; (count = fread(block, 1, sizeof block, file));)
        buffer_append(&text, block, count);
    fclose(file);
    buffer_text(&text);
    assert_false(text.failed);
    return text.bytes;
}

size_t count_files(const char *prefix) {
    DIR *folder = opendir(".");
    assert_non_null(folder);
    size_t count = 0;
    for (const struct dirent *entry; (entry = readdir(folder));)
        count += strncmp(entry->d_name, prefix, strlen(prefix)) == 0;
    closedir(folder);
    return count;
}

static void limit(int resource, size_t value) {
    if (value) setrlimit(resource, &(struct rlimit){value, value});
}

static void become_command(surroundings around, const char *const *words) {
    char *argv[MAX_WORDS + 2] = {"axiquad"};
    for (size_t i = 0; i < MAX_WORDS && words[i]; i++) argv[i + 1] = (char *)words[i];
    dup2(around.in ? around.in : open(".stdin", O_RDONLY), STDIN_FILENO);
    dup2(around.out ? around.out : open(".stdout", O_WRONLY), STDOUT_FILENO);
    dup2(around.err ? around.err : open(".stderr", O_WRONLY), STDERR_FILENO);
    limit(RLIMIT_FSIZE, around.max_file_bytes);
#ifdef SANITIZED
    /* Fontconfig keeps its settings behind offsets, which the leak checker cannot follow. */
    write_text(".suppressions", "leak:libfontconfig\n");
    setenv("LSAN_OPTIONS", "suppressions=.suppressions:print_suppressions=0", 1);
#else
    limit(RLIMIT_DATA, around.max_memory_bytes);
#endif
    /* Whatever started the tests may have set these aside. */
    signal(SIGINT, SIG_DFL);
    signal(SIGPIPE, SIG_DFL);
    alarm(PATIENCE_SECONDS);
    execv(AXIQUAD_COMMAND, argv);
    _exit(127);
}

pid_t command_start(surroundings around, const char *const *words) {
    write_text(".stdin", around.input ? around.input : "");
    write_text(".stdout", "");
    write_text(".stderr", "");
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) become_command(around, words);
    return child;
}

outcome command_wait(pid_t child) {
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    forget_last_run();
    last_out = read_text(".stdout");
    last_err = read_text(".stderr");
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), last_out,
                     last_err};
}

const json_t *json_lines(outcome result) {
    assert_done(result);
    json_decref(last_lines);
    last_lines = json_array();
    for (const char *line = result.out; *line;) {
        const size_t length = strcspn(line, "\n");
        json_t *value = json_loadb(line, length, JSON_DECODE_INT_AS_REAL, NULL);
        assert_true(json_is_object(value));
        assert_int_equal(line[length], '\n');
        json_array_append_new(last_lines, value);
        line += length + 1;
    }
    return last_lines;
}

const json_t *json_line(outcome result) {
    const json_t *lines = json_lines(result);
    assert_int_equal(json_array_size(lines), 1);
    return json_array_get(lines, 0);
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (strstr(text, part)) return;
    print_error("'%s' is not in:\n%.600s\n", part, text);
    _fail(file, line);
}

outcome check_done(outcome result, const char *file, int line) {
    if (result.status == 0) return result;
    print_error("exit status %d: %.600s\n", result.status, result.err);
    _fail(file, line);
    return result;
}

void check_refused(outcome result, const char *const *parts, const char *file, int line) {
    const char *line_end = strchr(result.err, '\n');
    if (result.status != 2 || *result.out || !line_end || line_end[1]) {
        print_error("expected one message with '%s', and got exit status %d:\n%.300s\n%.600s\n",
                    parts[0], result.status, result.out, result.err);
        _fail(file, line);
    }
    for (; *parts; parts++) check_contains(result.err, *parts, file, line);
}
