/* SPDX-License-Identifier: Apache-2.0 */
/* What the probe prints. Each line names its subject before the trial, in case that never ends. */
#ifndef DUET_PROBE_REPORT_H
#define DUET_PROBE_REPORT_H

#include <stdbool.h>
#include <stdint.h>

/* Knows %s, and %u and %x for a uint32_t. */
void probe_print(const char *format, ...);

/* Tries a rule that Duet relies on. Returns false if an expectation in `trial` was not met. */
bool probe_rule(const char *rule, void (*trial)(void));

/*
 * Within a trial: unless `is_met`, the rule fails. The first such `failure` is printed as a format,
 * and then the latest trap. Returns `is_met`.
 */
bool probe_expect(bool is_met, const char *failure, ...);

/* Within a trial: the rule cannot be tried. */
void probe_skip(const char *reason);

/* Asks a question on which Duet takes any answer. `trial` returns that. */
void probe_reading(const char *question, const char *(*trial)(void));

/* Prints the verdict, and exits with 0 if all rules hold, 1 if one fails, or else 2. */
__attribute__((noreturn)) void probe_conclude(void);

/* Where a trap in the probe's own code leads. */
__attribute__((noreturn)) void probe_lost(void);

#endif
