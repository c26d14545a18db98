/* SPDX-License-Identifier: Apache-2.0 */
/* Starting, stopping and restarting the guest, and what a restart leaves of the run before. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "rig.h"

enum {
    TICK = DUET_TIME_HZ / 1000,
    RESTARTS = 1000
};

static uint32_t startings, endings;
static osMemoryPoolId_t pool;
static void *held; /* the block that the service holds for the guest */
static void (*in_call)(void);

static void on_guest_event(duet_guest_event_t event)
{
    if (event == DUET_GUEST_STARTING) {
        CHECK_EQ(startings++, endings);
        return;
    }
    CHECK_EQ(++endings, startings);
    if (held) {
        CHECK_EQ(osMemoryPoolFree(pool, held), osOK);
        held = NULL;
    }
}
DUET_GUEST_HOOK(on_guest_event);

DUET_SSC(hold, SSC_OF_TEST);

DUET_SERVICE(hold)
{
    uint32_t ended = endings;

    if (in_call) {
        in_call();
    }
    CHECK_EQ(endings, ended);
    CHECK(!held);
    held = osMemoryPoolAlloc(pool, 0);
    return held ? SERVED : DUET_ERROR_BUSY;
}

/* A new guest's first dump. */
static void check_fresh(void)
{
    expect_new_guest();
    check_state();
    CHECK_EQ(guest_after.special[INTERRUPT] & ~(uint32_t)XCHAL_INTTYPE_MASK_EXTERN_LEVEL, 0);
    CHECK_EQ(guest_after.special[ICOUNT], 0);
    CHECK(guest_after.special[CCOUNT] < 2 * TICK);
}

static void dirty_everything(void)
{
    prepare(guest_spin_forging);
    guest_before.a[12] = 12;
    guest_before.special[PS] = 15;
    guest_before.special[CCOMPARE0] = SR_READ(SR_CCOUNT) + 1000;
    timer_start(&level2, 2000, 0, duet_ns_recall);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    SR_WRITE(245, UINT32_MAX); /* MISC1, which the guest's load leaves out */
    SR_WRITE(SR_ICOUNT, 0x1234);
    SR_WRITE(SR_CCOUNT, 0x70000000);
}

static void a_new_guest_finds_nothing_in_its_registers(void)
{
    for (int turn = 0; turn < 2; turn++) {
        boot();
        dirty_everything();
        start_guest();
        check_fresh();
    }
}

static void a_new_guest_finds_only_its_image_in_its_ram(void)
{
    const uint32_t *image = (const uint32_t *)DUET_GUEST_STORE_BASE;
    uint32_t *ram = (uint32_t *)DUET_GUEST_RAM_BASE;
    uint32_t image_size = DUET_IMAGE_HEADER_SIZE + image[3];
    uint32_t residue = 0;

    memset(ram, 0xa5, DUET_GUEST_RAM_SIZE);
    start_guest();
    CHECK_EQ(memcmp(ram, image, image_size), 0);
    memset(ram, 0, image_size);
    memset(&guest_after, 0, sizeof guest_after);
    for (uint32_t i = 0; i < DUET_GUEST_RAM_SIZE / 4; i++) {
        residue |= ram[i];
    }
    CHECK_EQ(residue, 0);
}

enum {
    CONSOLE_REGISTERS = 8
};

/* The registers as a guest would find them, and then the two of the divisor. */
static void read_console(uint32_t found[CONSOLE_REGISTERS + 2])
{
    for (uint32_t n = CONSOLE_REGISTERS; n-- > 0;) {
        found[n] = duet_device_read(NORMAL_CONSOLE + 4 * n);
    }
    duet_device_write(NORMAL_CONSOLE + CONSOLE_LINE_CONTROL, CONSOLE_DIVISOR_ACCESS);
    found[CONSOLE_REGISTERS] = duet_device_read(NORMAL_CONSOLE + CONSOLE_DIVISOR_LOW);
    found[CONSOLE_REGISTERS + 1] = duet_device_read(NORMAL_CONSOLE + CONSOLE_DIVISOR_HIGH);
}

/* Sets every register, and overruns the receiver by way of the loop-back. */
static void dirty_console(uint32_t fifo_control)
{
    const uint32_t writes[][2] = {
        {CONSOLE_DIVISOR_LOW, 0x34},
        {CONSOLE_DIVISOR_HIGH, 0x12},
        {CONSOLE_LINE_CONTROL, 0x1b},
        {CONSOLE_FIFO_CONTROL, fifo_control},
        {CONSOLE_INTERRUPTS, 0x0f},
        {CONSOLE_SCRATCH, 0x5a},
        {CONSOLE_MODEM_CONTROL, CONSOLE_LOOPBACK | 0x0f},
    };

    duet_device_write(NORMAL_CONSOLE + CONSOLE_LINE_CONTROL, CONSOLE_DIVISOR_ACCESS);
    for (uint32_t i = 0; i < COUNT(writes); i++) {
        duet_device_write(NORMAL_CONSOLE + writes[i][0], writes[i][1]);
    }
    for (uint32_t i = 0; i < 20; i++) {
        duet_device_write(NORMAL_CONSOLE + CONSOLE_DATA, 0xa5);
    }
    duet_device_write(NORMAL_CONSOLE + CONSOLE_LINE_CONTROL, CONSOLE_DIVISOR_ACCESS | 3);
}

static void a_new_guest_finds_its_console_reset(void)
{
    uint32_t first[CONSOLE_REGISTERS + 2];
    uint32_t later[CONSOLE_REGISTERS + 2];

    CHECK_EQ(inspect().starts, 1);
    read_console(first);
    for (uint32_t fifo_control = 0; fifo_control <= 0xc1; fifo_control += 0xc1) {
        dirty_console(fifo_control);
        start_guest();
        read_console(later);
        for (uint32_t i = 0; i < COUNT(first); i++) {
            CHECK_EQ(later[i], first[i]);
        }
    }
}

static void a_ring_of_the_old_guest_is_forgotten(void)
{
    duet_device_write(XS_SENDER, 1);
    CHECK(SR_READ(SR_INTERRUPT) & 1 << XS_DOORBELL_LINE);
    start_guest();
    CHECK(!(SR_READ(SR_INTERRUPT) & 1 << XS_DOORBELL_LINE));
}

static void a_new_guest_finds_no_trace_of_a_breakpoint(void)
{
    start_guest();

    uint32_t first = guest_after.special[DEBUGCAUSE];

    prepare(guest_break);
    CHECK_EQ(play(), DUET_NS_CRASHED);
    CHECK(SR_READ(SR_DEBUGCAUSE) != first);
    start_guest();
    CHECK_EQ(guest_after.special[DEBUGCAUSE], first);
}

static void the_image_can_come_from_another_store(void)
{
    const uint32_t *original = (const uint32_t *)DUET_GUEST_STORE_BASE;
    uint32_t *other = (uint32_t *)DUET_NORMAL_WINDOW_BASE;
    uint32_t size = DUET_IMAGE_HEADER_SIZE + original[3];
    uint32_t refusals = inspect().refusals;

    memcpy(other, original, size);
    CHECK_EQ(duet_guest_set_store(other, size - 1), DUET_OK);
    duet_guest_restart();
    CHECK_EQ(play(), DUET_NS_REFUSED);
    CHECK_EQ(inspect().refusals, refusals + 1);

    CHECK_EQ(duet_guest_set_store(other, size), DUET_OK);
    CHECK_EQ(duet_guest_set_store(original, DUET_IMAGE_HEADER_SIZE - 1), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_guest_set_store(other, UINT32_MAX), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_guest_set_store(guest_arena, size), DUET_ERROR_PARAMETER);
    CHECK_EQ(duet_guest_set_store(original, DUET_GUEST_RAM_BASE - DUET_GUEST_STORE_BASE + 1),
             DUET_ERROR_PARAMETER);
    other[6] = 0x1234; /* the build number */
    start_guest();
    CHECK_EQ(((const uint32_t *)DUET_GUEST_RAM_BASE)[6], 0x1234);
    CHECK_EQ(duet_guest_set_store(original, DUET_GUEST_STORE_SIZE), DUET_OK);
    start_guest();
}

static void s_world_can_stop_and_start_the_guest(void)
{
    uint32_t starts = inspect().starts;

    duet_guest_start();
    prepare(guest_done);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(inspect().starts, starts);

    prepare(guest_spin);
    guest_before.special[PS] = 15;
    timer_start(&level3, 2000, 0, duet_guest_stop);
    CHECK_EQ(play(), DUET_NS_STOPPED);
    CHECK(!inspect().running && !duet_ns_has_work());
    CHECK_EQ(inspect().last_end.outcome, DUET_NS_STOPPED);
    CHECK_EQ(endings, startings);
    CHECK_EQ(play(), DUET_NS_STOPPED);

    duet_guest_start();
    CHECK(duet_ns_has_work());
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK(inspect().running);
    CHECK_EQ(inspect().starts, starts + 1);
}

static void the_guest_can_exit_or_abort(void)
{
    prepare_ssc(DUET_SSC_EXIT);
    guest_before.a[3] = 42;
    CHECK_EQ(play(), DUET_NS_EXITED);
    CHECK_EQ(inspect().last_end.exit_code, 42);
    CHECK_EQ(inspect().last_end.pc, ADDRESS(guest_syscall));
    CHECK_EQ(guest_after.ending, 0);
    CHECK_EQ(play(), DUET_NS_STOPPED);

    boot();
    prepare_ssc(DUET_SSC_ABORT);
    check_crash(DUET_CAUSE_ABORT, ADDRESS(guest_syscall), 0);
}

/* The service finishes, but the guest never sees its reply. */
static void a_stop_with_a_call_in_flight_leaves_nothing(void)
{
    in_call = duet_guest_stop;
    prepare_ssc(SSC_OF_TEST);
    CHECK_EQ(play(), DUET_NS_STOPPED);
    CHECK_EQ(guest_after.ending, 0);
    CHECK_EQ(osMemoryPoolGetCount(pool), 0);

    boot();
    in_call = duet_guest_restart;
    prepare_ssc(SSC_OF_TEST);
    CHECK_EQ(play(), DUET_NS_IDLE);
    check_fresh();
    CHECK_EQ(osMemoryPoolGetCount(pool), 0);
    in_call = NULL;
}

static const char *refuse(const duet_guest_image_t *image)
{
    CHECK_EQ(ADDRESS(image->loaded), DUET_GUEST_RAM_BASE);
    return "no";
}

static void a_refused_image_never_runs(void)
{
    configure((duet_guest_config_t){.verify = refuse, .on_crash = DUET_GUEST_RESTART});
    duet_guest_restart();
    CHECK_EQ(play(), DUET_NS_REFUSED);
    CHECK_EQ(strcmp(inspect().last_end.reason, "no"), 0);
    CHECK_EQ(play(), DUET_NS_STOPPED);
    CHECK_EQ(guest_after.ending, 0);
    CHECK_EQ(endings, startings);
    configure((duet_guest_config_t){0});
    boot();
}

static void bad_settings_are_refused(void)
{
    static const duet_guest_config_t bad[] = {
        {.on_crash = DUET_GUEST_CONTINUE},     {.on_crash = DUET_GUEST_STOP + 1},
        {.on_violation = DUET_GUEST_STOP + 1}, {.backoff_first_us = 2, .backoff_limit_us = 1},
        {.backoff_first_us = 1000001},
    };

    CHECK_EQ(duet_guest_configure(NULL), DUET_ERROR_PARAMETER);
    for (uint32_t i = 0; i < COUNT(bad); i++) {
        CHECK_EQ(duet_guest_configure(&bad[i]), DUET_ERROR_PARAMETER);
    }
}

static void lend_again(void)
{
    CHECK_EQ(duet_call_ns(), DUET_ERROR_BUSY);
    CHECK_EQ(duet_ns_wait(), DUET_ERROR_BUSY);
}

static void lend_in_handler(void)
{
    CHECK_EQ(duet_call_ns(), DUET_ERROR_CONTEXT);
}

static void only_one_unlocked_thread_can_lend(void)
{
    uint32_t state = duet_irq_lock();

    CHECK_EQ(duet_call_ns(), DUET_ERROR_CONTEXT);
    duet_irq_unlock(state);
    osKernelLock();
    CHECK_EQ(duet_call_ns(), DUET_ERROR_CONTEXT);
    osKernelUnlock();
    timer_start(&level2, 0, 0, lend_in_handler);
    CHECK_EQ(level2.served, 1);

    in_call = lend_again;
    prepare_ssc(SSC_OF_TEST);
    CHECK_EQ(play(), DUET_NS_IDLE);
    in_call = NULL;
    boot();
}

/* Crashes the guest and lets it restart. Returns the wait in units of 100 microseconds. */
static uint32_t backoff(void)
{
    uint32_t start = duet_time_count();
    uint32_t wait = 0;

    prepare_ssc(DUET_SSC_ABORT);
    CHECK_EQ(play(), DUET_NS_CRASHED);
    if (!duet_ns_has_work()) {
        CHECK_EQ(play(), DUET_NS_BACKING_OFF);
        while (!duet_ns_has_work()) {
            duet_ns_wait();
        }
        wait = (duet_time_count() - start + TICK / 20) / (TICK / 10);
    }
    CHECK_EQ(play(), DUET_NS_IDLE);
    return wait;
}

static void a_crash_loop_backs_off(void)
{
    static const uint32_t waits[] = {0, 2, 4, 8, 16, 30, 30};

    configure((duet_guest_config_t){
        .on_crash = DUET_GUEST_RESTART, .backoff_first_us = 200, .backoff_limit_us = 3000});
    for (int loop = 0; loop < 2; loop++) {
        for (uint32_t i = 0; i < COUNT(waits); i++) {
            CHECK_EQ(backoff(), waits[i]);
        }
        /* A run as long as the limit is forgiven the crashes before it. */
        timer_start(&level2, 3 * TICK, 0, NULL);
        duet_ns_wait();
    }

    configure((duet_guest_config_t){.on_crash = DUET_GUEST_RESTART});
    prepare_ssc(DUET_SSC_ABORT);
    CHECK_EQ(play(), DUET_NS_CRASHED);
    duet_guest_stop();
    CHECK_EQ(play(), DUET_NS_STOPPED);
    CHECK(!duet_ns_has_work());
    boot();
}

static void end_a_run(uint32_t way)
{
    static const int outcomes[] = {DUET_NS_CRASHED, DUET_NS_VIOLATED, DUET_NS_EXITED, DUET_NS_IDLE};

    prepare_ssc(SSC_OF_TEST);
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(guest_after.a[2], SERVED);

    prepare(way == 0 ? guest_store : way == 2 ? guest_syscall : guest_spin);
    guest_before.a[2] = DUET_SSC_EXIT;
    guest_before.a[12] = ADDRESS(&held);
    guest_before.special[PS] = way == 1 ? 15 : 1;
    guest_before.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
    if (way == 3) {
        timer_start(&level2, 1500, 0, duet_guest_restart);
    }
    CHECK_EQ(play(), outcomes[way]);
    if (way != 3) {
        duet_guest_start();
        CHECK_EQ(play(), DUET_NS_IDLE);
    }
}

static uint32_t worst_wake, wakes;

static void meet_deadlines(void *argument)
{
    (void)argument;
    for (;; wakes++) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);

        uint32_t delay = duet_time_count() - (level3.due - level3.period);

        worst_wake = delay > worst_wake ? delay : worst_wake;
    }
}

static osThreadId_t punctual;

static void wake_punctual(void)
{
    osThreadFlagsSet(punctual, 1);
}

/* A restart takes many periods, so it must be preempted. */
static void restarts_miss_no_deadline_and_lose_nothing(void)
{
    enum {
        PERIOD = 20011
    };

    configure((duet_guest_config_t){.on_violation = DUET_GUEST_STOP});
    punctual = osThreadNew(meet_deadlines, NULL, &(osThreadAttr_t){.priority = osPriorityRealtime});

    uint32_t starts = inspect().starts;
    uint32_t stack_space = 0;

    timer_start(&level3, PERIOD, PERIOD, wake_punctual);
    for (uint32_t i = 0; i < RESTARTS; i++) {
        end_a_run(i % 4);
        check_fresh();
        CHECK_EQ(osMemoryPoolGetCount(pool), 0);
        if (i == RESTARTS / 10) {
            stack_space = osThreadGetStackSpace(osThreadGetId());
        }
    }
    timer_stop(&level3);
    CHECK_EQ(osThreadGetStackSpace(osThreadGetId()), stack_space);
    printf("%" PRIu32 " deadlines, worst delay %" PRIu32 "\n", wakes, level3.worst_delay);
    CHECK_EQ(inspect().starts - starts, RESTARTS);
    CHECK(level3.served > 4 * RESTARTS && level3.worst_delay <= DEFAULT_BOUND);
    CHECK_EQ(wakes, level3.served);
    CHECK(worst_wake < 1000);
}

void run_tests(void)
{
    pool = osMemoryPoolNew(2, 16, NULL);
    configure((duet_guest_config_t){0});
    RUN(a_new_guest_finds_its_console_reset);
    RUN(a_new_guest_finds_nothing_in_its_registers);
    RUN(a_new_guest_finds_only_its_image_in_its_ram);
    RUN(a_ring_of_the_old_guest_is_forgotten);
    RUN(a_new_guest_finds_no_trace_of_a_breakpoint);
    RUN(the_image_can_come_from_another_store);
    RUN(s_world_can_stop_and_start_the_guest);
    RUN(the_guest_can_exit_or_abort);
    RUN(a_stop_with_a_call_in_flight_leaves_nothing);
    RUN(a_refused_image_never_runs);
    RUN(bad_settings_are_refused);
    RUN(only_one_unlocked_thread_can_lend);
    RUN(a_crash_loop_backs_off);
    RUN(restarts_miss_no_deadline_and_lose_nothing);
}
