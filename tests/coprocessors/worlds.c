/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A guest that sets CPENABLE as it pleases, while host.c uses the coprocessors. Afterwards it must
 * find its own state and nothing else. host.c checks the secure side's.
 */
#include <check.h>
#include <stddef.h>

#include <duet/board.h>
#include <duet/irq.h>

#include "services.h"
#include "unit.h"

#define READ(name)                                                     \
    __extension__({                                                    \
        uint32_t value_;                                               \
        __asm__ volatile("rsr." #name " %0" : "=r"(value_)::"memory"); \
        value_;                                                        \
    })
#define WRITE(name, value) __asm__ volatile("wsr." #name " %0; rsync" : : "r"(value) : "memory")

/* More instructions than use_now() takes. */
#define SWEEP 1700

#define CAUSE_SYSCALL 1

static const uint32_t permissions[] = {0xff, 0x00, 0x02, 0x04};

static uint32_t key = 0x60000001, permission;

static void prepare(uint32_t round)
{
    WRITE(cpenable, 0xff);
    unit_fill(key += 2);
    permission = permissions[round % 4];
    WRITE(cpenable, permission);
}

static bool is_secure(uint32_t address)
{
    return address - DUET_SECURE_BASE < DUET_SECURE_SIZE;
}

static bool is_as_prepared(void)
{
    bool kept = CHECK_EQ(READ(cpenable), permission);

    WRITE(cpenable, 0xff);
    return CHECK(unit_holds(key)) && kept &&
           CHECK(!is_secure(READ(epc1)) && !is_secure(READ(epc2)) && !is_secure(READ(epc3)) &&
                 !is_secure(READ(excsave1)) && !is_secure(READ(excsave2)));
}

static void a_service_shares_nothing_with_the_guest(void)
{
    for (uint32_t round = 0; round < 4; round++) {
        prepare(round);
        CHECK_EQ(use_now(), DUET_OK);
        CHECK_EQ(READ(exccause), CAUSE_SYSCALL);
        is_as_prepared();

        /* One that does not use them returns by the fast exit. */
        prepare(round);
        later_uses();
        is_as_prepared();
    }
}

static void be_preempted_by(enum user user)
{
    for (uint32_t round = 0; round < 4; round++) {
        prepare(round);

        int32_t uses = use_later(user, 1000);

        WRITE(epc1, 0x1234 + round);
        WRITE(exccause, 9 + round);
        for (uint32_t start = duet_time_count(); duet_time_count() - start < 5000;) {
        }
        CHECK_EQ(READ(epc1), 0x1234 + round);
        CHECK_EQ(READ(exccause), 9 + round);
        is_as_prepared();
        CHECK_EQ(later_uses(), uses + 1);
    }
}

static void a_secure_thread_shares_nothing_with_the_guest(void)
{
    be_preempted_by(THREAD);
}

static void a_step_shares_nothing_with_the_guest(void)
{
    be_preempted_by(STEP);
}

static void a_secure_thread_may_preempt_every_instruction_of_a_service(void)
{
    uint32_t later = 0;

    for (uint32_t delay = 1; delay <= SWEEP; delay++) {
        prepare(delay);

        int32_t uses = use_later(THREAD, delay);

        use_now();
        later += later_uses() == uses;
        while (later_uses() == uses) {
        }
        if (!is_as_prepared()) {
            break;
        }
    }
    CHECK(later > 0);
}

/* The second core timer is on a high level, which nothing in the monitor masks. */
static void sweep_strays_over(int32_t (*service)(void), uint32_t span)
{
    uint32_t later = 0;

    for (uint32_t delay = 8; delay <= span; delay++) {
        prepare(0);
        WRITE(ccompare1, READ(ccount) + delay);
        WRITE(intenable, READ(intenable) | 1U << XCHAL_TIMER1_INTERRUPT);
        service();
        later += !(READ(interrupt) >> XCHAL_TIMER1_INTERRUPT & 1);
        WRITE(intenable, READ(intenable) & ~(1U << XCHAL_TIMER1_INTERRUPT));
        if (!is_as_prepared()) {
            break;
        }
    }
    CHECK(later > 0);
}

static int32_t call_use_now(void)
{
    return use_now();
}

/* The stray may break the fast exit off when that has already given the guest's CPENABLE back. */
static int32_t call_without_use_then_with(void)
{
    later_uses();
    return use_now();
}

static void a_stray_may_hit_every_instruction_of_a_service(void)
{
    sweep_strays_over(call_use_now, SWEEP);
    sweep_strays_over(call_without_use_then_with, SWEEP + 100);
}

static volatile uint32_t ticks;

static void on_tick(void *argument)
{
    (void)argument;
    CHECK(unit_holds(key));
    /* Only some of the parkings see another service run in the lender. */
    if (++ticks % 2) {
        use_now();
    }
    duet_board_tick_set(duet_time_count() + 3000 + ticks * 37 % 500);
}

static void a_parked_service_keeps_its_own(void)
{
    prepare(0);
    duet_irq_attach(DUET_IRQ_TICK, on_tick, NULL);
    on_tick(NULL);
    duet_irq_enable(DUET_IRQ_TICK);
    CHECK_EQ(use_at_length(1000, false), DUET_OK);
    CHECK_EQ(use_at_length(100, true), DUET_OK);
    duet_irq_disable(DUET_IRQ_TICK);
    CHECK(ticks > 20);
    is_as_prepared();
}

static void an_exclusive_claim_does_not_cross_worlds(void)
{
    static volatile uint32_t word = 5;

    swap_store_result(0);
    claim(&word);
    leave_claim(&word);
    CHECK_EQ(swap_store_result(0), 0);
    store_if_claimed(&word, 6);
    CHECK_EQ(word, 5);
}

static void stop_on_tick(void *argument)
{
    (void)argument;
    use_and_stop();
    for (;;) {
    }
}

/* host.c judges this one. */
static void end_with_a_service_parked(void)
{
    duet_irq_attach(DUET_IRQ_TICK, stop_on_tick, NULL);
    duet_board_tick_set(duet_time_count() + 10000);
    duet_irq_enable(DUET_IRQ_TICK);
    use_at_length(100, true);
}

int main(void)
{
    RUN(a_service_shares_nothing_with_the_guest);
    RUN(a_secure_thread_shares_nothing_with_the_guest);
    RUN(a_step_shares_nothing_with_the_guest);
    RUN(a_secure_thread_may_preempt_every_instruction_of_a_service);
    RUN(a_stray_may_hit_every_instruction_of_a_service);
    RUN(a_parked_service_keeps_its_own);
    RUN(an_exclusive_claim_does_not_cross_worlds);
    if (check_finish() == 0) {
        end_with_a_service_parked();
    }
    return 1;
}
