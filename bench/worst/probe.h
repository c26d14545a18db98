/* SPDX-License-Identifier: Apache-2.0 */
/* Raises a level-3 line over and over, and times each from the raising to its handler. */
#ifndef BENCH_PROBE_H
#define BENCH_PROBE_H

#include <stdbool.h>
#include <stdint.h>

/** Has each probe's announcement to the guard replaced by one that has lapsed. */
extern bool probe_is_unannounced;

/** In a secure thread, while nothing else runs: learns when the timer's driver raises the line. */
void probe_calibrate(void);

/**
 * Sleeps through `runs` probes and reports them. Each follows the handler before it by `spacing(n)`
 * counts.
 */
void probe_run(const char *name, uint32_t runs, uint32_t (*spacing)(uint32_t n));

#endif
