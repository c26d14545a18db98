/* SPDX-License-Identifier: Apache-2.0 */
/* The eight rules of the dual-OS. The test thread lends the core itself. */
#include <string.h>

#include <duet/system.h>

#include "director.h"

/* Far below what the guard would take to rescue an interrupt that the guest had masked. */
#define PROMPTLY 250

void call_and_record(volatile void *shared, int (*function)(void));

static char trail[16];
static volatile uint32_t seen_ps, seen_sp, seen_progress;
static osThreadId_t waiter;

static void note(char event)
{
    trail[strlen(trail)] = event;
}

static bool trail_was(const char *expected)
{
    bool same = !strcmp(trail, expected);

    memset(trail, 0, sizeof trail);
    return same;
}

static void observe_and_release(void)
{
    seen_ps = read_ps();
    seen_sp = (uintptr_t)__builtin_frame_address(0);
    seen_progress = stage.progress;
    stage.order = SLEEP;
}

static void ignore(void *argument)
{
    (void)argument;
}

static void check_registers_held(void)
{
    CHECK_EQ(stage.registers.a[0], PATTERN(0));
    CHECK_EQ(stage.registers.a[1], &stage);
    for (uint32_t n = 3; n < 16; n++) {
        CHECK_EQ(stage.registers.a[n], PATTERN(n));
    }
    CHECK_EQ(stage.registers.sar, PATTERN_SAR);
}

static void rule1_low_lines_are_the_guests_and_mid_lines_secure(void)
{
    const uint32_t low = XCHAL_INTLEVEL1_MASK;
    const uint32_t mid = DUET_MID_LINES;

    fresh_guest();
    CHECK_EQ(perform(PROBE_LINES, 0), DUET_NS_IDLE);
    CHECK_EQ(stage.results[0], low);
    CHECK_EQ((uint32_t)stage.results[1] & mid, mid);
    for (uint32_t line = 0; line < XCHAL_NUM_INTERRUPTS; line++) {
        if ((low >> line) & 1) {
            CHECK_EQ(duet_irq_attach(line, ignore, NULL), DUET_ERROR_DENIED);
            CHECK_EQ(duet_irq_disable(line), DUET_ERROR_DENIED);
        } else {
            CHECK_EQ(duet_ns_interrupt(line), DUET_ERROR_PARAMETER);
        }
        if (((mid & XCHAL_INTTYPE_MASK_EXTERN_LEVEL) >> line) & 1 && line != DUET_IRQ_TICK) {
            CHECK_EQ(duet_irq_attach(line, ignore, NULL), DUET_OK);
        }
    }
}

static void check_low_is_masked(void)
{
    CHECK(read_ps() & PS_INTLEVEL);
    CHECK_EQ(stage.low_interrupts, 0);
}

static void check_in_callback(void *argument)
{
    (void)argument;
    check_low_is_masked();
    note('c');
}

static void rule2_low_interrupts_wait_while_s_world_runs(void)
{
    fresh_guest();
    CHECK(!duet_ns_has_work());
    CHECK_EQ(duet_ns_interrupt(LOW_LINE), DUET_OK);
    check_low_is_masked();

    duet_irq_unlock(duet_irq_lock());
    check_low_is_masked();
    duet_irq_unlock(0);
    check_low_is_masked();
    osKernelRestoreLock(osKernelLock());
    check_low_is_masked();
    osKernelSuspend();
    osKernelResume(0);
    check_low_is_masked();
    duet_sleep();
    check_low_is_masked();
    CHECK_EQ(duet_ns_wait(), DUET_OK);
    check_low_is_masked();
    on_level2(check_low_is_masked);
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    spawn(check_in_callback, NULL, osPriorityHigh);
    osTimerStart(osTimerNew(check_in_callback, osTimerOnce, NULL, NULL), 1);
    osDelay(3);
    check_low_is_masked();
    CHECK(trail_was("cc"));

    CHECK(duet_ns_has_work());
    CHECK_EQ(duet_call_ns(), DUET_NS_IDLE);
    CHECK_EQ(stage.low_interrupts, 1);
}

static void raise_low_in_service(uint32_t argument)
{
    duet_ns_interrupt(LOW_LINE);
    compute(argument);
    check_low_is_masked();
    stage.order = SLEEP;
}

static void rule2_low_interrupts_wait_for_a_service(void)
{
    fresh_guest();
    work_function = raise_low_in_service;
    CHECK_EQ(perform(KEEP_CALLING_WORK, 1000), DUET_NS_IDLE);
    CHECK_EQ(stage.low_interrupts, 1);
}

static void on_alarm(void *due)
{
    lateness = duet_time_count() - *(const uint32_t *)due;
    duet_alarm_stop();
    stage.order = SLEEP;
}

static void rule3_mid_interrupts_preempt_threads_isrs_and_critical_sections(void)
{
    static const enum order places[] = {SPIN, SPIN_IN_ISR, SPIN_LOCKED};

    for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
        fresh_guest();
        perform(PROBE_LINES, 0);
        osDelay(1);
        after(US(100), observe_and_release);
        CHECK_EQ(perform(places[i], 0), DUET_NS_IDLE);
        CHECK(seen_progress > 100);
        CHECK(lateness < PROMPTLY);

        /* The alarm is on level 2. */
        uint32_t due = duet_time_count() + US(100);

        duet_irq_attach(DUET_IRQ_ALARM, on_alarm, &due);
        duet_irq_enable(DUET_IRQ_ALARM);
        duet_alarm_set(due);
        CHECK_EQ(perform(places[i], 0), DUET_NS_IDLE);
        CHECK(lateness < PROMPTLY);
        CHECK_EQ(stage.low_interrupts, places[i] == SPIN_IN_ISR ? 2 : 0);
    }
}

static void rule4_the_guest_runs_only_inside_call_ns(void)
{
    fresh_guest();
    after(US(100), duet_ns_recall);
    CHECK_EQ(perform(SPIN, 0), DUET_NS_RECALLED);

    uint32_t progress = stage.progress;

    CHECK(progress > 0);
    duet_ns_interrupt(LOW_LINE);
    osDelay(3);
    duet_ns_wait();
    CHECK_EQ(stage.progress, progress);
    CHECK_EQ(stage.low_interrupts, 0);
}

static void note_from_thread(void *event)
{
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    note(*(const char *)event);
}

static void wake_waiter(void)
{
    osThreadFlagsSet(waiter, 1);
}

static void wake_waiter_then_release(void)
{
    wake_waiter();
    after(US(100), observe_and_release);
}

static void rule4_the_guest_runs_at_its_lenders_priority(void)
{
    static const osPriority_t priorities[] = {osPriorityIdle, osPriorityLow, osPriorityNormal1,
                                              osPriorityHigh, osPriorityRealtime7};

    for (size_t i = 0; i < sizeof priorities / sizeof priorities[0]; i++) {
        fresh_guest();
        waiter = spawn(note_from_thread, "w", osPriorityNormal);
        osDelay(1);
        osThreadSetPriority(osThreadGetId(), priorities[i]);
        after(US(100), wake_waiter_then_release);
        CHECK_EQ(perform(SPIN, 0), DUET_NS_IDLE);
        note('g');
        CHECK(stage.progress > 0);
        osThreadSetPriority(osThreadGetId(), osPriorityNormal);
        osDelay(1);
        CHECK(trail_was(priorities[i] < osPriorityNormal ? "wg" : "gw"));
    }
}

static void inner_level3(void *argument)
{
    (void)argument;
    note('3');
}

static void outer_level2(void)
{
    note('(');
    duet_irq_trigger(DUET_IRQ_SOFTWARE_HIGH);
    compute(20);
    wake_waiter();
    note(')');
    stage.order = SLEEP;
}

static void trigger_level2(void)
{
    note('[');
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    compute(20);
    note(']');
}

/* Level 2 waits for a higher level, which in turn cuts into it. The woken thread comes last. */
static const char *const nesting = TOP_LEVEL > 2 ? "[](3)w" : "[]()3w";

static void prepare_nesting(void)
{
    fresh_guest();
    waiter = spawn(note_from_thread, "w", osPriorityHigh);
    on_level2(outer_level2);
    duet_irq_attach(DUET_IRQ_SOFTWARE_HIGH, inner_level3, NULL);
    duet_irq_enable(DUET_IRQ_SOFTWARE_HIGH);
    osDelay(1);
    after(US(100), trigger_level2);
}

static void rule5_mid_interrupts_in_s_world_nest_and_wake_threads(void)
{
    prepare_nesting();
    spin_for(US(200));
    CHECK(trail_was(nesting));
    CHECK(lateness < PROMPTLY);
}

static void rule6_low_interrupts_reach_the_guests_isr(void)
{
    fresh_guest();
    osDelay(1);
    stage.after_timer = SLEEP;
    CHECK_EQ(perform(SET_TIMER, US(100)), DUET_NS_IDLE);
    CHECK_EQ(perform(HOLD_REGISTERS, 0), DUET_NS_IDLE);
    CHECK_EQ(stage.low_interrupts, 1);
    CHECK_EQ(stage.isr_ps & (PS_NSM | PS_INTLEVEL), PS_NSM | 1);
    CHECK(stage.timer_lateness < PROMPTLY);
    check_registers_held();
}

static void rule7_a_mid_interrupt_in_n_world_runs_in_s_world(void)
{
    fresh_guest();
    after(US(100), observe_and_release);
    CHECK_EQ(perform(HOLD_REGISTERS, 0), DUET_NS_IDLE);
    CHECK_EQ(seen_ps & (PS_NSM | PS_INTLEVEL), TOP_LEVEL);
    CHECK(seen_sp - DUET_RAM_BASE < DUET_RAM_SIZE);
    check_registers_held();
}

static void rule7_the_guest_survives_nesting_and_a_thread_switch(void)
{
    prepare_nesting();
    CHECK_EQ(perform(HOLD_REGISTERS, 0), DUET_NS_IDLE);
    CHECK(trail_was(nesting));
    check_registers_held();
}

static void resume_guest(void *argument)
{
    (void)argument;
    CHECK_EQ(perform(SLEEP, 0), DUET_NS_IDLE);
}

static void rule8_call_ns_restores_the_guest_from_any_thread(void)
{
    fresh_guest();
    after(US(100), duet_ns_recall);
    CHECK_EQ(perform(HOLD_REGISTERS, 0), DUET_NS_RECALLED);
    osDelay(2);
    CHECK_EQ(stage.registers.sar, 0);
    spawn(resume_guest, NULL, osPriorityHigh);
    check_registers_held();
}

static void rule8_call_ns_preserves_its_callers_registers(void)
{
    fresh_guest();
    stage.order = SPIN;
    after(US(100), duet_ns_recall);
    call_and_record(&stage, duet_call_ns);
    CHECK(stage.progress > 0);
    CHECK_EQ(stage.registers.a[2], DUET_NS_RECALLED);
    for (uint32_t n = 12; n < 16; n++) {
        CHECK_EQ(stage.registers.a[n], PATTERN(n));
    }
    CHECK_EQ(read_ps() & (PS_NSM | PS_INTLEVEL), 1);
}

static void tests(void)
{
    RUN(rule1_low_lines_are_the_guests_and_mid_lines_secure);
    RUN(rule2_low_interrupts_wait_while_s_world_runs);
    RUN(rule2_low_interrupts_wait_for_a_service);
    RUN(rule3_mid_interrupts_preempt_threads_isrs_and_critical_sections);
    RUN(rule4_the_guest_runs_only_inside_call_ns);
    RUN(rule4_the_guest_runs_at_its_lenders_priority);
    RUN(rule5_mid_interrupts_in_s_world_nest_and_wake_threads);
    RUN(rule6_low_interrupts_reach_the_guests_isr);
    RUN(rule7_a_mid_interrupt_in_n_world_runs_in_s_world);
    RUN(rule7_the_guest_survives_nesting_and_a_thread_switch);
    RUN(rule8_call_ns_restores_the_guest_from_any_thread);
    RUN(rule8_call_ns_preserves_its_callers_registers);
}

int main(void)
{
    return direct(tests, osPriorityNormal);
}
