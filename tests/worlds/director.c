/* SPDX-License-Identifier: Apache-2.0 */
#include "director.h"

#include <duet/system.h>

volatile uint32_t lateness;
void (*volatile work_function)(uint32_t argument);

static uint32_t due;

DUET_SERVICE(work, uint32_t argument)
{
    work_function(argument);
    return DUET_OK;
}

static void run(void *tests)
{
    ((void (*)(void))tests)();
    duet_exit(check_finish());
}

int direct(void (*tests)(void), osPriority_t priority)
{
    osKernelInitialize();
    osThreadNew(run, (void *)tests, &(osThreadAttr_t){.stack_size = 4096, .priority = priority});
    return osKernelStart();
}

void fresh_guest(void)
{
    stage = (__typeof__(stage)){.order = SLEEP};
    work_function = compute;
    duet_guest_restart();
    if (duet_call_ns() != DUET_NS_IDLE) {
        duet_panic("the puppet did not start");
    }
}

int perform(enum order order, uint32_t argument)
{
    stage.argument = argument;
    stage.order = order;
    return duet_call_ns();
}

static void on_timer(void *handler)
{
    lateness = duet_time_count() - due;
    duet_spare_timer_stop();
    ((void (*)(void))handler)();
}

void after(uint32_t counts, void (*handler)(void))
{
    duet_irq_attach(DUET_IRQ_SPARE_TIMER, on_timer, (void *)handler);
    duet_irq_enable(DUET_IRQ_SPARE_TIMER);

    uint32_t lock = duet_irq_lock();

    due = duet_time_count() + counts;
    duet_spare_timer_start(counts);
    duet_irq_unlock(lock);
}

static void call(void *handler)
{
    ((void (*)(void))handler)();
}

void on_level2(void (*handler)(void))
{
    duet_irq_attach(DUET_IRQ_SOFTWARE, call, (void *)handler);
    duet_irq_enable(DUET_IRQ_SOFTWARE);
}

osThreadId_t spawn(osThreadFunc_t function, void *argument, osPriority_t priority)
{
    osThreadId_t thread = osThreadNew(function, argument, &(osThreadAttr_t){.priority = priority});

    if (!thread) {
        duet_panic("no room for another thread");
    }
    return thread;
}

void spin_for(uint32_t counts)
{
    for (uint32_t start = duet_time_count(); duet_time_count() - start < counts;) {
        compute(40);
    }
}

void compute(uint32_t instructions)
{
    uint32_t rounds = instructions / 2 + 1;

    __asm__ volatile("1: addi %0, %0, -1; bnez %0, 1b" : "+r"(rounds));
}
