/* SPDX-License-Identifier: Apache-2.0 */
/* Arithmetic and the C library, as an application uses them. */
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "operators.h"

static void operators_agree_with_ieee_hardware(void)
{
    CHECK_EQ(operators_count_wrong(), 0);
}

static void printf_formats_wide_integers_and_reals(void)
{
    char text[80];

    snprintf(text, sizeof(text), "%d %llu %llx", -7, 18446744073709551615ULL, 0x123456789abcULL);
    CHECK(strcmp(text, "-7 18446744073709551615 123456789abc") == 0);
    snprintf(text, sizeof(text), "%.3f %e %g %g", 2.0 / 3, -1.5e-300, 1e6, (double)INFINITY);
    CHECK(strcmp(text, "0.667 -1.500000e-300 1e+06 inf") == 0);
    printf("printf reaches the console: %d %.2f\n", 42, 0.25);
}

static void text_converts_to_numbers(void)
{
    CHECK(strtod("-12.375e2", NULL) == -1237.5);
    CHECK(strtoll("-9223372036854775807", NULL, 10) == -INT64_MAX);
    errno = 0;
    CHECK(strtoull("18446744073709551616", NULL, 10) == UINT64_MAX);
    CHECK_EQ(errno, ERANGE);
}

static bool is_close(double actual, double expected, double epsilon)
{
    return fabs(actual - expected) <= 2 * epsilon * fabs(expected);
}

/* The compiler works out each expected value, and cannot work out the actual one. */
#define CHECK_FUNCTION(function, type, epsilon, argument)                                      \
    do {                                                                                       \
        volatile type x = argument;                                                            \
        CHECK(is_close((double)function(x), (double)__builtin_##function(argument), epsilon)); \
    } while (0)

static void libm_is_accurate(void)
{
    CHECK_FUNCTION(sqrt, double, 0, 2.0);
    CHECK_FUNCTION(floor, double, 0, -2.5);
    CHECK_FUNCTION(sin, double, DBL_EPSILON, 100.0);
    CHECK_FUNCTION(atan, double, DBL_EPSILON, 0.3);
    CHECK_FUNCTION(exp, double, DBL_EPSILON, -20.5);
    CHECK_FUNCTION(log, double, DBL_EPSILON, 1e-310);
    CHECK_FUNCTION(sqrtf, float, 0, 3.0F);
    CHECK_FUNCTION(cosf, float, (double)FLT_EPSILON, 1.25F);
    CHECK_FUNCTION(expf, float, (double)FLT_EPSILON, 10.0F);
}

static void heap_blocks_are_separate_and_reused(void)
{
    enum {
        SIZE = 200
    };

    /* More in all than any board has, so this passes only if freed blocks come back. */
    for (int round = 0; round < 4000; round++) {
        uint8_t *volatile first = malloc(SIZE);
        uint8_t *volatile second = calloc(1, SIZE);
        bool separate = first != NULL && second != NULL;

        if (separate) {
            memset(first, 0xff, SIZE);
            separate = memchr(second, 0xff, SIZE) == NULL;
        }
        free(first);
        free(second);
        if (!CHECK(separate)) {
            return;
        }
    }
}

static void heap_exhaustion_returns_null(void)
{
    void *volatile block = malloc((size_t)64 << 20);

    CHECK(block == NULL);
    free(block);
}

int main(void)
{
    RUN(operators_agree_with_ieee_hardware);
    RUN(printf_formats_wide_integers_and_reals);
    RUN(text_converts_to_numbers);
    RUN(libm_is_accurate);
    RUN(heap_blocks_are_separate_and_reused);
    RUN(heap_exhaustion_returns_null);
    return check_finish();
}
