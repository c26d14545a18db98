/* SPDX-License-Identifier: Apache-2.0 */
/* What is no coprocessor's, and so is switched at once: exclusive accesses, and SEED. */
#include "exclusive.h"

#include <check.h>
#include <stddef.h>

#include <duet/board.h>
#include <duet/irq.h>

#include "unit.h"

static void (*volatile pending)(void);
static volatile uint32_t word;

static void on_timer(void *argument)
{
    (void)argument;
    duet_spare_timer_stop();
    pending();
    pending = NULL;
}

static void interrupt_with(void (*handler)(void), uint32_t delay)
{
    pending = handler;
    duet_spare_timer_start(delay);
}

static void await_interrupt(void)
{
    while (pending) {
    }
}

static void store_without_a_claim(void)
{
    store_if_claimed(&word, 1);
}

static void leave_a_claim(void)
{
    claim(&word);
}

static void a_claim_does_not_cross_an_interrupt(void)
{
    claim(&word);
    interrupt_with(store_without_a_claim, 1);
    await_interrupt();
    CHECK_EQ(word, 0);

    interrupt_with(leave_a_claim, 1);
    await_interrupt();
    store_if_claimed(&word, 1);
    CHECK_EQ(word, 0);
}

static void increment(void)
{
    do {
        store_if_claimed(&word, claim(&word) + 1);
    } while (!swap_store_result(0));
}

/* This one is the compiler's, which masks and then stores in the plain way. */
static void increment_twice(void)
{
    increment();
    __atomic_fetch_add(&word, 1, __ATOMIC_SEQ_CST);
}

static void no_increment_is_lost_or_repeated(void)
{
    for (uint32_t delay = 1; delay < 100; delay++) {
        word = 0;
        interrupt_with(increment_twice, delay);
        increment();
        await_interrupt();
        CHECK_EQ(word, 3);
    }
}

static void make_noise(void)
{
    uint32_t first;

    __asm__ volatile("noise %0" : "=r"(first));
    CHECK_EQ(first, 1013904223); /* from a seed of 0 */
}

static void a_handler_has_its_own_tie_state(void)
{
    unit_fill(0x12345679);
    interrupt_with(make_noise, 1);
    await_interrupt();
    CHECK(unit_holds(0x12345679));
}

void run_exclusive_tests(void)
{
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, NULL);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    RUN(a_claim_does_not_cross_an_interrupt);
    RUN(no_increment_is_lost_or_repeated);
    RUN(a_handler_has_its_own_tie_state);
}
