/* SPDX-License-Identifier: Apache-2.0 */
/* The integer routines against the host's arithmetic. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "arith.h"
#include "random.h"

#define ROUNDS 300000

/* A 64-bit host's libgcc has no such routine. tests/arith runs the real one. */
uint64_t __udivmoddi4(uint64_t a, uint64_t b, uint64_t *remainder)
{
    if (remainder != NULL) {
        *remainder = a % b;
    }
    return a / b;
}

static void check_words(uint32_t a, uint32_t b)
{
    assert_int_equal(__umulsidi3(a, b), (uint64_t)a * b);
    if (b != 0) {
        assert_int_equal(__udivsi3(a, b), a / b);
        assert_int_equal(__umodsi3(a, b), a % b);
        assert_int_equal(__divsi3((int32_t)a, (int32_t)b),
                         (int32_t)((int64_t)(int32_t)a / (int32_t)b));
    }
}

static void check(uint64_t a, uint64_t b)
{
    check_words((uint32_t)a, (uint32_t)b);
    assert_int_equal(__muldi3(a, b), a * b);
    if (b != 0) {
        assert_int_equal(__udivdi3(a, b), a / b);
        assert_int_equal(__umoddi3(a, b), a % b);
        assert_int_equal(__divdi3((int64_t)a, (int64_t)b),
                         b == UINT64_MAX ? (int64_t)-a : (int64_t)a / (int64_t)b);
    }
}

/* Every power of two, its two neighbours, and the negatives of those. */
#define EDGES (64 * 6)

static uint64_t edge(unsigned index)
{
    uint64_t value = ((uint64_t)1 << index / 6) + index % 3 - 1;

    return index % 6 < 3 ? value : -value;
}

static void every_pair_of_edges(void **state)
{
    (void)state;
    for (unsigned i = 0; i < EDGES * EDGES; i++) {
        check(edge(i / EDGES), edge(i % EDGES));
    }
}

static void random_pairs(void **state)
{
    (void)state;
    for (long i = 0; i < ROUNDS; i++) {
        uint64_t a = random_pattern();
        check(a, random_pattern());
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pair_of_edges),
        cmocka_unit_test(random_pairs),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
