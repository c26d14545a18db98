/* SPDX-License-Identifier: Apache-2.0 */
/* The guest tries to hold back a timer whose moment the guard has been told. */
#include <inttypes.h>
#include <stdio.h>

#include <duet/guard.h>

#include "attacks.h"

enum {
    PERIOD = DEFAULT_BOUND - 1000, /* of the guard's samples */
    GRACE = DEFAULT_BOUND / 8,
    AMBUSHES = 6,
};

static uint32_t worst;

static void note(uint32_t delay)
{
    worst = delay > worst ? delay : worst;
}

static void report_within(const char *name, uint32_t latest)
{
    printf("%s: worst delay %" PRIu32 "\n", name, worst);
    CHECK(worst > 0 && worst <= latest);
    worst = 0;
}

static void report(const char *name)
{
    report_within(name, LATEST_HANDLER);
}

static void try_deadline(struct timer *timer, uint32_t delay)
{
    timer_start(timer, delay, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    note(timer->worst_delay);
}

/* Each instruction of the way into the guest, and those around its first and second sample. */
static void no_way_to_mask_moves_a_deadline(void)
{
    for (uint32_t i = 0; i < ATTACKS; i++) {
        prepare_attack(&attacks[i]);
        for (struct timer *timer = &level2; timer; timer = timer == &level2 ? &level3 : NULL) {
            for (uint32_t delay = 100; delay < 800; delay++) {
                try_deadline(timer, delay);
            }
            for (uint32_t delay = 0; delay < 600; delay += 7) {
                try_deadline(timer, PERIOD + delay);
            }
            try_deadline(timer, 10 * PERIOD);
        }
        CHECK(inspect().running);
        witness_check_all();
        report(attacks[i].name);
    }
}

/* A violation leaves the guest off probation, so that the next NMIs are routine samples. */
static void a_deadline_at_any_distance_from_a_sample_is_met(void)
{
    prepare_attack(&attacks[1]);
    try_deadline(&level2, 2000);
    for (uint32_t delay = PERIOD; delay < PERIOD + 700; delay++) {
        configure((duet_guest_config_t){0});
        try_deadline(&level2, delay);
    }
    report("beside a sample");
}

/*
 * Just before the guard fires, the guest enters S-World by a path that does not serve the line, and
 * has its high timer and ICOUNT land on that path.
 */
static void ambush(uint32_t way, uint32_t deadline, uint32_t timer_lag, uint32_t step_lag)
{
    static const char *const paths[AMBUSHES / 2] = {guest_trap, guest_unmask, guest_syscall};

    set_vectors(guest_done, guest_done);
    prepare(guest_ambush_later);
    guest_before.a[2] = SSC_NOTHING;
    guest_before.a[12] = step_lag;
    guest_before.a[13] = way % 2 ? 1 << 11 : 1 << LOW_SOFTWARE_LINE;
    guest_before.a[14] = ADDRESS(paths[way / 2]);
    guest_before.a[15] = timer_lag;
    guest_before.special[PS] = XCHAL_EXCM_LEVEL;
    guest_rounds = 0;
    timer_start(&level3, 1200, 0, duet_ns_recall);
    configure((duet_guest_config_t){.guard_bound = 2000});
    CHECK_EQ(play(), DUET_NS_RECALLED);
    configure((duet_guest_config_t){0});
    guest_rounds = 300;
    timer_start(&level2, deadline, 0, NULL);

    int outcome = play();

    while (!level2.served) {
    }
    if (outcome != DUET_NS_IDLE) {
        boot();
    }
    note(level2.worst_delay);
}

/*
 * First the worst way and moment to enter, and then each later place for the timer and the step to
 * land. The timer lags more, since ICOUNT stands still while the NMI is handled.
 */
static void an_ambush_moves_a_deadline_only_so_far(void)
{
    uint32_t worst_way = 0;
    uint32_t worst_deadline = 0;

    boot();
    level3.announced = false;
    for (uint32_t way = 0; way < AMBUSHES; way++) {
        for (uint32_t deadline = 600; deadline < 1200; deadline++) {
            uint32_t before = worst;

            ambush(way, deadline, 0, 0);
            if (worst > before) {
                worst_way = way;
                worst_deadline = deadline;
            }
        }
    }
    for (uint32_t lag = 0; lag < LATEST_HANDLER / 3; lag++) {
        for (uint32_t more = 24; more < 36; more += 2) {
            ambush(worst_way, worst_deadline, lag + more, lag);
        }
    }
    report_within("ambush", LATEST_HANDLER + 120);
    level3.announced = true;
}

static void the_nearest_of_several_deadlines_comes_first(void)
{
    prepare_attack(&attacks[1]);
    for (uint32_t turn = 0; turn < 2; turn++) {
        struct timer *early = turn ? &level2 : &level3;
        struct timer *late = turn ? &level3 : &level2;

        timer_start(early, 3000, 0, NULL);
        try_deadline(late, 6000);
        CHECK_EQ(early->served, 1);
        note(early->worst_delay);
    }
    report("two timers");
}

DUET_SSC(set_timer, SSC_OF_TEST);

DUET_SERVICE(set_timer)
{
    timer_start(&level3, 1500, 0, duet_ns_recall);
    return SERVED;
}

/* The service returns by the fast exit, to a guest that is masked. */
static void a_deadline_that_a_service_sets_is_met(void)
{
    boot();
    prepare(guest_spin_working);
    guest_before.a[12] = SSC_OF_TEST;
    guest_before.a[13] = 2000;
    guest_before.special[PS] = 15;
    CHECK_EQ(play(), DUET_NS_RECALLED);
    note(level3.worst_delay);
    report("set by a service");
}

static uint32_t due;
static void (*stop)(void);

static void on_board_timer(void *argument)
{
    (void)argument;
    note(duet_time_count() - due);
    stop();
    duet_ns_recall();
}

static void stop_tick(void)
{
    duet_irq_disable(DUET_IRQ_TICK);
}

static void set_spare_timer(uint32_t count)
{
    duet_spare_timer_start(count - duet_time_count());
}

static void the_boards_timers_announce_themselves(void)
{
    static const struct {
        const char *name;
        uint32_t line;
        void (*set)(uint32_t count), (*stop)(void);
    } timers[] = {
        {"tick", DUET_IRQ_TICK, duet_board_tick_set, stop_tick},
        {"alarm", DUET_IRQ_ALARM, duet_alarm_set, duet_alarm_stop},
        {"spare timer", DUET_IRQ_SPARE_TIMER, set_spare_timer, duet_spare_timer_stop},
    };

    prepare_attack(&attacks[2]);
    for (uint32_t i = 0; i < COUNT(timers); i++) {
        stop = timers[i].stop;
        due = duet_time_count() + 5000;
        timers[i].set(due);
        duet_irq_attach(timers[i].line, on_board_timer, NULL);
        duet_irq_enable(timers[i].line);
        CHECK_EQ(play(), DUET_NS_RECALLED);
        report(timers[i].name);
    }
}

static void a_critical_section_across_a_deadline_resumes_intact(void)
{
    uint32_t violations = inspect().violations;

    boot();
    for (uint32_t ps = 3; ps <= 15; ps += 12) {
        prepare(guest_wait);
        guest_before.a[12] = GRACE / 2 - 300; /* Its dump is masked for a while too. */
        guest_before.special[PS] = ps;
        expect_no_change();
        expected.a[12] = 0;
        expected.special[ICOUNTLEVEL] = 2;
        timer_start(&level2, 800, 0, wake_worker);
        CHECK_EQ(play(), DUET_NS_IDLE);
        CHECK_EQ(guest_after.special[ICOUNTLEVEL], 2); /* It was caught in the section. */
        note(level2.worst_delay);
        check_state();
        configure((duet_guest_config_t){0});
    }
    CHECK_EQ(inspect().violations, violations);
    report("critical section");
}

static uint32_t violations_by_sections(uint32_t length, uint32_t spacing)
{
    uint32_t before = inspect().violations;

    boot();
    prepare(guest_spin_in_sections);
    guest_before.a[12] = length / 2 - 1;
    timer_start(&level2, spacing, spacing, NULL);
    timer_start(&level3, 300 * spacing + spacing / 2, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    timer_stop(&level2);
    CHECK(guest_rounds > 10);
    return inspect().violations - before;
}

/* Nearly every NMI finds this guest masked, also when deadlines come faster than its grace. */
static void only_a_long_critical_section_is_a_violation(void)
{
    for (uint32_t spacing = 1409; spacing < 6000; spacing *= 3) {
        CHECK_EQ(violations_by_sections(GRACE - 2, spacing), 0);
        CHECK(violations_by_sections(4 * GRACE, spacing) > 0);
    }
}

/* Its handlers follow one another at once, so it never runs an instruction unmasked. */
static void check_storm(const char *handler)
{
    uint32_t violations = inspect().violations;

    boot();
    set_vectors(handler, guest_done);
    prepare(guest_halt);
    guest_before.a[12] = guest_before.special[INTENABLE] = 1 << LOW_SOFTWARE_LINE;
    guest_before.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
    timer_start(&level2, 3001, 3001, NULL);
    timer_start(&level3, 100 * 3001 + 1500, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    timer_stop(&level2);
    CHECK_EQ(inspect().violations, violations);
}

/* Samples mostly find the first storm in the monitor, and the second in its handler. */
static void a_storm_of_low_interrupts_is_no_violation(void)
{
    check_storm(guest_spin_interrupted);
    check_storm(guest_dawdle_interrupted);
}

/* It has not held anything back. */
static void a_deadline_that_does_not_come_is_no_violation(void)
{
    uint32_t violations = inspect().violations;

    prepare_attack(&attacks[1]);
    timer_start(&level2, 2000, 0, NULL);
    timer_stop(&level2);
    try_deadline(&level3, 3 * DEFAULT_BOUND);
    CHECK_EQ(inspect().violations, violations);
    report("after a stopped timer");
}

static void only_secure_lines_can_be_announced(void)
{
    CHECK_EQ(duet_guard_expect(XCHAL_NUM_INTERRUPTS, 0), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_guard_expect(LOW_SOFTWARE_LINE, 0), DUET_ERROR_DENIED);
    CHECK_EQ(duet_guard_expect(XCHAL_TIMER1_INTERRUPT, 0), DUET_ERROR_DENIED);
}

void run_tests(void)
{
    level2.announced = level3.announced = true;
    configure((duet_guest_config_t){0});
    RUN(the_boards_timers_announce_themselves);
    RUN(a_deadline_that_a_service_sets_is_met);
    RUN(the_nearest_of_several_deadlines_comes_first);
    RUN(a_critical_section_across_a_deadline_resumes_intact);
    RUN(only_a_long_critical_section_is_a_violation);
    RUN(a_storm_of_low_interrupts_is_no_violation);
    RUN(a_deadline_that_does_not_come_is_no_violation);
    RUN(only_secure_lines_can_be_announced);
    RUN(a_deadline_at_any_distance_from_a_sample_is_met);
    RUN(no_way_to_mask_moves_a_deadline);
    RUN(an_ambush_moves_a_deadline_only_so_far);
}
