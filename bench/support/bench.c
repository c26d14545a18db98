/* SPDX-License-Identifier: Apache-2.0 */
/* Collects a row's figures and prints them in the form that duet-bench reads. */
#include "bench.h"

#include <stdio.h>

#include <duet/system.h>

/* Set where an emulated CCOUNT does not advance by one for each instruction. */
#ifndef BENCH_COUNTS_PER_100
#define BENCH_COUNTS_PER_100 100
#endif

enum {
    DISTINCT_FIGURES = 1024
};

bench_function_t bench_known_run;

volatile uint32_t bench_marks[BENCH_ENTRY + 1];
bench_function_t *volatile bench_entry_target;

/*
 * duet-bench lowers this in a copy of the image, whose trace is then short and its code the same.
 */
volatile uint32_t bench_most_runs = UINT32_MAX;

/* In ascending order. Once it is full, a new figure counts as its neighbour for the median. */
static struct {
    uint32_t figure, runs;
} histogram[DISTINCT_FIGURES];
static uint32_t used, total, minimum, maximum;

uint32_t bench_runs(uint32_t wanted)
{
    return wanted < bench_most_runs ? wanted : bench_most_runs;
}

uint32_t bench_between(bench_mark_t from, bench_mark_t to)
{
    uint32_t counts = bench_marks[to] - bench_marks[from];

    if (BENCH_COUNTS_PER_100 != 100) {
        counts = (counts * 100 + BENCH_COUNTS_PER_100 / 2) / BENCH_COUNTS_PER_100;
    }
    return counts - 1;
}

/* duet-bench finds a row's worst case in a trace by the last call of this. */
__attribute__((noinline)) static void bench_note_maximum(uint32_t figure)
{
    maximum = figure;
}

void bench_add(uint32_t figure)
{
    uint32_t at = 0;

    if (!total || figure > maximum) {
        bench_note_maximum(figure);
    }
    if (!total || figure < minimum) {
        minimum = figure;
    }
    while (at < used && histogram[at].figure < figure) {
        at++;
    }
    if (used == DISTINCT_FIGURES) {
        at -= at == used;
    } else if (at == used || histogram[at].figure != figure) {
        for (uint32_t i = used++; i > at; i--) {
            histogram[i] = histogram[i - 1];
        }
        histogram[at].figure = figure;
        histogram[at].runs = 0;
    }
    histogram[at].runs++;
    total++;
}

static void print_row(const char *name, const char *unit)
{
    uint32_t middle = 0;

    BENCH_REQUIRE(total > 0);
    for (uint32_t seen = histogram[0].runs; seen <= total / 2; seen += histogram[middle].runs) {
        middle++;
    }
    printf("row %s min=%lu median=%lu max=%lu runs=%lu unit=%s", name, (unsigned long)minimum,
           (unsigned long)histogram[middle].figure, (unsigned long)maximum, (unsigned long)total,
           unit);
    used = total = 0;
}

/* duet-bench divides a trace into rows where this is entered. */
__attribute__((noinline)) void bench_report(const char *name, bench_mark_t from, bench_mark_t to)
{
    static const char *const marks[] = {"none",   "call",  "return", "wake",
                                        "vector", "entry", "raised"};

    print_row(name, "instructions");
    printf(" from=%s to=%s\n", marks[from], marks[to]);
}

void bench_report_bytes(const char *name, uint32_t bytes)
{
    bench_add(bytes);
    print_row(name, "bytes");
    printf("\n");
}

void bench_calibrate(void)
{
    for (uint32_t run = bench_runs(15); run; run--) {
        BENCH_TIME(bench_known_run);
        bench_add(bench_between(BENCH_CALL, BENCH_RETURN));
    }
    bench_report("calibration", BENCH_CALL, BENCH_RETURN);
}

void bench_fail(const char *condition, uint32_t line)
{
    duet_panic("benchmark failed: %s (line %u)", condition, line);
}
