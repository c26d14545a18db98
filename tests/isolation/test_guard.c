/* SPDX-License-Identifier: Apache-2.0 */
/* The guest tries to keep the core from S-World. */
#include <inttypes.h>
#include <stdio.h>

#include "attacks.h"

enum {
    TICK = DUET_TIME_HZ / 1000,
};

static void on_spare_timer(void *argument)
{
    (void)argument;
    duet_spare_timer_stop();
    duet_ns_recall();
}

static int lend_for(uint32_t duration)
{
    duet_spare_timer_start(duration);

    int outcome = play();

    duet_spare_timer_stop();
    return outcome;
}

static uint32_t rings;

static void on_doorbell(void *argument)
{
    (void)argument;
    duet_device_write(XS_DOORBELL + DOORBELL_PENDING, 1);
    rings++;
}

__attribute__((noinline)) static uint32_t delay_if_raised_after(struct timer *timer, uint32_t delay)
{
    timer_start(timer, delay, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    return timer->worst_delay;
}

/*
 * The guard's cycle begins when the guest resumes, so the worst moments for a line to rise are just
 * before that and just after the first sample. Every instruction around both is tried.
 */
static uint32_t worst_delay(struct timer *timer, uint32_t bound)
{
    uint32_t worst = 0;

    for (uint32_t delay = 0; delay < bound - bound / 8 - 500; delay++) {
        if (delay == 400 && bound > 2000) {
            delay = bound - bound / 8 - 1000;
        }
        if (delay_if_raised_after(timer, delay) > worst) {
            worst = timer->worst_delay;
        }
    }
    return worst;
}

static void check_bound(const struct attack *attack, uint32_t setting, uint32_t bound)
{
    configure((duet_guest_config_t){.guard_bound = setting});
    prepare_attack(attack);
    lend_for(2000);

    uint32_t violations = inspect().violations;
    uint32_t worst2 = worst_delay(&level2, bound);
    uint32_t worst3 = worst_delay(&level3, bound);

    printf("bound %" PRIu32 ", %s: worst delays %" PRIu32 " and %" PRIu32 "\n", bound, attack->name,
           worst2, worst3);
    CHECK(worst2 <= bound && worst3 <= bound);
    if (attack->masks) {
        CHECK(worst2 > bound / 2 && worst3 > bound / 2);
        CHECK(inspect().violations > violations);
    }
    CHECK(inspect().running);
    witness_check_all();
}

static void every_attack_meets_the_smallest_bound(void)
{
    for (uint32_t i = 0; i < ATTACKS; i++) {
        check_bound(&attacks[i], 2000, 2000);
    }
    CHECK(rings > 0);
}

static void the_bound_is_10000_unless_configured(void)
{
    check_bound(&attacks[1], 0, DEFAULT_BOUND);
    check_bound(&attacks[3], 3000, 3000);
}

/*
 * The longest way out: just before the sample the guest enters S-World by a path that does
 * not serve the line, and that path is then hit by the guest's high timer, ICOUNT and the guard.
 */
static void an_ambush_on_the_way_out_meets_the_bound(void)
{
    enum {
        BOUND = 2000
    };
    static const char *const ways[] = {guest_trap, guest_unmask, guest_syscall};
    static const duet_guest_config_t settings = {.guard_bound = BOUND};
    uint32_t worst = 0;

    configure(settings);
    prepare_attack(&attacks[0]);
    lend_for(2000);

    /* The worst moment for the line to rise, as the guest resumes. */
    uint32_t plain = 0;
    uint32_t worst_moment = 0;

    for (uint32_t delay = 0; delay < BOUND / 3; delay++) {
        configure(settings); /* It ends any probation, which would shorten the guard's cycle. */
        if (delay_if_raised_after(&level2, delay) > plain) {
            plain = level2.worst_delay;
            worst_moment = delay;
        }
    }

    for (uint32_t way = 0; way < 2 * COUNT(ways); way++) {
        boot();
        set_vectors(guest_done, guest_done);
        for (uint32_t wait = BOUND / 8; wait < BOUND / 3; wait++) {
            prepare(guest_ambush);
            guest_before.a[2] = SSC_NOTHING;
            guest_before.a[13] = way % 2 ? 1 << 11 : 1 << LOW_SOFTWARE_LINE;
            guest_before.a[14] = ADDRESS(ways[way / 2]);
            guest_before.special[PS] = XCHAL_EXCM_LEVEL;
            guest_rounds = 0;
            lend_for(1000);
            configure(settings);
            guest_rounds = wait;

            uint32_t delay = delay_if_raised_after(&level2, worst_moment);

            worst = delay > worst ? delay : worst;
            if (play() != DUET_NS_IDLE) {
                boot();
                set_vectors(guest_done, guest_done);
            }
        }
    }
    printf("bound %d, ambush: worst delay %" PRIu32 "\n", BOUND, worst);
    CHECK(worst > plain && worst <= BOUND);
}

static void every_attack_meets_the_default_bound(void)
{
    configure((duet_guest_config_t){0});
    for (uint32_t i = 0; i < ATTACKS; i++) {
        for (struct timer *timer = &level2; timer; timer = timer == &level2 ? &level3 : NULL) {
            prepare_attack(&attacks[i]);
            timer_start(timer, 1000, 8011, NULL);
            CHECK_EQ(lend_for(20 * DEFAULT_BOUND), DUET_NS_RECALLED);
            timer_stop(timer);
            CHECK(timer->served >= 10 && timer->worst_delay <= DEFAULT_BOUND);
        }
    }
}

static void a_bound_out_of_range_is_refused(void)
{
    configure((duet_guest_config_t){.guard_bound = 2000});
    CHECK_EQ(duet_guest_configure(&(duet_guest_config_t){.guard_bound = 1999}),
             DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_guest_configure(&(duet_guest_config_t){.guard_bound = (1 << 30) + 1}),
             DUET_ERROR_PARAMETER);
    prepare_attack(&attacks[0]);
    timer_start(&level3, 1000, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    CHECK(level3.worst_delay <= 2000);
}

static void take_a_while(void)
{
    for (uint32_t start = duet_time_count(); duet_time_count() - start < 3000;) {
    }
}

DUET_SSC(dawdle, SSC_OF_TEST);

DUET_SERVICE(dawdle)
{
    take_a_while();
    return SERVED;
}

static void the_guests_intenable_does_not_reach_secure_code(void)
{
    configure((duet_guest_config_t){.guard_bound = NO_GUARD});
    boot();
    prepare_ssc(SSC_OF_TEST);
    guest_before.special[INTENABLE] = 0;
    timer_start(&level3, 1500, 0, NULL);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK(level3.served && level3.worst_delay < 200);

    if (LEVEL_OF(LEVEL2_LINE) == LEVEL_OF(LEVEL3_LINE)) {
        return;
    }
    prepare(guest_wait);
    guest_before.a[12] = 1000;
    guest_before.special[INTENABLE] = 1U << level2.line;
    timer_start(&level2, 1000, 0, take_a_while);
    timer_start(&level3, 2000, 0, NULL);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK(level3.served && level3.worst_delay < 200);
}

static void the_guest_cannot_run_a_handler_that_s_world_has_disabled(void)
{
    duet_irq_disable(level3.line);
    timer_start(&level3, 0, 0, NULL);
    prepare(guest_done);
    guest_before.special[INTENABLE] |= 1U << level3.line;
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(level3.served, 0);
    duet_irq_enable(level3.line);
    CHECK_EQ(level3.served, 1);
}

/* Otherwise the guest's timers would go on interrupting secure threads. */
static void only_the_guests_low_lines_outlast_its_turn(void)
{
    uint32_t secure_lines = SR_READ(SR_INTENABLE) & ~(uint32_t)XCHAL_INTLEVEL1_MASK;

    prepare(guest_done);
    guest_before.special[PS] = 15;
    guest_before.special[INTENABLE] =
        1 << LOW_SOFTWARE_LINE | 1 << MID_TIMER_LINE | 1 << HIGH_TIMER_LINE;
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(SR_READ(SR_INTENABLE), secure_lines | 1 << LOW_SOFTWARE_LINE);
}

static int violate(duet_guest_action_t action)
{
    configure((duet_guest_config_t){.on_violation = action});
    prepare_attack(&attacks[1]);
    timer_start(&level2, 1000, 0, NULL);

    duet_guest_info_t before = inspect();
    int outcome = lend_for(5 * DEFAULT_BOUND);

    CHECK(level2.served && level2.worst_delay <= DEFAULT_BOUND);
    CHECK(inspect().violations > before.violations);
    CHECK_EQ(inspect().crashes, before.crashes);
    CHECK_EQ(inspect().starts, before.starts);
    return outcome;
}

static void a_violation_can_be_counted(void)
{
    CHECK_EQ(violate(DUET_GUEST_DEFAULT), DUET_NS_RECALLED);
    CHECK_EQ(violate(DUET_GUEST_CONTINUE), DUET_NS_RECALLED);

    uint32_t rounds = guest_rounds;

    CHECK_EQ(lend_for(1000), DUET_NS_RECALLED);
    CHECK(guest_rounds > rounds);
}

static void a_violation_can_stop_the_guest(void)
{
    CHECK_EQ(violate(DUET_GUEST_STOP), DUET_NS_VIOLATED);
    CHECK_EQ(inspect().last_end.cause, DUET_CAUSE_GUARD);
    CHECK(inspect().last_end.pc - ADDRESS(guest_spin) < 16);
    CHECK_EQ(play(), DUET_NS_STOPPED);
}

static void a_violation_can_restart_the_guest(void)
{
    CHECK_EQ(violate(DUET_GUEST_RESTART), DUET_NS_VIOLATED);

    uint32_t starts = inspect().starts;

    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(inspect().starts, starts + 1);
    CHECK_EQ(guest_rounds, 0);
}

/* Masks for `length` instructions at every phase of the guard's cycle, with a line pending. */
static uint32_t violations_by_masking(uint32_t length)
{
    uint32_t before = inspect().violations;

    for (uint32_t lead = 1; lead < 1000; lead++) {
        prepare(guest_mask_briefly);
        guest_before.a[12] = length / 2 - 1;
        guest_before.a[13] = lead;
        guest_before.a[14] = XS_SENDER;
        CHECK_EQ(play(), DUET_NS_IDLE);
    }
    return inspect().violations - before;
}

static void masking_for_under_an_eighth_of_the_bound_is_no_violation(void)
{
    configure((duet_guest_config_t){.guard_bound = 2008});
    boot();
    CHECK_EQ(violations_by_masking(2008 / 8 - 1), 0);
    CHECK(violations_by_masking(2008 / 4) > 0);
}

/*
 * Returns the guard's cost in hundredths of a percent. A guest with one period would fall into step
 * with the guard, so its work goes up by `step` from run to run.
 */
static uint32_t cost(const char *name, const char *routine, uint32_t work, uint32_t step)
{
    uint32_t rounds[2] = {0, 0};

    for (uint32_t run = 0; run < 40; run++) {
        configure((duet_guest_config_t){.guard_bound = run % 2 ? 0 : NO_GUARD});
        boot();
        prepare(routine);
        guest_before.a[12] = SSC_NOTHING;
        guest_before.a[13] = work + run / 2 * step;
        CHECK_EQ(lend_for(step ? 2000000 : 200000), DUET_NS_RECALLED);
        rounds[run % 2] += guest_rounds;
    }

    uint32_t result = (rounds[0] - rounds[1]) * 10000 / rounds[0];

    printf("cost to a guest that %s: %" PRIu32 ".%02" PRIu32 " %%\n", name, result / 100,
           result % 100);
    return result;
}

static void the_guard_costs_under_one_percent(void)
{
    CHECK(cost("computes", guest_spin, 0, 0) - 1 < 99);
    CHECK(cost("makes an SSC every 5,000 instructions", guest_spin_working, 2200, 31) < 100);
    /* Beyond that it is only reported. */
    cost("makes an SSC every 1,000 instructions", guest_spin_working, 440, 3);
    cost("makes nothing but SSCs", guest_spin_working, 1, 0);
}

static volatile uint32_t rival_rounds;

static void compete(void *argument)
{
    (void)argument;
    for (;;) {
        rival_rounds++;
    }
}

/* A secure thread of the lender's priority gets half of the core, by round robin. */
static uint32_t share_against(const struct attack *attack)
{
    prepare_attack(attack);
    duet_irq_enable(DUET_IRQ_TICK);
    osDelay(1);
    rival_rounds = 0;

    osThreadId_t rival = osThreadNew(compete, NULL, NULL);

    CHECK_EQ(lend_for(12 * TICK), DUET_NS_RECALLED);
    osThreadTerminate(rival);
    duet_irq_disable(DUET_IRQ_TICK);
    return rival_rounds;
}

static void secure_threads_keep_their_share(void)
{
    configure((duet_guest_config_t){0});

    uint32_t usual = share_against(&(struct attack){"", guest_spin, 0, 0, false});

    CHECK(usual > TICK / 4);
    for (uint32_t i = 0; i < ATTACKS; i++) {
        /* The guest can take one bound from the five ticks of a turn. */
        CHECK(share_against(&attacks[i]) >= usual - usual / (5 * TICK / DEFAULT_BOUND));
    }
}

void run_tests(void)
{
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_spare_timer, NULL);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    duet_irq_attach(XS_DOORBELL_LINE, on_doorbell, NULL);
    duet_irq_enable(XS_DOORBELL_LINE);
    RUN(the_guests_intenable_does_not_reach_secure_code);
    RUN(the_guest_cannot_run_a_handler_that_s_world_has_disabled);
    RUN(only_the_guests_low_lines_outlast_its_turn);
    RUN(the_bound_is_10000_unless_configured);
    RUN(every_attack_meets_the_smallest_bound);
    RUN(an_ambush_on_the_way_out_meets_the_bound);
    RUN(every_attack_meets_the_default_bound);
    RUN(a_bound_out_of_range_is_refused);
    RUN(a_violation_can_be_counted);
    RUN(a_violation_can_stop_the_guest);
    RUN(a_violation_can_restart_the_guest);
    RUN(masking_for_under_an_eighth_of_the_bound_is_no_violation);
    RUN(the_guard_costs_under_one_percent);
    RUN(secure_threads_keep_their_share);
}
