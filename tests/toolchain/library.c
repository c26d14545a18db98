/* SPDX-License-Identifier: Apache-2.0 */
/* Arithmetic, sections, clocks and input: what one thread expects of C. */
#include <complex.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

#include <duet/config.h>
#include <duet/time.h>

#include "rig.h"

/* Keeps the compiler from working the answer out itself. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a type takes none */
#define OPAQUE(type, value) (*(volatile type *)&(type){value})

static void integers_divide_and_multiply(void)
{
    int64_t big = OPAQUE(int64_t, -1234567890123456789);

    CHECK_EQ(OPAQUE(int32_t, -7) / 2, -3);
    CHECK_EQ(OPAQUE(int32_t, -7) % OPAQUE(int32_t, 4), -3);
    CHECK_EQ(OPAQUE(uint32_t, 0xfffffff0) / OPAQUE(uint32_t, 7), 613566754);
    CHECK(big / OPAQUE(int64_t, 1000000007) == -1234567881);
    CHECK(big % OPAQUE(int64_t, 1000000007) == -481481622);
    CHECK((uint64_t)big * OPAQUE(uint64_t, 3) == UINT64_C(14743040403339181249));
    CHECK(big >> OPAQUE(int, 40) == -1122833);
    CHECK_EQ(__builtin_popcountll(OPAQUE(uint64_t, 0xf0f0f0f0f1)), 21);
    CHECK(__builtin_bswap64(OPAQUE(uint64_t, 0x0102030405060708)) == 0x0807060504030201);
}

static void floats_round_as_ieee_754_says(void)
{
    double complex product = OPAQUE(double complex, 1 + 2 * I) * OPAQUE(double complex, 3 - I);

    CHECK(OPAQUE(float, 1) / OPAQUE(float, 3) == 0x1.555556p-2F);
    CHECK(OPAQUE(float, 0x1p24F) + OPAQUE(float, 1) == 0x1p24F);
    CHECK(OPAQUE(double, 0.1) + OPAQUE(double, 0.2) == 0x1.3333333333334p-2);
    CHECK(OPAQUE(double, 1) / OPAQUE(double, 3) == 0x1.5555555555555p-2);
    CHECK(OPAQUE(double, 0x1p-1022) / OPAQUE(double, 4) == 0x1p-1024);
    CHECK(sqrtf(OPAQUE(float, 2)) == 0x1.6a09e6p0F);
    CHECK(sqrt(OPAQUE(double, 2)) == 0x1.6a09e667f3bcdp0);
    CHECK(fabsf(sinf(OPAQUE(float, 1)) - 0.84147098F) < 1e-7F);
    CHECK(fabs(pow(OPAQUE(double, 2), 0.5) - M_SQRT2) < 1e-15);
    CHECK((int64_t)OPAQUE(double, -3e12) == -3000000000000);
    CHECK(!(OPAQUE(float, NAN) < 1) && !(OPAQUE(float, NAN) >= 1));
    CHECK(creal(product) == 5 && cimag(product) == 5);
}

static void numbers_are_printed_and_read(void)
{
    char text[64];
    long long whole = 0;
    double real = 0;

    CHECK_EQ(snprintf(text, sizeof text, "%lld %.3f %#x", -(1LL << 40), 2.5, 255), 25);
    CHECK(strcmp(text, "-1099511627776 2.500 0xff") == 0);
    /* NOLINTNEXTLINE(cert-err34-c): it is the function under test */
    CHECK_EQ(sscanf(text, "%lld %lf", &whole, &real), 2);
    CHECK(whole == -(1LL << 40) && real == 2.5);
}

static jmp_buf target;

/* NOLINTNEXTLINE(misc-no-recursion): deep enough to wrap the register windows */
__attribute__((noinline)) static int jump_from(int depth)
{
    if (depth == 0) {
        longjmp(target, 5);
    }
    return depth < 0 ? 0 : jump_from(depth - 1) + OPAQUE(int, 1);
}

static void longjmp_unwinds(void)
{
    int result = setjmp(target);

    if (result == 0) {
        jump_from(20);
    }
    CHECK_EQ(result, 5);
}

#define IN(name) __attribute__((section(name), used))

IN(".own") static volatile uint32_t in_own = 0x12345678;
IN(".own_wide") static volatile _Alignas(256) uint8_t in_aligned[3] = {1, 2, 3};
IN(".own_zeros") static volatile uint32_t in_zeros[4];
IN(".own_constants") static const uint32_t in_constants = 0xc0ffee;
IN(".noinit") static volatile uint32_t in_noinit;
IN("own_table") static uint32_t first_entry = 10;
IN("own_table") static uint32_t second_entry = 20;
extern uint32_t __start_own_table[], __stop_own_table[];
extern char __heap_start[];

IN(".own_code") __attribute__((noinline)) static uint32_t in_code(uint32_t value)
{
    return value ^ 0xdeadbeef;
}

static void own_sections_have_their_values(void)
{
    CHECK_EQ(in_own++, 0x12345678);
    CHECK_EQ(in_own, 0x12345679);
    CHECK_EQ(in_aligned[2], 3);
    CHECK_EQ(OPAQUE(uintptr_t, (uintptr_t)in_aligned) % 256, 0);
    CHECK_EQ(in_zeros[3], 0);
    CHECK_EQ(*(const volatile uint32_t *)&in_constants, 0xc0ffee);
    CHECK_EQ(in_code(OPAQUE(uint32_t, 0xf)), 0xdeadbee0);
    CHECK_EQ(__stop_own_table - __start_own_table, 2);
    CHECK_EQ(__start_own_table[0] + __start_own_table[1], 30);
    CHECK((uintptr_t)&in_noinit < (uintptr_t)__heap_start);
    CHECK((uintptr_t)__stop_own_table <= (uintptr_t)__heap_start);
}

static void clocks_follow_the_tick(void)
{
    const time_t leap_day = 1709164800;
    clock_t start = clock();
    struct tm date;

    CHECK_EQ(time(NULL), 0);
    osDelay(DUET_TICK_HZ / 4);

    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;

    CHECK(seconds > 0.245 && seconds < 0.255);
    CHECK_EQ(settimeofday(&(struct timeval){.tv_usec = 1000000}, NULL), -1);
    CHECK_EQ(settimeofday(&(struct timeval){.tv_sec = leap_day, .tv_usec = 900000}, NULL), 0);
    osDelay(DUET_TICK_HZ / 4);

    time_t now = time(NULL);

    CHECK(now == leap_day + 1);
    CHECK(gmtime_r(&now, &date)->tm_mday == 29);
}

#ifdef LONG_SLEEP
static void clocks_outlast_a_32_bit_counter(void)
{
    const uint32_t seconds = UINT32_MAX / DUET_TIME_HZ + 2;
    time_t start = time(NULL);

    osDelay(seconds * DUET_TICK_HZ);
    CHECK_EQ(time(NULL) - start, seconds);
}
#endif

static void console_input_is_read(void)
{
    char line[32];

#ifdef HAS_INPUT
    CHECK(fgets(line, sizeof line, stdin) && strcmp(line, "a line of input\n") == 0);
    CHECK_EQ(ungetc(getchar(), stdin), '4');
    CHECK(fgets(line, sizeof line, stdin) && strcmp(line, "42\n") == 0);
#else
    CHECK(!fgets(line, sizeof line, stdin) && feof(stdin));
#endif
}

void suite(void)
{
    RUN(clocks_follow_the_tick);
#ifdef LONG_SLEEP
    RUN(clocks_outlast_a_32_bit_counter);
#endif
    RUN(integers_divide_and_multiply);
    RUN(floats_round_as_ieee_754_says);
    RUN(numbers_are_printed_and_read);
    RUN(longjmp_unwinds);
    RUN(own_sections_have_their_values);
    RUN(console_input_is_read);
}
