/* SPDX-License-Identifier: Apache-2.0 */
/* What duet_call_ns() returns, and whom it refuses. */
#include "director.h"

enum {
    LOAD_PROHIBITED = 28
};

static volatile int call_result, wait_result;

static void try_to_lend(void)
{
    call_result = duet_call_ns();
    wait_result = duet_ns_wait();
}

static void check_refused(int error)
{
    CHECK_EQ(call_result, error);
    CHECK_EQ(wait_result, error);
    call_result = wait_result = 0;
}

static void it_is_refused_before_the_kernel_starts(void)
{
    osKernelInitialize();
    try_to_lend();
    check_refused(DUET_ERROR_CONTEXT);
}

static void it_is_refused_to_an_isr(void)
{
    fresh_guest();
    after(100, try_to_lend);
    spin_for(1000);
    check_refused(DUET_ERROR_CONTEXT);
    on_level2(try_to_lend);
    duet_irq_trigger(DUET_IRQ_SOFTWARE);
    compute(20);
    check_refused(DUET_ERROR_CONTEXT);
}

static void it_is_refused_under_a_lock(void)
{
    uint32_t lock = duet_irq_lock();

    try_to_lend();
    duet_irq_unlock(lock);
    check_refused(DUET_ERROR_CONTEXT);

    osKernelLock();
    try_to_lend();
    osKernelUnlock();
    check_refused(DUET_ERROR_CONTEXT);
}

static void second_lender(void *first)
{
    osDelay(2);
    try_to_lend();
    CHECK_EQ(osThreadTerminate(first), osErrorResource);
    stage.order = SLEEP;
}

static void it_is_refused_to_a_second_thread(void)
{
    fresh_guest();
    spawn(second_lender, osThreadGetId(), osPriorityHigh);
    CHECK_EQ(perform(SPIN, 0), DUET_NS_IDLE);
    check_refused(DUET_ERROR_BUSY);
}

static void lend_from_service(uint32_t argument)
{
    (void)argument;
    try_to_lend();
    stage.order = SLEEP;
}

static void it_is_refused_to_a_service(void)
{
    fresh_guest();
    work_function = lend_from_service;
    CHECK_EQ(perform(KEEP_CALLING_WORK, 0), DUET_NS_IDLE);
    check_refused(DUET_ERROR_BUSY);
}

static void an_early_recall_holds_for_one_call(void)
{
    fresh_guest();
    duet_ns_recall();
    CHECK_EQ(perform(PROBE_LINES, 0), DUET_NS_RECALLED);
    CHECK_EQ(stage.order, PROBE_LINES);
    CHECK_EQ(duet_call_ns(), DUET_NS_IDLE);
    CHECK_EQ(stage.order, SLEEP);
}

static void recall_in_service(uint32_t argument)
{
    duet_ns_recall();
    osDelay(argument);
    stage.progress++;
}

static void a_recall_lets_a_service_finish(void)
{
    fresh_guest();
    work_function = recall_in_service;
    CHECK_EQ(perform(KEEP_CALLING_WORK, 2), DUET_NS_RECALLED);
    CHECK_EQ(stage.progress, 1);
}

static void it_reports_an_exit_once(void)
{
    duet_guest_info_t guest;

    fresh_guest();
    CHECK_EQ(perform(EXIT, 42), DUET_NS_EXITED);
    duet_guest_inspect(&guest);
    CHECK_EQ(guest.last_end.exit_code, 42);
    CHECK_EQ(duet_call_ns(), DUET_NS_STOPPED);
    CHECK(!duet_ns_has_work());
}

/* The runner checks the line that this prints. */
static void a_fault_stops_the_guest_and_s_world_runs_on(void)
{
    static const volatile int32_t secret = 0x5ec2e7;
    duet_guest_info_t guest;

    fresh_guest();
    CHECK_EQ(perform(READ, (uintptr_t)&secret), DUET_NS_CRASHED);
    CHECK_EQ(stage.results[0], 0);
    duet_guest_inspect(&guest);
    CHECK(!guest.running);
    CHECK_EQ(guest.last_end.cause, LOAD_PROHIBITED);
    CHECK_EQ(guest.last_end.address, &secret);
    CHECK(guest.last_end.pc - DUET_GUEST_RAM_BASE < DUET_GUEST_RAM_SIZE);
    CHECK_EQ(perform(SPIN, 0), DUET_NS_STOPPED);
    CHECK_EQ(osDelay(2), osOK);
    CHECK_EQ(stage.progress, 0);
}

static void it_reports_a_back_off(void)
{
    fresh_guest();
    duet_guest_configure(&(duet_guest_config_t){.on_crash = DUET_GUEST_RESTART, .quiet = true});
    CHECK_EQ(perform(READ, DUET_RAM_BASE), DUET_NS_CRASHED);
    CHECK_EQ(perform(READ, DUET_RAM_BASE), DUET_NS_CRASHED);
    CHECK_EQ(duet_call_ns(), DUET_NS_BACKING_OFF);
    osDelay(2);
    CHECK_EQ(duet_call_ns(), DUET_NS_IDLE);
}

static void tests(void)
{
    RUN(it_is_refused_to_an_isr);
    RUN(it_is_refused_under_a_lock);
    RUN(it_is_refused_to_a_second_thread);
    RUN(it_is_refused_to_a_service);
    RUN(an_early_recall_holds_for_one_call);
    RUN(a_recall_lets_a_service_finish);
    RUN(it_reports_an_exit_once);
    RUN(a_fault_stops_the_guest_and_s_world_runs_on);
    RUN(it_reports_a_back_off);
}

int main(void)
{
    RUN(it_is_refused_before_the_kernel_starts);
    return direct(tests, osPriorityNormal);
}
