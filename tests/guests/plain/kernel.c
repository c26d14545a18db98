/* SPDX-License-Identifier: Apache-2.0 */
#include "kernel.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    TASKS = 4,
    STACK_WORDS = 1024,
    TICK = 20000,
    TIMER_LINE = 1 << 6,
    SOFTWARE_LINE = 1 << 7,
    CAUSE_SYSCALL = 1,
    CAUSE_INTERRUPT = 4,
};

void task_entry(void);

volatile uint32_t kernel_ticks, kernel_naps;

/* The first is the idle task, which is what started the kernel. */
static struct task {
    uint32_t *frame;
    uint32_t wakes_at;
    volatile uint32_t *waits_for;
} tasks[TASKS];
static uint32_t stacks[TASKS][STACK_WORDS] __attribute__((aligned(16)));
static uint32_t task_count = 1, running, next_tick;

uint32_t kernel_lock(void)
{
    uint32_t ps;

    __asm__ volatile("rsil %0, %1" : "=r"(ps) : "i"(EXCM_LEVEL) : "memory");
    return ps;
}

void kernel_unlock(uint32_t ps)
{
    __asm__ volatile("wsr.ps %0; rsync" : : "r"(ps) : "memory");
}

static void enable_lines(uint32_t lines)
{
    __asm__ volatile("wsr.intenable %0; rsync" : : "r"(lines));
}

static uint32_t cycles(void)
{
    uint32_t count;

    __asm__ volatile("rsr.ccount %0" : "=r"(count));
    return count;
}

static void catch_up(void)
{
    while ((int32_t)(cycles() - next_tick) >= 0) {
        next_tick += TICK;
        kernel_ticks++;
        __asm__ volatile("wsr.ccompare0 %0; rsync" : : "r"(next_tick));
    }
}

static bool is_ready(const struct task *task)
{
    return (int32_t)(kernel_ticks - task->wakes_at) >= 0 && (!task->waits_for || *task->waits_for);
}

static uint32_t choose(void)
{
    for (uint32_t step = 1; step <= TASKS; step++) {
        uint32_t n = (running + step) % TASKS;

        if (n && n < task_count && is_ready(&tasks[n])) {
            return n;
        }
    }
    return 0;
}

/* From the vectors, on a stack of its own. Returns the frame to resume. */
uint32_t *kernel_exception(uint32_t *frame)
{
    uint32_t cause;

    __asm__ volatile("rsr.exccause %0" : "=r"(cause));
    if (frame[FRAME_VECTOR] != (frame[FRAME_PS] & PS_UM)) {
        kernel_panic("the wrong vector");
    }
    enable_lines(0);
    if (cause == CAUSE_SYSCALL) {
        frame[FRAME_PC] += 3;
    } else if (cause == CAUSE_INTERRUPT) {
        __asm__ volatile("wsr.intclear %0" : : "r"(SOFTWARE_LINE));
        catch_up();
    } else {
        kernel_panic("an exception");
    }
    tasks[running].frame = frame;
    running = choose();
    enable_lines(TIMER_LINE | SOFTWARE_LINE);
    return tasks[running].frame;
}

void kernel_add_task(void (*entry)(void))
{
    uint32_t *frame = &stacks[task_count][STACK_WORDS - 4 - FRAME_WORDS];

    frame[FRAME_A + 2] = (uintptr_t)entry;
    frame[FRAME_PC] = (uintptr_t)task_entry;
    frame[FRAME_PS] = PS_ABI | PS_UM | PS_EXCM;
    tasks[task_count++].frame = frame;
}

static void yield(void)
{
    __asm__ volatile("syscall" : : : "memory");
}

void kernel_start(void)
{
    next_tick = cycles();
    catch_up();
    enable_lines(TIMER_LINE | SOFTWARE_LINE);
    yield();
    for (;; kernel_naps++) {
        __asm__ volatile("waiti 0" : : : "memory");
    }
}

void kernel_sleep(uint32_t ticks)
{
    tasks[running].wakes_at = kernel_ticks + ticks;
    yield();
}

void kernel_take(volatile uint32_t *semaphore)
{
    uint32_t ps = kernel_lock();

    while (!*semaphore) {
        tasks[running].waits_for = semaphore;
        kernel_unlock(ps);
        yield();
        kernel_lock();
    }
    tasks[running].waits_for = NULL;
    --*semaphore;
    kernel_unlock(ps);
}

void kernel_give(volatile uint32_t *semaphore)
{
    uint32_t ps = kernel_lock();

    ++*semaphore;
    __asm__ volatile("wsr.intset %0" : : "r"(SOFTWARE_LINE));
    kernel_unlock(ps);
}
