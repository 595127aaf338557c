#include "output/output.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_OUTPUTS = 4 };

struct output {
    FILE *stream; /* NULL in a slot that is free */
    const char *name;
    char path[PATH_MAX], draft[PATH_MAX + 32];
    atomic_bool has_draft;
};

/* Static, for the signal handler to find. */
static output outputs[MAX_OUTPUTS];

static const int FATAL_SIGNALS[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT, SIGPIPE, SIGXCPU,
                                    SIGALRM, SIGUSR1, SIGUSR2, SIGABRT, SIGSEGV, SIGBUS};

static void remove_drafts(void) {
    for (size_t i = 0; i < MAX_OUTPUTS; i++)
        if (outputs[i].has_draft) unlink(outputs[i].draft);
}

static void remove_drafts_and_die(int number) {
    remove_drafts();
    signal(number, SIG_DFL);
    raise(number);
}

/* Otherwise the first file to be opened would take the place of one that is closed. Each is opened
 * the wrong way round, so that using it still fails. */
static void occupy_standard_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void output_prepare(void) {
    occupy_standard_descriptors();
    struct sigaction action = {.sa_handler = remove_drafts_and_die}, before;
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(FATAL_SIGNALS); i++)
        if (sigaction(FATAL_SIGNALS[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(FATAL_SIGNALS[i], &action, NULL);
    /* OpenMP calls exit where it cannot start a thread. */
    atexit(remove_drafts);
    /* A limit on file size then shows as a failed write, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
}

static bool refuse_write(const output *target, messages *log) {
    return refuse(log, "cannot write %s: %s", target->name, strerror(errno));
}

static mode_t mode_of_new_file(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* In the file's own folder, as a rename cannot cross file systems. */
static FILE *open_draft(output *target, mode_t mode) {
    if (!realpath(target->name, target->path)) {
        if (errno != ENOENT) return NULL;
        snprintf(target->path, sizeof target->path, "%s", target->name);
    }
    snprintf(target->draft, sizeof target->draft, "%.*s.axiquad-XXXXXX",
             (int)folder_length(target->path), target->path);

    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const int descriptor = mkstemp(target->draft);
    target->has_draft = descriptor >= 0;
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (descriptor < 0) return NULL;

    fchmod(descriptor, mode);
    FILE *stream = fdopen(descriptor, "wb");
    if (stream) return stream;
    close(descriptor);
    unlink(target->draft);
    target->has_draft = false;
    return NULL;
}

static FILE *open_file(output *target) {
    struct stat old;
    if (stat(target->name, &old) != 0) return open_draft(target, mode_of_new_file());
    /* A device or a pipe cannot be replaced. */
    if (!S_ISREG(old.st_mode)) return fopen(target->name, "wb");
    return access(target->name, W_OK) == 0 ? open_draft(target, old.st_mode & 0777) : NULL;
}

/* Where neither file exists yet, two spellings of one path meet only in the folder. */
static bool have_same_path(const output *first, const output *second) {
    char folders[2][PATH_MAX];
    const char *names[2];
    for (int i = 0; i < 2; i++) {
        const output *each = i ? second : first;
        if (!each->has_draft || !realpath(each->draft, folders[i])) return false;
        *strrchr(folders[i], '/') = '\0';
        names[i] = each->path + folder_length(each->path);
    }
    return strcmp(folders[0], folders[1]) == 0 && strcmp(names[0], names[1]) == 0;
}

static bool check_alone(const output *target, messages *log) {
    for (const output *other = outputs; other < outputs + MAX_OUTPUTS; other++)
        if (other != target && have_same_path(target, other))
            return refuse(log, "two outputs name the same file, %s", target->name);
    return true;
}

output *output_open(const char *path, messages *log) {
    output *target = outputs;
    while (target < outputs + MAX_OUTPUTS && target->stream) target++;
    if (target == outputs + MAX_OUTPUTS) {
        set_error(log, NOWHERE, "more than %d outputs at once", MAX_OUTPUTS);
        return NULL;
    }
    const bool standard = !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    target->name = standard ? "standard output" : path;
    target->stream = standard ? stdout : open_file(target);
    if (target->stream ? check_alone(target, log) : refuse_write(target, log)) return target;
    if (target->stream) output_close(target, false, log);
    return NULL;
}

bool output_is_terminal(const output *target) { return isatty(fileno(target->stream)); }

bool output_write(output *target, const char *bytes, size_t count, messages *log) {
    return !count || fwrite(bytes, 1, count, target->stream) == count || refuse_write(target, log);
}

bool output_drain(output *target, buffer *text, messages *log) {
    if (text->failed) return refuse_memory(log);
    const size_t length = text->length;
    text->length = 0;
    return output_write(target, text->bytes, length, log);
}

bool output_flush(output *target, messages *log) {
    return (!ferror(target->stream) && fflush(target->stream) == 0 &&
            (!target->has_draft || fsync(fileno(target->stream)) == 0)) ||
           refuse_write(target, log);
}

bool output_close(output *target, bool keep, messages *log) {
    if (!target) return keep;
    bool good = keep && output_flush(target, log);
    if (target->stream != stdout && fclose(target->stream) != 0 && good)
        good = refuse_write(target, log);
    if (target->has_draft) {
        if (good && rename(target->draft, target->path) != 0) good = refuse_write(target, log);
        if (!good) unlink(target->draft);
    }
    target->has_draft = false;
    target->stream = NULL;
    return good;
}

bool output_print(buffer *text, messages *log) {
    output *target = output_open(NULL, log);
    const bool written = output_close(target, target && output_drain(target, text, log), log);
    buffer_free(text);
    return written;
}

bool output_spares(const char *path, const char *input, messages *log) {
    struct stat first, second;
    if (!path || !input || stat(path, &first) != 0 || !S_ISREG(first.st_mode)) return true;
    const int failed =
        strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &second) : stat(input, &second);
    return failed || first.st_dev != second.st_dev || first.st_ino != second.st_ino ||
           refuse(log, "%s is also an input, and would be lost; write to another file", path);
}
