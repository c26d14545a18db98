/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's tick reaches it exactly once, whatever its level and whatever S-World is doing. */
#include <inttypes.h>
#include <stdio.h>

#include "rig.h"

#define TICK_LINES (1U << DUET_IRQ_GUEST_TIMER)

enum {
    /* From before the guest loads its registers until well after any crossing below. */
    LAST_DELAY = 2200,
    LOADED_BY = 900,
};

static void prepare_tick(const void *routine, uint32_t number, uint32_t delay)
{
    prepare(routine);
    guest_before.a[2] = number;
    guest_before.a[12] = 2 * LAST_DELAY;
    guest_before.special[INTENABLE] |= TICK_LINES;
    guest_before.special[INTENABLE] |= 1U << DUET_GUEST_TIMER_LINE;
    guest_before.special[CCOMPARE0 + DUET_GUEST_TIMER] = SR_READ(SR_CCOUNT) + delay;
}

static bool took_its_tick(void)
{
    return CHECK_EQ(play(), DUET_NS_IDLE) && CHECK_EQ(guest_after.ending, ENDED_IN_INTERRUPT) &&
           CHECK_EQ(guest_after.special[INTERRUPT] & (TICK_LINES | 1U << DUET_GUEST_TIMER_LINE),
                    TICK_LINES);
}

DUET_SSC(change_lines, SSC_OF_TEST);

DUET_SERVICE(change_lines)
{
    return duet_irq_enable(level2.line);
}

static void no_tick_is_lost_in_a_service(void)
{
    static const uint32_t numbers[] = {SSC_VISIT, SSC_SWITCH, SSC_OF_TEST};

    for (uint32_t i = 0; i < COUNT(numbers); i++) {
        for (uint32_t delay = LOADED_BY; delay < LAST_DELAY; delay++) {
            prepare_tick(guest_call_late_then_wait, numbers[i], delay);
            if (!took_its_tick()) {
                printf("  at delay %" PRIu32 "\n", delay);
                return;
            }
        }
    }
}

static void no_tick_is_lost_in_a_preemption(void)
{
    for (uint32_t delay = LOADED_BY; delay < LAST_DELAY; delay++) {
        prepare_tick(guest_wait, 0, delay);
        timer_start(&level2, LOADED_BY + 100, 0, wake_worker);
        if (!took_its_tick()) {
            printf("  at delay %" PRIu32 "\n", delay);
            return;
        }
        timer_stop(&level2);
    }
}

/* Nothing else would end these sleeps but the timer that reports them. */
static void the_tick_wakes_a_sleeping_core(void)
{
    for (uint32_t delay = LOADED_BY; delay < LAST_DELAY; delay++) {
        prepare_tick(guest_call_late_then_wait, DUET_SSC_YIELD, delay);
        timer_start(&level3, 10 * LAST_DELAY, 0, NULL);
        CHECK_EQ(play(), DUET_NS_IDLE);
        if (!guest_after.ending) {
            CHECK_EQ(duet_ns_wait(), DUET_OK);
            CHECK(!RELAY_LINES || !(SR_READ(SR_INTENABLE) & 1U << DUET_GUEST_TIMER_LINE));
            if (!CHECK(duet_ns_has_work()) || !CHECK_EQ(level3.served, 0) || !took_its_tick()) {
                printf("  at delay %" PRIu32 "\n", delay);
                return;
            }
        }
    }
    timer_stop(&level3);
}

void run_tests(void)
{
    RUN(no_tick_is_lost_in_a_service);
    RUN(no_tick_is_lost_in_a_preemption);
    RUN(the_tick_wakes_a_sleeping_core);
}
