/* SPDX-License-Identifier: Apache-2.0 */
/* The guest of these tests. It carries out the orders that S-World leaves on the stage. */
#include <cmsis_os2.h>
#include <duet/irq.h>
#include <duet/system.h>

#include "services.h"
#include "stage.h"

void hold_registers(volatile void *shared);
void call_raw(volatile void *shared, uint32_t number);

static uint32_t timer_due;

static void spin(uint32_t order)
{
    while (stage.order == order) {
        stage.progress++;
    }
}

static void on_software(void *argument)
{
    (void)argument;
    stage.low_interrupts++;
    stage.isr_ps = read_ps();
    spin(SPIN_IN_ISR);
}

static void on_timer(void *argument)
{
    (void)argument;
    stage.timer_lateness = duet_time_count() - timer_due;
    duet_board_tick_set(timer_due);
    stage.low_interrupts++;
    stage.isr_ps = read_ps();
    stage.order = stage.after_timer;
}

static void set_timer(uint32_t counts)
{
    timer_due = duet_time_count() + counts;
    duet_board_tick_set(timer_due);
    duet_irq_attach(DUET_IRQ_TICK, on_timer, NULL);
    duet_irq_enable(DUET_IRQ_TICK);
}

/*
 * Reports the lines that it may use and those that it is denied. It switches off all that it can.
 */
static void probe_lines(void)
{
    uint32_t own = 0;
    uint32_t denied = 0;

    for (uint32_t line = 0; line < XCHAL_NUM_INTERRUPTS; line++) {
        own |= (uint32_t)(duet_irq_attach(line, on_software, NULL) == DUET_OK) << line;
        denied |= (uint32_t)(duet_irq_disable(line) == DUET_ERROR_DENIED) << line;
    }
    duet_irq_enable(LOW_LINE);
    stage.results[0] = (int32_t)own;
    stage.results[1] = (int32_t)denied;
}

static void call_veneers(void)
{
    int32_t word = 0;

    stage.results[0] = no_arguments();
    stage.results[1] = five_arguments(1, -2, 0x80000003U, 4, UINT32_MAX);
    stage.results[2] = fill(&word, 0x600df00d);
    stage.results[3] = word;
    stage.results[4] = fill((const void *)DUET_RAM_BASE, 0);
}

static void count_ticks(void *argument)
{
    (void)argument;
    while (osDelay(1) == osOK) {
        stage.ticks++;
    }
}

static void do_once(uint32_t order, uint32_t argument)
{
    if (order == PROBE_LINES) {
        probe_lines();
    } else if (order == SET_TIMER) {
        set_timer(argument);
    } else if (order == CALL_VENEERS) {
        call_veneers();
    } else if (order == CALL_RAW) {
        call_raw(&stage, argument);
    } else if (order == READ) {
        stage.results[0] = *(const volatile int32_t *)argument;
    } else if (order == EXIT) {
        duet_exit((int)argument);
    } else {
        osKernelInitialize();
        osThreadNew(count_ticks, NULL, NULL);
        osKernelStart();
    }
}

int main(void)
{
    duet_irq_attach(LOW_LINE, on_software, NULL);
    duet_irq_enable(LOW_LINE);
    for (;;) {
        /* Locked, so that no handler's order falls between the look and the sleep. */
        uint32_t lock = duet_irq_lock();
        uint32_t order = stage.order;

        if (order == SLEEP) {
            duet_sleep();
        } else if (order == KEEP_YIELDING) {
            duet_irq_trigger(LOW_LINE);
            while (stage.order == order) {
                duet_sleep();
            }
        } else if (order == SPIN_LOCKED) {
            spin(order);
        }
        duet_irq_unlock(lock);

        if (order == SPIN) {
            spin(order);
        } else if (order == SPIN_IN_ISR) {
            duet_irq_trigger(LOW_LINE);
        } else if (order == HOLD_REGISTERS) {
            hold_registers(&stage);
        } else if (order == KEEP_CALLING_WORK) {
            work(stage.argument);
        } else if (order >= PROBE_LINES) {
            stage.order = SLEEP;
            do_once(order, stage.argument);
        }
    }
}
