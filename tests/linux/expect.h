/* SPDX-License-Identifier: Apache-2.0 */
#ifndef EXPECT_H
#define EXPECT_H

#include <err.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define RUN(test)         (test(), printf("passed: %s\n", #test))

static inline void expect(bool condition, const char *text, int line)
{
    if (!condition) {
        errx(1, "FAILED on line %d: %s (last error: %s)", line, text, strerror(errno));
    }
}

/* In seconds. */
static inline double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

#endif
