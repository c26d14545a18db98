/* SPDX-License-Identifier: Apache-2.0 */
#include "suite.h"

#include <stdio.h>

#include <duet/board.h>

static struct {
    duet_thread_cb_t block;
    _Alignas(16) uint8_t stack[WORKER_STACK_SIZE];
} workers[WORKERS];
static osThreadId_t worker_ids[WORKERS];
static uint32_t workers_used;

static char trace[96];
static uint32_t trace_length;

void test_begin(void)
{
    trace_length = 0;
    CHECK_EQ(osDelay(1), osOK);
}

void test_end(void)
{
    CHECK_EQ(osKernelLock(), 0);
    while (workers_used > 0) {
        osThreadId_t worker = worker_ids[--workers_used];
        osThreadTerminate(worker);
        osThreadDetach(worker);
    }
    osKernelUnlock();
    CHECK_EQ(osThreadGetCount(), 1);
    CHECK_EQ(osThreadGetPriority(osThreadGetId()), NORMAL);
    osThreadFlagsClear(~osFlagsError);
}

static osThreadId_t spawn_with(osThreadFunc_t function, void *argument, osPriority_t priority,
                               uint32_t attr_bits)
{
    const uint32_t slot = workers_used++;
    CHECK(slot < WORKERS);
    const osThreadAttr_t attr = {
        .name = "worker",
        .attr_bits = attr_bits,
        .cb_mem = &workers[slot].block,
        .cb_size = sizeof workers[slot].block,
        .stack_mem = workers[slot].stack,
        .stack_size = sizeof workers[slot].stack,
        .priority = priority,
    };
    worker_ids[slot] = osThreadNew(function, argument, &attr);
    CHECK(worker_ids[slot] != NULL);
    return worker_ids[slot];
}

osThreadId_t spawn(osThreadFunc_t function, void *argument, osPriority_t priority)
{
    return spawn_with(function, argument, priority, osThreadDetached);
}

osThreadId_t spawn_joinable(osThreadFunc_t function, void *argument, osPriority_t priority)
{
    return spawn_with(function, argument, priority, osThreadJoinable);
}

void mark_and_end(void *tag)
{
    mark(*(const char *)tag);
}

void sleep_forever(void *unused)
{
    (void)unused;
    for (;;) {
        osDelay(osWaitForever);
    }
}

void mark(char event)
{
    const uint32_t state = duet_irq_lock();
    if (trace_length < sizeof trace - 1) {
        trace[trace_length++] = event;
    }
    duet_irq_unlock(state);
}

bool trace_was(const char *expected)
{
    trace[trace_length] = '\0';
    trace_length = 0;
    if (strcmp(trace, expected) != 0) {
        printf("trace \"%s\", expected \"%s\"\n", trace, expected);
        return false;
    }
    return true;
}

static void (*volatile isr_function)(void);

static void call_isr_function(void *unused)
{
    (void)unused;
    void (*const function)(void) = isr_function;
    isr_function = NULL;
    function();
}

void in_isr(void (*function)(void))
{
    isr_function = function;
    CHECK_EQ(duet_irq_attach(DUET_IRQ_SOFTWARE, call_isr_function, NULL), DUET_OK);
    CHECK_EQ(duet_irq_enable(DUET_IRQ_SOFTWARE), DUET_OK);
    CHECK_EQ(duet_irq_trigger(DUET_IRQ_SOFTWARE), DUET_OK);
    CHECK(isr_function == NULL);
}

void in_both_isr_contexts(void (*function)(void))
{
    in_isr(function);
    const uint32_t state = duet_irq_lock();
    function();
    duet_irq_unlock(state);
}

void spin_instructions(uint32_t instructions)
{
    __asm__ volatile("bbci %0, 0, 1f\n"
                     "nop\n"
                     "1: addi %0, %0, -2\n"
                     "bgez %0, 1b"
                     : "+r"(instructions));
}

/* Reading a clock is slow on an emulator, so the spinning loops do it sparingly. */
static void pause(void)
{
    spin_instructions(300);
}

void spin_counts(uint32_t counts)
{
    const uint32_t start = duet_time_count();
    while (duet_time_count() - start < counts) {
        pause();
    }
}

void spin_ticks(uint32_t ticks)
{
    const uint32_t start = osKernelGetTickCount();
    while (osKernelGetTickCount() - start < ticks) {
        pause();
    }
}

uint32_t random_below(uint32_t *state, uint32_t limit)
{
    *state = *state * 1664525U + 1013904223U;
    return ((*state >> 16) * limit) >> 16;
}
