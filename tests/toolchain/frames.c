/* SPDX-License-Identifier: Apache-2.0 */
/* Calls deep enough to wrap the register windows, with interrupts and switches among them. */
#include "rig.h"

/* Each level keeps values in registers and in a frame of changing size across its call. */
/* NOLINTNEXTLINE(misc-no-recursion) */
__attribute__((noinline)) static uint32_t descend(uint32_t depth, uint32_t seed,
                                                  void (*at_end)(void))
{
    uint32_t a = seed * 3, b = seed ^ 0x5555, c = seed + depth, d = ~seed;

    if (depth == 0) {
        at_end();
        return seed;
    }

    uint32_t below = descend(depth - 1, a + b, at_end);
    /* After a deep call the caller's frame has been spilled, which this must cope with. */
    volatile uint8_t bytes[depth % 5 * 8 + 1];

    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)c;
    }
    return below * 31 + a - b + c * d + bytes[sizeof bytes - 1];
}

/* The same sum without calls. */
static uint32_t expected(uint32_t depth, uint32_t seed)
{
    uint32_t sum = 0, factor = 1;

    for (; depth > 0; depth--, factor *= 31) {
        uint32_t a = seed * 3, b = seed ^ 0x5555, c = seed + depth;

        sum += factor * (a - b + c * ~seed + (uint8_t)c);
        seed = a + b;
    }
    return sum + factor * seed;
}

static volatile uint32_t wrong, checked;

static void nothing(void)
{
}

static void yield(void)
{
    osThreadYield();
}

static void check_descent(uint32_t depth, void (*at_end)(void))
{
    uint32_t seed = checked++;

    if (descend(depth, seed, at_end) != expected(depth, seed)) {
        wrong++;
    }
}

static void shallow_descent(void)
{
    check_descent(5, nothing);
}

static void descend_under(void (*start)(void (*)(void)), void (*stop)(void))
{
    checked = 0;
    start(shallow_descent);
    while (rig_interrupts < 3000) {
        check_descent(checked % 13, nothing);
    }
    stop();
    CHECK(checked > 1000);
    CHECK_EQ(wrong, 0);
}

static void frames_survive_handlers(void)
{
    descend_under(rig_interrupt_start, rig_interrupt_stop);
}

static void frames_survive_preemption(void)
{
    descend_under(rig_preempt_start, rig_preempt_stop);
}

static void take_turns(void *argument)
{
    (void)argument;
    for (uint32_t depth = 0; depth < 12; depth++) {
        check_descent(depth, yield);
    }
}

static void frames_survive_giving_way(void)
{
    osThreadId_t other = rig_thread(take_turns, NULL, 0);

    checked = 0;
    take_turns(NULL);
    CHECK_EQ(osThreadJoin(other), osOK);
    CHECK_EQ(checked, 24);
    CHECK_EQ(wrong, 0);
}

void suite(void)
{
    RUN(frames_survive_handlers);
    RUN(frames_survive_preemption);
    RUN(frames_survive_giving_way);
}
