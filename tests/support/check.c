/* SPDX-License-Identifier: Apache-2.0 */
#include "check.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    MOST_REPORTS = 40
};

static volatile unsigned checks, failures;

/* Returns whether the failure is still worth a line. */
static bool count(bool held)
{
    checks++;
    return !held && ++failures <= MOST_REPORTS;
}

bool check_true(bool held, const char *text, const char *file, int line)
{
    if (count(held)) {
        printf("%s:%d: failed: %s\n", file, line, text);
    }
    return held;
}

bool check_equal(uint32_t actual, uint32_t expected, const char *text, const char *file, int line)
{
    if (count(actual == expected)) {
        printf("%s:%d: %s is %" PRId32 " (0x%" PRIx32 "), not %" PRId32 " (0x%" PRIx32 ")\n", file,
               line, text, (int32_t)actual, actual, (int32_t)expected, expected);
    }
    return actual == expected;
}

void check_run(void (*test)(void), const char *name)
{
    unsigned checks_before = checks;
    unsigned failures_before = failures;

    test();
    if (checks == checks_before) {
        printf("%s checks nothing\n", name);
        failures++;
    }
    printf("%s %s\n", failures == failures_before ? "ok  " : "FAIL", name);
}

int check_finish(void)
{
    printf("%u checks, %u failures\n", checks, failures);
    return failures || !checks;
}
