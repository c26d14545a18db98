/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Lands each kind of interrupt on every instruction of each crossing, and checks the whole state of
 * both worlds every time. The emulator's timers are exact, so delays that run from before
 * duet_call_ns() until after its return leave no instruction out.
 */
#include <inttypes.h>
#include <stdio.h>

#include "rig.h"

#define SPARE_NMI TIMER_CHANNEL(6)

enum {
    MARGIN = 8
};

/* ---- The crossings. Each prepares the guest and says what to expect. ---- */

static void call(void)
{
    prepare_ssc(SSC_VISIT);
    expect_ssc(guest_syscall, SERVED);
}

static void call_with_thread_switch(void)
{
    prepare_ssc(SSC_SWITCH);
    expect_ssc(guest_syscall, SERVED);
}

static void forward(void)
{
    prepare(guest_trap);
    guest_before.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
    guest_before.special[INTENABLE] |= 1 << LOW_SOFTWARE_LINE;
    expect_vector(ENDED_IN_INTERRUPT, CAUSE_LEVEL1_INTERRUPT, guest_trap);
}

static void trap(void)
{
    prepare_ssc(0);
    expect_vector(ENDED_IN_EXCEPTION, CAUSE_SYSCALL, guest_syscall);
}

static void wait(void)
{
    prepare(guest_wait);
    guest_before.a[12] = 40;
    expect_no_change();
    expected.a[12] = 0;
}

/* ---- What lands on them. Each is given the last word before the play. ---- */

static void raise_level3(void)
{
    timer_start(&level3, 0, 0, wake_worker);
}

static void land_level2(uint32_t delay)
{
    timer_start(&level2, delay, 0, NULL);
}

static void land_level3(uint32_t delay)
{
    timer_start(&level3, delay, 0, wake_worker);
}

static void land_nested(uint32_t delay)
{
    timer_start(&level2, delay, 0, raise_level3);
}

static void land_nmi(uint32_t delay)
{
    duet_device_write(SPARE_NMI + CHANNEL_DELAY, delay);
}

/* The guest's own timer, on a level that the monitor cannot mask. */
static void land_high_timer(uint32_t delay)
{
    guest_before.special[INTENABLE] |= 1 << HIGH_TIMER_LINE;
    expected.special[CCOMPARE0 + HIGH_TIMER] = guest_before.special[CCOMPARE0 + HIGH_TIMER] =
        SR_READ(SR_CCOUNT) + delay;
}

static void land_mid_timer(uint32_t delay)
{
    guest_before.special[INTENABLE] |= 1 << MID_TIMER_LINE;
    expected.special[CCOMPARE0 + MID_TIMER] = guest_before.special[CCOMPARE0 + MID_TIMER] =
        SR_READ(SR_CCOUNT) + delay;
}

struct sweep {
    void (*crossing)(void);
    uint32_t ps;
    struct timer *first; /* an interrupt that is part of the crossing, and wakes the worker */
    uint32_t first_delay;
    void (*land)(uint32_t delay);
};

/* Returns the duration, or 0 after a failure. */
static uint32_t try_once(const struct sweep *sweep, uint32_t delay)
{
    sweep->crossing();
    guest_before.special[PS] = sweep->ps;
    expected.special[PS] = (expected.special[PS] & PS_EXCM) | sweep->ps;
    level2.served = level3.served = 0;

    uint32_t start = duet_time_count();

    if (sweep->first) {
        timer_start(sweep->first, sweep->first_delay, 0, wake_worker);
    }
    sweep->land(delay);

    int outcome = play();
    uint32_t duration = duet_time_count() - start;

    while (delay < NO_GUARD && duet_time_count() - start < delay + 100) {
    }

    bool nested = sweep->land == land_nested;
    bool landed = delay < NO_GUARD;
    bool by2 = sweep->first == &level2 || (landed && (nested || sweep->land == land_level2));
    bool by3 = sweep->first == &level3 || (landed && (nested || sweep->land == land_level3));

    if (CHECK_EQ(outcome, DUET_NS_IDLE) && CHECK_EQ(level2.served, by2) &&
        CHECK_EQ(level3.served, by3) && CHECK(in_worker.visits || !(by3 || sweep->first)) &&
        check_state()) {
        return duration;
    }
    printf("  at delay %" PRIu32 "\n", delay);
    return 0;
}

static uint32_t landings;

static void run_sweep(struct sweep sweep)
{
    uint32_t duration = try_once(&sweep, NO_GUARD);

    for (uint32_t delay = 0; duration && delay < duration + MARGIN; delay++, landings++) {
        if (!try_once(&sweep, delay)) {
            boot();
            return;
        }
    }
}

static void sweep_with_all(void (*crossing)(void), uint32_t ps)
{
    static void (*const kinds[])(uint32_t) = {land_level2, land_level3,     land_nested,
                                              land_nmi,    land_high_timer, land_mid_timer};

    for (uint32_t i = 0; i < COUNT(kinds); i++) {
        run_sweep((struct sweep){.crossing = crossing, .ps = ps, .land = kinds[i]});
    }
}

static void ssc_entry_and_exit(void)
{
    sweep_with_all(call, PS_UM);
}

static void the_thread_switch_inside_an_ssc(void)
{
    sweep_with_all(call_with_thread_switch, 0);
}

static void forwarding_of_an_interrupt(void)
{
    sweep_with_all(forward, 0);
    sweep_with_all(forward, PS_UM);
}

static void forwarding_of_an_exception(void)
{
    sweep_with_all(trap, PS_UM);
}

/* The first delay at which `timer` hits the guest's wait. */
static uint32_t delay_into_guest(struct timer *timer)
{
    for (uint32_t delay = 0;; delay += 8) {
        wait();
        timer_start(timer, delay, 0, duet_ns_recall);

        bool hit = play() == DUET_NS_RECALLED && inspect().pc - ADDRESS(guest_wait) < 6;

        play();
        if (hit) {
            return delay + 30;
        }
    }
}

static void preemption_of_the_guest(void)
{
    uint32_t delay = delay_into_guest(&level2);

    run_sweep((struct sweep){wait, 0, &level2, delay, land_level3});
    run_sweep((struct sweep){wait, 0, &level2, delay, land_nmi});
    run_sweep((struct sweep){wait, 0, &level2, delay, land_high_timer});
    run_sweep((struct sweep){wait, 0, &level3, delay, land_level2});
    run_sweep((struct sweep){wait, 0, &level3, delay, land_nmi});
}

/* The guest makes its SSC at the moment when it would begin to wait. */
static void preemption_of_a_service(void)
{
    uint32_t delay = delay_into_guest(&level2);

    run_sweep((struct sweep){call, 0, &level2, delay, land_level3});
    run_sweep((struct sweep){call, 0, &level2, delay, land_nmi});
    run_sweep((struct sweep){call, 0, &level3, delay, land_level2});
}

/* The guest has ICOUNT expire on each instruction after its syscall, until one is its own. */
static void single_steps_through_an_ssc(void)
{
    for (uint32_t number = SSC_VISIT; number <= SSC_SWITCH; number++) {
        uint32_t steps = 5;

        for (; steps < 2000; steps++, landings++) {
            prepare(guest_step);
            guest_before.a[2] = number;
            guest_before.a[12] = 0 - steps;
            guest_before.a[13] = 15;
            expect_ssc(guest_syscall, SERVED);
            if (play() != DUET_NS_IDLE || !check_state()) {
                break;
            }
        }
        CHECK(steps > 100);
        if (!inspect().running) {
            CHECK_EQ(inspect().last_end.cause, DUET_CAUSE_DEBUG);
            boot();
        }
    }
}

void run_tests(void)
{
    RUN(ssc_entry_and_exit);
    RUN(the_thread_switch_inside_an_ssc);
    RUN(forwarding_of_an_interrupt);
    RUN(forwarding_of_an_exception);
    RUN(preemption_of_the_guest);
    RUN(preemption_of_a_service);
    RUN(single_steps_through_an_ssc);
    printf("%" PRIu32 " landings\n", landings);
}
