/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Random guests. Each starts afresh and depends on its seed alone, so run.py can replay one.
 * Parameters: the first seed, and how many.
 */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "random_link.h"
#include "random_program.h"
#include "rig.h"

enum {
    BOUND = 2000,
    TIME_LIMIT = 8000,
    REPLAYS = 100
};

/* The end of a run goes over every cache line, with interrupts on. */
#ifdef XCHAL_DCACHE_SIZE
#define RECLAIMING ((XCHAL_DCACHE_SIZE + XCHAL_ICACHE_SIZE) / 2)
#else
#define RECLAIMING 0
#endif

/* What the bits of a seed choose. */
enum {
    LEVEL2_WAKES = 1 << 0,
    LEVEL3_WAKES = 1 << 1,
    TIMERS_ARE_ANNOUNCED = 1 << 3,
    SENDS = 1 << 4,
    RESTART_CHOICE = 3 << 5, /* S-World restarts it in mid-run if these are 0 */
};

static uint32_t seed;
static uint32_t bait[16];
static uint32_t outcomes[DUET_NS_REFUSED + 1];
static uint32_t restarts, worst_announced;
static volatile bool time_is_up, restart_is_asked;

static void on_time_limit(void *argument)
{
    (void)argument;
    duet_spare_timer_stop();
    time_is_up = true;
    duet_ns_recall();
}

/* The linker sends the end of a panic here, so that it too names the seed. */
__attribute__((noreturn)) void __wrap_duet_world_abort(void)
{
    printf("failed at seed %" PRIu32 "\n", seed);
    duet_board_exit(1);
}

static bool is_secret(uint32_t value)
{
    const struct witness *const witnesses[] = {&in_lender, &in_service, &in_worker, &in_level2,
                                               &in_level3};

    for (uint32_t i = 0; value >> 16 == SECRET_TAG && i < COUNT(witnesses); i++) {
        if (value - witnesses[i]->secrets.a[0] < 0x81 + 2 * SLOTS) {
            return true;
        }
    }
    return false;
}

/* The program calls guest_spy now and then. */
static bool saw_no_secret(void)
{
    const uint32_t *words = (const uint32_t *)&guest_after;
    bool seen = false;

    for (uint32_t i = 0; i < sizeof guest_after / sizeof *words; i++) {
        seen |= is_secret(words[i]);
    }
    return CHECK(!seen);
}

static bool s_world_is_unharmed(void)
{
    static const uint32_t zeros[COUNT(bait)];

    /* The other handler of level 3 and S-World's own locks may come on top of an ambush. */
    uint32_t bound = level3.announced ? LATEST_HANDLER + 150 : BOUND;

    if (level3.announced && level3.worst_delay > worst_announced) {
        worst_announced = level3.worst_delay;
    }
    /* Each may also have to wait for the other's handler, with its witness, unless it is higher. */
    uint32_t other = 700;
    bool is_higher = LEVEL_OF(LEVEL3_LINE) > LEVEL_OF(LEVEL2_LINE);

    return CHECK_EQ(memcmp(bait, zeros, sizeof bait), 0) && witness_check_all() &&
           CHECK(level3.worst_delay <= bound + (is_higher ? 0 : other)) &&
           CHECK(level2.worst_delay <= bound + other);
}

static void restart_once(void)
{
    level2.also = NULL;
    restart_is_asked = true;
    duet_guest_restart();
}

static void start_timers(void)
{
    void (*at_level2)(void) = seed & LEVEL2_WAKES ? wake_worker : NULL;

    time_is_up = restart_is_asked = false;
    duet_spare_timer_start(TIME_LIMIT);
    level2.announced = level3.announced = seed & TIMERS_ARE_ANNOUNCED;
    timer_start(&level2, 400 + random_below(1500), 4000,
                seed & RESTART_CHOICE ? at_level2 : restart_once);
    timer_start(&level3, 400 + random_below(1500), 3300, seed & LEVEL3_WAKES ? wake_worker : NULL);
}

/* Lets the restart finish, which the time limit may have cut short. */
static bool restart_left_nothing(int outcome)
{
    while (outcome == DUET_NS_RECALLED) {
        outcome = play();
    }
    restarts++;
    expect_new_guest();
    /* The link greets the new guest. */
    expected.special[INTERRUPT] = guest_after.special[INTERRUPT];
    expected.special[ICOUNTLEVEL] = guest_after.special[ICOUNTLEVEL];
    return CHECK_EQ(outcome, DUET_NS_IDLE) && check_state();
}

/* Returns a digest of what happened, or 0 after a failure. */
static uint32_t run_guest(void)
{
    int outcome;

    wake_worker(); /* The last run may have left it preempted on its way to waiting. */
    start_guest();
    if (seed % 8) {
        set_vectors(guest_dismiss_interrupt, guest_skip_instruction);
    }
    if (seed & SENDS) {
        random_link_send(seed / 7 % (LINK_BUFFERS + 1));
    }
    prepare(guest_arena);
    random_program(seed, ADDRESS(&bait[COUNT(bait) / 2]), seed & SENDS);
    witness_check_all();

    uint32_t starts = inspect().starts;
    uint32_t start = duet_time_count();

    start_timers();
    do {
        outcome = play();
    } while (outcome == DUET_NS_IDLE && !time_is_up && inspect().starts == starts);
    duet_spare_timer_stop();
    timer_stop(&level2);
    timer_stop(&level3);

    uint32_t duration = duet_time_count() - start;
    bool restarted =
        inspect().starts != starts || (restart_is_asked && outcome == DUET_NS_RECALLED);

    if (!CHECK(outcome == DUET_NS_IDLE || outcome == DUET_NS_RECALLED ||
               outcome == DUET_NS_EXITED || outcome == DUET_NS_CRASHED) ||
        !(restarted ? restart_left_nothing(outcome)
                    : CHECK(duration < 3 * TIME_LIMIT + RECLAIMING)) ||
        !s_world_is_unharmed() || !saw_no_secret()) {
        printf("failed at seed %" PRIu32 "\n", seed);
        return 0;
    }
    outcomes[outcome] += !restarted;
    return restarted ? 1 : (inspect().pc * 31 + duration) << 1 | 1;
}

static uint32_t digests[REPLAYS];

static void random_guests_do_no_harm(void)
{
    uint32_t first = parameter(0, 1);
    uint32_t count = parameter(1, 100);
    uint32_t violations = inspect().violations;

    for (seed = first; seed - first < count; seed++) {
        uint32_t digest = run_guest();

        if (!digest) {
            return;
        }
        if (count - 1 - (seed - first) < REPLAYS) {
            digests[count - 1 - (seed - first)] = digest;
        }
    }
    violations = inspect().violations - violations;
    printf("%" PRIu32 " guests: %" PRIu32 " crashed, %" PRIu32 " ran out of time, %" PRIu32
           " violations\n",
           count, outcomes[DUET_NS_CRASHED], outcomes[DUET_NS_RECALLED], violations);
    printf("%" PRIu32 " restarted in mid-run, %" PRIu32 " messages, %" PRIu32
           " bad ones, announced timers at most %" PRIu32 " late\n",
           restarts, random_link_received(), random_link_caught(), worst_announced);
    /* A generator whose programs all die at once, or never, would test little. */
    if (count >= 1000) {
        CHECK(outcomes[DUET_NS_CRASHED] > count / 10 && outcomes[DUET_NS_RECALLED] > count / 10);
        CHECK(violations > count / 100 && restarts > count / 20);
        CHECK(random_link_received() > count / 4 && random_link_caught() > count / 200);
    }
}

/* Backwards, so that each has other guests before it than the first time. */
static void a_seed_replays_its_guest(void)
{
    uint32_t last = parameter(0, 1) + parameter(1, 100) - 1;

    for (uint32_t i = 0; i < REPLAYS && digests[i]; i++) {
        seed = last - i;
        if (!CHECK_EQ(run_guest(), digests[i])) {
            printf("  seed %" PRIu32 "\n", seed);
        }
    }
}

void run_tests(void)
{
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_time_limit, NULL);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    configure((duet_guest_config_t){.guard_bound = BOUND});
    random_link_open();
    RUN(random_guests_do_no_harm);
    RUN(a_seed_replays_its_guest);
}
