/* SPDX-License-Identifier: Apache-2.0 */
#include "rig.h"

#include <duet/board.h>
#include <duet/irq.h>
#include <duet/system.h>

enum {
    PERIOD = 900,
    UNEVENNESS = 101,
    STEP = 1,
    STOP = 2
};

volatile uint32_t rig_interrupts;

static void (*volatile on_interrupt)(void);
static void (*on_preemption)(void);
static osThreadId_t preempter;

#ifdef DUET_WORLD_NORMAL
/* The guest has one timer, so it borrows its tick while the interrupts run. */
#define LINE DUET_IRQ_TICK

#include "arch/xtensa/port.h"

static struct duet_vector tick;

static void set_timer(uint32_t counts)
{
    duet_board_tick_set(duet_time_count() + counts);
}

static struct duet_vector *vector(void)
{
    return &duet_cpu.vectors[__builtin_clz(1U << LINE)];
}

static void attach(duet_irq_handler_t handler)
{
    tick = *vector();
    vector()->handler = handler;
}

static void detach(void)
{
    *vector() = tick;
    set_timer(PERIOD);
}
#else
#define LINE DUET_IRQ_SPARE_TIMER

static void set_timer(uint32_t counts)
{
    duet_spare_timer_start(counts);
}

static void attach(duet_irq_handler_t handler)
{
    duet_irq_attach(LINE, handler, NULL);
    duet_irq_enable(LINE);
}

static void detach(void)
{
    duet_spare_timer_stop();
    duet_irq_disable(LINE);
}
#endif

static void on_timer(void *argument)
{
    (void)argument;
    on_interrupt();
    set_timer(PERIOD + ++rig_interrupts % UNEVENNESS);
}

void rig_interrupt_start(void (*handler)(void))
{
    uint32_t state = duet_irq_lock();

    rig_interrupts = 0;
    on_interrupt = handler;
    attach(on_timer);
    set_timer(PERIOD);
    duet_irq_unlock(state);
}

void rig_interrupt_stop(void)
{
    uint32_t state = duet_irq_lock();

    detach();
    duet_irq_unlock(state);
}

static void preempt(void *argument)
{
    (void)argument;
    while (osThreadFlagsWait(STEP | STOP, osFlagsWaitAny, osWaitForever) == STEP) {
        on_preemption();
    }
}

static void wake_preempter(void)
{
    /* A step may take longer than the period, and the suite must get on too. */
    if (osThreadGetId() != preempter && rig_interrupts % 4 == 0) {
        osThreadFlagsSet(preempter, STEP);
    }
}

void rig_preempt_start(void (*step)(void))
{
    on_preemption = step;
    preempter = rig_thread(preempt, NULL, 1);
    rig_interrupt_start(wake_preempter);
}

void rig_preempt_stop(void)
{
    rig_interrupt_stop();
    osThreadFlagsSet(preempter, STOP);
    osThreadJoin(preempter);
}

osThreadId_t rig_thread(osThreadFunc_t function, void *argument, int above)
{
    osThreadAttr_t attributes = {
        .attr_bits = osThreadJoinable,
        .priority = (osPriority_t)(osPriorityNormal + above),
        .stack_size = 2048,
    };
    osThreadId_t thread = osThreadNew(function, argument, &attributes);

    CHECK(thread != NULL);
    return thread;
}

static void run(void *argument)
{
    (void)argument;
    suite();
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, &(osThreadAttr_t){.name = "suite", .stack_size = 4096});
    return osKernelStart();
}
