/* SPDX-License-Identifier: Apache-2.0 */
/* S-World with every kind of code that may use a coprocessor. */
#include <check.h>
#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/irq.h>
#include <duet/long_service.h>
#include <duet/monitor.h>
#include <duet/ns_work.h>
#include <duet/system.h>

#include "devices.h"
#include "services.h"
#include "unit.h"

#define GUEST_SOFTWARE_LINE 7

static osThreadId_t thread;
static bool interrupts_guest, is_stopping;
static volatile int32_t uses;
static uint32_t lender_key;

/* A thread starts with zeros, so it also fails on seeing the guest's state. */
static void use(uint32_t *key)
{
    static uint32_t secret = 0x5ec00001;

    CHECK(unit_holds(*key));
    *key = secret += 2;
    unit_fill(*key);
}

static void use_when_woken(void *argument)
{
    uint32_t key = 0;

    (void)argument;
    for (;;) {
        osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
        use(&key);
        uses++;
        if (interrupts_guest) {
            duet_ns_interrupt(GUEST_SOFTWARE_LINE);
        }
    }
}

static void on_timer(void *argument)
{
    (void)argument;
    duet_spare_timer_stop();
    osThreadFlagsSet(thread, 1);
}

/* SEED is as in any handler, so a step has only the coprocessors of the lender's to check. */
static bool step(void *argument)
{
    uint32_t seed = unit_word(lender_key, UNIT_WORDS - 1), key = lender_key;

    (void)argument;
    __asm__ volatile("wur.seed %0" : : "r"(seed));
    CHECK(unit_holds(key));
    uses++;
    return false;
}

DUET_SERVICE(use_later, uint32_t user, uint32_t counts)
{
    int32_t earlier = uses;

    interrupts_guest = user == THREAD_THEN_GUEST;
    if (user == STEP) {
        duet_alarm_set(duet_time_count() + counts);
    } else {
        duet_spare_timer_start(counts);
    }
    return earlier;
}

DUET_SERVICE(later_uses)
{
    return uses;
}

/* A service's optional registers last only until it returns, and SEED is one. */
DUET_SERVICE(use_now)
{
    __asm__ volatile("wur.seed %0" : : "r"(unit_word(lender_key, UNIT_WORDS - 1)));
    use(&lender_key);
    return DUET_OK;
}

DUET_LONG_SERVICE(use_at_length, uint32_t rounds, uint32_t holds)
{
    int32_t intact = 0;

    unit_fill(0x10c65ec1);
    for (uint32_t i = 0; i < rounds; i++) {
        if (holds) {
            duet_long_service_hold();
        }
        intact += unit_holds(0x10c65ec1);
        if (holds) {
            duet_long_service_release();
        }
        /* A thread switch gives it the CPENABLE that the lender's context has. */
        if (is_stopping) {
            is_stopping = false;
            osDelay(1);
        }
    }
    CHECK_EQ(intact, rounds);
    return DUET_OK;
}

static bool step_and_stop(void *argument)
{
    is_stopping = true;
    duet_guest_stop();
    return step(argument);
}

DUET_SERVICE(use_and_stop)
{
    static duet_ns_work_t work = {.step = step_and_stop};

    duet_ns_work_post(&work);
    return DUET_OK;
}

DUET_SERVICE(leave_claim, duet_guest_ptr_t word)
{
    volatile uint32_t *address = (volatile uint32_t *)(uintptr_t)word.address;

    /* The guest's claim must not serve S-World either. */
    store_if_claimed(address, ~*address);
    CHECK_EQ(swap_store_result(1), 0);
    claim(address);
    return DUET_OK;
}

static void lend(void *argument)
{
    duet_guest_info_t guest;

    (void)argument;
    while (duet_call_ns() == DUET_NS_IDLE) {
        while (!duet_ns_has_work()) {
            duet_ns_wait();
        }
    }
    duet_guest_inspect(&guest);
    if (guest.last_end.outcome == DUET_NS_CRASHED) {
        duet_exit(DUET_EXIT_PANIC);
    }
    CHECK_EQ(guest.last_end.exit_code, 0);
    CHECK_EQ(guest.violations, 0);
    step(NULL);
    duet_exit(check_finish());
}

int main(void)
{
    static duet_ns_work_t work = {.step = step};

    osKernelInitialize();
    thread = osThreadNew(use_when_woken, NULL, NULL);
    osThreadNew(
        lend, NULL,
        &(osThreadAttr_t){.name = "lender", .priority = osPriorityIdle, .stack_size = 2048});
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, NULL);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);
    duet_ns_work_attach(&work, DUET_IRQ_ALARM, ALARM_CHANNEL + CHANNEL_STOP);
    return osKernelStart();
}
