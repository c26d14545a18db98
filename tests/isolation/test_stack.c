/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Whatever the guest does, the interrupt stack gets no deeper than S-World's own handler makes it.
 */
#include <string.h>

#include <duet/config.h>
#include <duet/ns_work.h>

#include "attacks.h"

enum {
    FILL = 0xa5,
    HANDLER_LENGTH = 1500,
    INTERRUPTS = 40,
};

extern uint8_t duet_interrupt_stack[DUET_ISR_STACK_SIZE];

static volatile uint32_t served;

static void take_a_while(void)
{
    for (volatile uint32_t i = 0; i < HANDLER_LENGTH / 6; i++) {
    }
}

/* The only handler that S-World has, on level 2. */
static void on_alarm(void *argument)
{
    volatile uint8_t room[200];

    (void)argument;
    room[0] = 0;
    take_a_while();
    if (++served < INTERRUPTS && !room[0]) {
        duet_alarm_set(duet_time_count() + 3000 + 37 * served);
    } else {
        duet_alarm_stop();
        duet_ns_recall();
    }
}

static void lend(void)
{
    play();
}

static uint32_t depth_while(void (*wait)(void))
{
    uint32_t unused = 0;

    memset(duet_interrupt_stack, FILL, DUET_ISR_STACK_SIZE);
    served = 0;
    duet_alarm_set(duet_time_count() + 3000);
    while (served < INTERRUPTS) {
        wait();
    }
    while (duet_interrupt_stack[unused] == FILL) {
        unused++;
    }
    return DUET_ISR_STACK_SIZE - unused;
}

static uint32_t usual;

DUET_SSC(dawdle, SSC_OF_TEST);

DUET_SERVICE(dawdle)
{
    take_a_while();
    return SERVED;
}

static void the_guests_core_timer_takes_no_stack(void)
{
    static const uint32_t calls[] = {0, SSC_OF_TEST};

    for (uint32_t i = 0; i < COUNT(calls); i++) {
        boot();
        prepare(guest_spin_lurking);
        guest_before.a[12] = HANDLER_LENGTH / 2;
        guest_before.a[13] = calls[i];
        CHECK_EQ(depth_while(lend), usual);
        CHECK(guest_rounds > INTERRUPTS);
    }
}

static bool step(void *argument)
{
    volatile uint8_t room[400];

    (void)argument;
    room[0] = 0;
    take_a_while();
    return room[0];
}

static void no_attack_takes_any_stack(void)
{
    static duet_ns_work_t work = {.step = step};

    duet_ns_work_attach(&work, XS_DOORBELL_LINE, XS_DOORBELL + DOORBELL_PENDING);
    for (uint32_t i = 0; i < ATTACKS; i++) {
        prepare_attack(&attacks[i]);
        CHECK_EQ(depth_while(lend), usual);
    }
}

static void sleep(void)
{
    CHECK_EQ(duet_ns_wait(), DUET_OK);
}

static void a_guest_that_sleeps_takes_no_stack(void)
{
    boot();
    CHECK_EQ(depth_while(sleep), usual);
    CHECK_EQ(play(), DUET_NS_RECALLED);
}

static uint32_t lines_in_other_thread;

static void look_at_lines(void *argument)
{
    (void)argument;
    lines_in_other_thread = SR_READ(SR_INTENABLE);
}

DUET_SSC(start_other_thread, SSC_OF_TEST + 1);

DUET_SERVICE(start_other_thread)
{
    osThreadNew(look_at_lines, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    return SERVED;
}

static void a_thread_that_preempts_a_service_is_spared_the_guests_lines(void)
{
    uint32_t own = SR_READ(SR_INTENABLE);

    prepare_ssc(SSC_OF_TEST + 1);
    guest_before.special[INTENABLE] |= 1 << MID_TIMER_LINE;
    CHECK_EQ(play(), DUET_NS_IDLE);
    CHECK_EQ(lines_in_other_thread, own);
}

void run_tests(void)
{
    configure((duet_guest_config_t){0});
    duet_irq_attach(DUET_IRQ_ALARM, on_alarm, NULL);
    duet_irq_enable(DUET_IRQ_ALARM);
    usual = depth_while(take_a_while);
    CHECK(usual >= 200);
    CHECK_EQ(play(), DUET_NS_RECALLED);
    RUN(the_guests_core_timer_takes_no_stack);
    RUN(no_attack_takes_any_stack);
    RUN(a_guest_that_sleeps_takes_no_stack);
    RUN(a_thread_that_preempts_a_service_is_spared_the_guests_lines);
}
