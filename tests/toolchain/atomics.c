/* SPDX-License-Identifier: Apache-2.0 */
/* <stdatomic.h>, with a handler and a thread working on the same objects. */
#include <stdatomic.h>
#include <stdbool.h>

#include "rig.h"

enum {
    INTERRUPTS = 3000
};

struct triple {
    uint32_t a, b, c;
};

/* Both halves of a 64-bit count change with each step, so that a torn one shows. */
#define WIDE_STEP UINT64_C(0x100000001)

static _Atomic uint8_t byte;
static _Atomic uint16_t half;
static _Atomic uint32_t word, swapped, toggled;
static _Atomic uint64_t wide;
static _Atomic float real;
static _Atomic struct triple triple;
static uint32_t legacy;
static volatile uint32_t torn;

static void count(void)
{
    byte++;
    atomic_fetch_sub(&half, 1);
    word += 3;
    toggled ^= 1;
    real += 1.0F;
    __sync_fetch_and_add(&legacy, 1);
    atomic_fetch_add(&wide, WIDE_STEP);

    uint64_t seen = wide;
    uint32_t expected = swapped;
    struct triple old = triple;
    struct triple new;

    if ((uint32_t)seen != seen >> 32 || old.a != old.c) {
        torn++;
    }
    while (!atomic_compare_exchange_weak(&swapped, &expected, expected + 1)) {
    }
    do {
        new = (struct triple){old.a + 1, old.b + 1, old.c + 1};
    } while (!atomic_compare_exchange_strong(&triple, &old, new));
}

static void check_counts(uint32_t total)
{
    struct triple last = triple;

    CHECK_EQ(byte, (uint8_t)total);
    CHECK_EQ(half, (uint16_t)-total);
    CHECK_EQ(word, 3 * total);
    CHECK_EQ(toggled, total & 1);
    CHECK_EQ(real, total);
    CHECK_EQ(legacy, total);
    CHECK(wide == total * WIDE_STEP);
    CHECK_EQ(swapped, total);
    CHECK_EQ(last.b, total);
    CHECK_EQ(torn, 0);
}

static uint32_t rounds;
static volatile uint32_t rounds_above;

static void count_above(void)
{
    count();
    rounds_above++;
}

static void count_until_done(void)
{
    for (; rig_interrupts < INTERRUPTS; rounds++) {
        count();
    }
}

static void no_count_is_lost_to_a_handler(void)
{
    rig_interrupt_start(count_above);
    count_until_done();
    rig_interrupt_stop();
    check_counts(rounds + rounds_above);
}

static void no_count_is_lost_to_a_thread(void)
{
    uint32_t before = rounds_above;

    rig_preempt_start(count_above);
    count_until_done();
    rig_preempt_stop();
    CHECK(rounds_above > before + INTERRUPTS / 8);
    check_counts(rounds + rounds_above);
}

static atomic_flag flag = ATOMIC_FLAG_INIT;
static volatile bool held_above;
static volatile uint32_t taken_above;

/* Keeps the flag from one interrupt to the next. */
static void contend(void)
{
    if (held_above) {
        held_above = false;
        atomic_flag_clear(&flag);
    } else if (!atomic_flag_test_and_set_explicit(&flag, memory_order_acquire)) {
        held_above = true;
        taken_above++;
    }
}

static void flag_has_one_holder(void)
{
    uint32_t shared = 0;

    rig_interrupt_start(contend);
    while (rig_interrupts < INTERRUPTS) {
        if (!atomic_flag_test_and_set(&flag)) {
            shared += held_above;
            atomic_flag_clear(&flag);
        }
    }
    rig_interrupt_stop();
    CHECK_EQ(shared, 0);
    CHECK(taken_above > INTERRUPTS / 16);
}

static void operations_return_the_right_value(void)
{
    uint64_t expected = 1;
    uint8_t plain = 0x0f;

    wide = 0xf0;
    CHECK(atomic_fetch_or(&wide, 0x0f) == 0xf0);
    CHECK(atomic_fetch_and(&wide, 0x3c) == 0xff);
    CHECK(atomic_exchange(&wide, WIDE_STEP) == 0x3c);
    CHECK(!atomic_compare_exchange_strong(&wide, &expected, 2));
    CHECK(expected == WIDE_STEP && wide == WIDE_STEP);
    CHECK_EQ(__atomic_nand_fetch(&plain, 0x3c, __ATOMIC_RELAXED), 0xf3);
    CHECK_EQ(__sync_lock_test_and_set(&plain, 1), 0xf3);
    CHECK(!__sync_bool_compare_and_swap(&plain, 0, 5) && plain == 1);
    CHECK(atomic_is_lock_free(&wide));

    triple = (struct triple){1, 2, 3};
    CHECK_EQ(atomic_exchange(&triple, ((struct triple){4, 5, 6})).c, 3);
    CHECK_EQ(atomic_load(&triple).c, 6);
}

void suite(void)
{
    RUN(no_count_is_lost_to_a_handler);
    RUN(no_count_is_lost_to_a_thread);
    RUN(flag_has_one_holder);
    RUN(operations_return_the_right_value);
}
