/* Peers are built as modules, so that the benchmark's own process links to none of them. */
#ifndef BENCHMARK_MODULE_H
#define BENCHMARK_MODULE_H

#include <stdbool.h>

bool module_exists(const char *module);

/* Loads the module for good. NULL if it was not built, or lacks the symbol. */
void *module_symbol(const char *module, const char *symbol);

#endif
