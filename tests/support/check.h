/* SPDX-License-Identifier: Apache-2.0 */
/* Assertions for tests that run as firmware. A failed check is reported and the test goes on. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdbool.h>
#include <stdint.h>

/* Both may be used in any context, and return whether the check held. */
#define CHECK(condition) check_true((condition), #condition, __FILE__, __LINE__)
#define CHECK_EQ(actual, expected) \
    check_equal((uint32_t)(actual), (uint32_t)(expected), #actual, __FILE__, __LINE__)

/* Runs one test function. One that checks nothing fails. */
#define RUN(test) check_run((test), #test)

/* Prints the totals and returns the program's exit code. */
int check_finish(void);

bool check_true(bool held, const char *text, const char *file, int line);
bool check_equal(uint32_t actual, uint32_t expected, const char *text, const char *file, int line);
void check_run(void (*test)(void), const char *name);

#endif
