#include "harness/process.h"

#include "harness/support.h"

#include <errno.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double in_seconds(struct timeval span) {
    return (double)span.tv_sec + 1e-6 * (double)span.tv_usec;
}

static process_cost run_child(int (*work)(void *context), void *context, const char *output,
                              const char *name) {
    fflush(NULL);
    const pid_t child = fork();
    if (child < 0) fail("cannot start %s: %s", name, strerror(errno));
    if (child == 0) {
        const int status = !output || freopen(output, "w", stdout) ? work(context) : 2;
        _exit(fflush(stdout) == 0 ? status : 2);
    }
    int status;
    struct rusage used;
    if (wait4(child, &status, 0, &used) != child) fail("lost %s: %s", name, strerror(errno));
    if (WIFSIGNALED(status)) fail("%s ended by signal %d", name, WTERMSIG(status));
    if (status != 0) fail("%s ended with status %d", name, WEXITSTATUS(status));
    return (process_cost){in_seconds(used.ru_utime) + in_seconds(used.ru_stime),
                          (double)used.ru_maxrss * 1024 / 1e6};
}

process_cost run_process(int (*work)(void *context), void *context, const char *output) {
    return run_child(work, context, output, "a child process");
}

static int become_program(void *context) {
    char *const *arguments = context;
    execv(arguments[0], arguments);
    perror(arguments[0]);
    return 2;
}

process_cost run_program(const char **arguments, const char *output) {
    return run_child(become_program, (void *)arguments, output, arguments[0]);
}

static cpu_set_t allowed_processors;

/* Where the system refuses, the times are only noisier. */
void keep_to_one_processor(void) {
    const int present = sched_getcpu();
    if (present < 0 || sched_getaffinity(0, sizeof allowed_processors, &allowed_processors) != 0)
        return;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)present, &one);
    sched_setaffinity(0, sizeof one, &one);
}

void use_all_processors(void) {
    sched_setaffinity(0, sizeof allowed_processors, &allowed_processors);
}

void *share_memory(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) fail("out of memory");
    return memory;
}
