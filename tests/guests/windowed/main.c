/* SPDX-License-Identifier: Apache-2.0 */
/* A guest in windowed C. S-World and its own tick interrupt it throughout. */
#include <stdbool.h>

#include "../host.h"

#define NOINLINE __attribute__((noinline))

/* Keeps a value in a register of this frame across a call, and the call from becoming a loop. */
#define PIN(value) __asm__ volatile("" : "+r"(value))

typedef uint32_t function_t(uint32_t);

uint32_t through_call4(function_t *function, uint32_t argument);
uint32_t through_call12(function_t *function, uint32_t argument);

/* Nonzero if a function called from here finds an older frame within its a4-a11. */
uint32_t is_crowded(void);

extern volatile struct {
    uint32_t ticks, allocas;
} events;

static uint32_t crowded_calls;

static inline __attribute__((always_inline)) uint32_t window_start(void)
{
    uint32_t windows;

    __asm__ volatile("rsr.windowstart %0" : "=r"(windows));
    return windows;
}

static bool is_one_frame(uint32_t windows)
{
    return !(windows & (windows - 1));
}

/* It does nothing else, so that only the veneer can make room. */
static NOINLINE uint32_t call_service(uint32_t n)
{
    return (uint32_t)echo(n);
}

/* Returns the sum of 4k + 3 for k from 1 to n, with calls of all three sizes and an SSC in each. */
static NOINLINE uint32_t descend(uint32_t n) /* NOLINT(misc-no-recursion): that is the test */
{
    if (!n) {
        return 0;
    }

    uint32_t a = n + 1;
    uint32_t b = n + 2;

    PIN(a);
    PIN(b);

    crowded_calls += is_crowded() != 0;

    uint32_t sum = call_service(n);

    sum += n % 4 == 0     ? through_call4(descend, n - 1)
           : (n & 7) == 3 ? through_call12(descend, n - 1)
                          : descend(n - 1);
    PIN(a);
    PIN(b);
    return sum + a + b + call_service(n);
}

static void deep_recursion_survives_sscs_and_preemption(void)
{
    for (uint32_t depth = 1; depth <= 3000; depth += depth / 2 + 1) {
        EXPECT_EQ(descend(depth), 2 * depth * (depth + 1) + 3 * depth);
    }
    EXPECT(crowded_calls > 100);
    EXPECT(events.ticks > 100);
}

/* Returns n, from a chain of n frames with `bottom` at its end. */
static NOINLINE uint32_t nest(uint32_t n, void (*bottom)(void)) /* NOLINT(misc-no-recursion) */
{
    if (!n) {
        bottom();
        return 0;
    }

    uint32_t result = nest(n - 1, bottom);

    PIN(result);
    return result + 1;
}

static inline __attribute__((always_inline)) void spill_windows(void)
{
    register uint32_t a2 __asm__("a2") = 0;

    __asm__ volatile("syscall" : "+r"(a2) : : "memory");
}

static void check_spill(void)
{
    uint32_t before = window_start();

    spill_windows();

    uint32_t after = window_start();

    EXPECT(!is_one_frame(before));
    EXPECT(is_one_frame(after));
}

static void syscall_0_spills_the_windows(void)
{
    for (uint32_t depth = 1; depth < 10; depth++) {
        EXPECT_EQ(nest(depth, check_spill), depth);
    }
}

/* Its caller's frame is not in registers when it moves the stack pointer. */
static NOINLINE uint32_t sum_on_stack(uint32_t n)
{
    spill_windows();

    volatile uint32_t words[n];
    uint32_t sum = 0;

    for (uint32_t i = 0; i < n; i++) {
        words[i] = (uint32_t)weigh(i, 0, 0, 0, 1);
    }
    for (uint32_t i = 0; i < n; i++) {
        sum += words[i] - 4;
    }
    return sum;
}

static void alloca_reaches_the_guests_handler(void)
{
    for (uint32_t n = 1; n <= 50; n++) {
        EXPECT_EQ(sum_on_stack(n), n * (n + 1) / 2);
        EXPECT_EQ(through_call4(sum_on_stack, n), n * (n + 1) / 2);
        EXPECT_EQ(through_call12(sum_on_stack, n), n * (n + 1) / 2);
    }
    EXPECT(events.allocas >= 150);
}

int main(void)
{
    deep_recursion_survives_sscs_and_preemption();
    syscall_0_spills_the_windows();
    alloca_reaches_the_guests_handler();
    return 0;
}
