/* SPDX-License-Identifier: Apache-2.0 */
/* The guest's interrupts during a long service. */
#include <check.h>

#include "services.h"
#include "timer.h"

#define LONG 400000

static volatile uint32_t sightings;

static void service_resumes_intact(void)
{
    int32_t expected = stir(100000, 1, 2, 3, 4);
    uint32_t before = interrupts;

    CHECK_EQ(long_stir(100000, 1, 2, 3, 4), expected);
    CHECK(interrupts - before > 200);
}

static void look_inside(void)
{
    sightings += (uint32_t)ask(IS_INSIDE);
}

/* Returns how often the handler found the service in its first half. */
static uint32_t watch(enum cover cover)
{
    uint32_t before = interrupts;

    sightings = 0;
    on_interrupt = look_inside;
    CHECK_EQ(long_wait(LONG, cover), true);
    on_interrupt = NULL;
    CHECK(interrupts - before > 20);
    return sightings;
}

static void service_is_not_parked_while_others_could_wait_for_it(void)
{
    CHECK(watch(UNCOVERED) > 20);
    CHECK_EQ(watch(HOLD), 0);
    CHECK_EQ(watch(IRQ_LOCK), 0);
    if (ask(HAS_KERNEL)) {
        CHECK_EQ(watch(MUTEX), 0);
        CHECK_EQ(watch(SCHEDULER_LOCK), 0);
    }
}

static void masked_caller_is_served_at_once(void)
{
    uint32_t state = duet_irq_lock(), before = interrupts;

    CHECK_EQ(long_wait(LONG / 10, UNCOVERED), true);
    CHECK_EQ(interrupts, before);
    duet_irq_unlock(state);
}

static void call_too(void)
{
    if (ask(IS_INSIDE)) {
        sightings++;
        CHECK_EQ(long_stir(10, 5, 6, 7, 8), stir(10, 5, 6, 7, 8));
        CHECK_EQ(ask(ENDED), ask(BEGUN));
    }
}

static void handler_that_calls_finishes_the_parked_call_first(void)
{
    sightings = 0;
    on_interrupt = call_too;
    CHECK_EQ(long_wait(LONG, UNCOVERED), true);
    on_interrupt = NULL;
    CHECK_EQ(sightings, 1);
}

static void use_kernel_too(void)
{
    uint32_t count = interrupts % 64 ? 1 : 256;

    sightings++;
    CHECK_EQ(use_kernel(count), count);
}

static void kernel_calls_are_not_cut(void)
{
    sightings = 0;
    on_interrupt = use_kernel_too;
    CHECK_EQ(long_use_kernel(10000), 10000);
    on_interrupt = NULL;
    CHECK(sightings > 100);
}

static void time_is_the_guests(void)
{
    uint32_t before = (uint32_t)ask(NS_TIME);

    long_wait(LONG, UNCOVERED);
    CHECK((uint32_t)ask(NS_TIME) - before > 2 * LONG - LONG / 4);
}

int main(void)
{
    start_timer();
    RUN(service_resumes_intact);
    RUN(service_is_not_parked_while_others_could_wait_for_it);
    RUN(masked_caller_is_served_at_once);
    RUN(handler_that_calls_finishes_the_parked_call_first);
    if (ask(HAS_KERNEL)) {
        RUN(kernel_calls_are_not_cut);
    }
    RUN(time_is_the_guests);
    return check_finish();
}
