/* SPDX-License-Identifier: Apache-2.0 */
/* The floating-point routines against the host's IEEE 754 hardware, bit for bit. */
#include <float.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "arith.h"
#include "random.h"

#define ROUNDS 300000

_Static_assert(FLT_EVAL_METHOD == 0, "the host must round each result to its own type");

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef union {
    double real;
    uint64_t bits;
} double_bits_t;

typedef union {
    float real;
    uint32_t bits;
} float_bits_t;

/* IEEE 754 leaves a NaN's sign and payload open, but a result is always quiet. */
static bool same_double(double actual, double expected)
{
    uint64_t bits = (double_bits_t){actual}.bits;

    return isnan(expected) ? (bits >> 51 & 0xfff) == 0xfff : bits == (double_bits_t){expected}.bits;
}

static bool same_float(float actual, float expected)
{
    uint32_t bits = (float_bits_t){actual}.bits;

    return isnan(expected) ? (bits >> 22 & 0x1ff) == 0x1ff : bits == (float_bits_t){expected}.bits;
}

#define EXPECT(type, actual, expected)                                                  \
    do {                                                                                \
        if (!same_##type(actual, expected)) {                                           \
            fail_msg("%s is %a, not %a, for a = %a, b = %a", #actual, (double)(actual), \
                     (double)(expected), (double)a, (double)b);                         \
        }                                                                               \
    } while (0)

static int64_t saturated(double a, int64_t least, int64_t most)
{
    if (isnan(a)) {
        return signbit(a) ? least : most;
    }
    if (a <= (double)least) {
        return least;
    }
    return a >= (double)most ? most : (int64_t)a;
}

static void check_doubles(double a, double b)
{
    EXPECT(double, __adddf3(a, b), a + b);
    EXPECT(double, __subdf3(a, b), a - b);
    EXPECT(double, __muldf3(a, b), (a * b));
    EXPECT(double, __divdf3(a, b), a / b);
    EXPECT(float, __truncdfsf2(a), (float)a);
    assert_int_equal(__fixdfsi(a), saturated(a, INT32_MIN, INT32_MAX));
    assert_int_equal(__fixunsdfsi(a), saturated(a, 0, UINT32_MAX));
}

static void check_floats(float a, float b)
{
    EXPECT(float, __addsf3(a, b), a + b);
    EXPECT(float, __subsf3(a, b), a - b);
    EXPECT(float, __mulsf3(a, b), (a * b));
    EXPECT(double, __extendsfdf2(a), (double)a);
    assert_int_equal(__fixunssfsi(a), saturated((double)a, 0, UINT32_MAX));
}

static double make_double(bool negative, uint64_t exponent, uint64_t fraction)
{
    uint64_t bits = (uint64_t)negative << 63 | (exponent & 0x7ff) << 52 | fraction << 12 >> 12;

    return (double_bits_t){.bits = bits}.real;
}

static float make_float(bool negative, uint32_t exponent, uint32_t fraction)
{
    uint32_t bits = (uint32_t)negative << 31 | (exponent & 0xff) << 23 | fraction << 9 >> 9;

    return (float_bits_t){.bits = bits}.real;
}

/* With the exponents below, these give zeros, subnormals, infinities and both kinds of NaN. */
static const int64_t fractions[] = {0, 1, 2, 3, -1, -2, 1 << 22, 1 << 28, 3 << 28, 1LL << 51};
static const uint32_t double_exponents[] = {0,    1,    2,    53,   54,   511,  512,  872,  873,
                                            874,  896,  897,  969,  970,  971,  1022, 1023, 1024,
                                            1053, 1054, 1055, 1150, 1151, 1535, 2045, 2046, 2047};
static const uint32_t float_exponents[] = {0,   1,   2,   24,  25,  63,  64,  102, 103, 104,
                                           126, 127, 128, 158, 159, 191, 253, 254, 255};

static double double_edge(size_t index)
{
    return make_double(index % 2, double_exponents[index / 2 / COUNT(fractions)],
                       (uint64_t)fractions[index / 2 % COUNT(fractions)]);
}

static float float_edge(size_t index)
{
    return make_float(index % 2, float_exponents[index / 2 / COUNT(fractions)],
                      (uint32_t)fractions[index / 2 % COUNT(fractions)]);
}

static void every_pair_of_edges(void **state)
{
    const size_t doubles = 2 * COUNT(fractions) * COUNT(double_exponents);
    const size_t floats = 2 * COUNT(fractions) * COUNT(float_exponents);

    (void)state;
    for (size_t i = 0; i < doubles * doubles; i++) {
        check_doubles(double_edge(i / doubles), double_edge(i % doubles));
    }
    for (size_t i = 0; i < floats * floats; i++) {
        check_floats(float_edge(i / floats), float_edge(i % floats));
    }
}

/* Within `spread` of zero, of the bias, or of `other`; or anywhere. The caller wraps it. */
static uint32_t random_exponent(uint32_t bias, uint32_t spread, uint32_t other)
{
    const uint32_t centres[] = {0, bias, other, other, random_below(2 * bias + 2)};
    uint32_t centre = centres[random_below(COUNT(centres))];
    uint32_t reach = random_below(2) ? spread : 1;

    return centre + random_below(2 * reach + 1) - reach;
}

static void random_pairs(void **state)
{
    (void)state;
    for (long i = 0; i < ROUNDS; i++) {
        uint64_t a = random_pattern();
        uint64_t b = random_below(8) ? random_pattern() : a + random_below(5) - 2;
        uint32_t first = random_exponent(1023, 160, 1023);
        uint32_t second = random_exponent(1023, 66, first);

        check_doubles(make_double(i & 1, first, a), make_double(i & 2, second, b));
        first = random_exponent(127, 34, 127);
        second = random_exponent(127, 34, first);
        check_floats(make_float(i & 1, first, (uint32_t)a), make_float(i & 2, second, (uint32_t)b));
    }
}

static void integers_convert(void **state)
{
    (void)state;
    for (long i = 0; i < ROUNDS; i++) {
        uint32_t a = (uint32_t)random_pattern();
        int32_t b = (int32_t)a;

        EXPECT(float, __floatunsisf(a), (float)a);
        EXPECT(float, __floatsisf(b), (float)b);
        EXPECT(double, __floatunsidf(a), (double)a);
        EXPECT(double, __floatsidf(b), (double)b);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pair_of_edges),
        cmocka_unit_test(random_pairs),
        cmocka_unit_test(integers_convert),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
