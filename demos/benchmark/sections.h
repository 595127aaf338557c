/* The sections of the report. Each measures its subject and adds tables, charts and targets. */
#ifndef BENCHMARK_SECTIONS_H
#define BENCHMARK_SECTIONS_H

#include "report/report.h"

void measure_surfaces(report *out);
void measure_points(report *out);
void measure_batches(report *out);
void measure_command(report *out);
void measure_pairs(report *out);
void measure_shells(report *out);
void measure_symmetric(report *out);
void measure_simulations(report *out);
void measure_clearance(report *out);

#endif
