/* Work in a child process, for its time and peak memory. */
#ifndef BENCHMARK_PROCESS_H
#define BENCHMARK_PROCESS_H

#include <stddef.h>

typedef struct process_cost {
    double seconds;   /* of the processor, in the program and in the kernel */
    double megabytes; /* the most that was resident, with what it shared with the benchmark */
} process_cost;

/* `work` returns the child's exit status; any but 0 ends the benchmark. Its standard output goes to
 * the file at `output`, unless that is NULL. */
process_cost run_process(int (*work)(void *context), void *context, const char *output);

/* The same for a program. `arguments` begins with its path and ends with NULL. */
process_cost run_program(const char **arguments, const char *output);

/* Until `use_all_processors`, the benchmark and the workers that it starts stay on its present
 * processor. Those of a virtual machine can differ in speed by two times for seconds on end. */
void keep_to_one_processor(void);
void use_all_processors(void);

/* Zeroed memory that children write for their parent to read. Release it with munmap. */
void *share_memory(size_t size);

#endif
