/* SPDX-License-Identifier: Apache-2.0 */
/* A guest kernel that handles its own exceptions and time-slices tasks in ring 1. */
#include <duet/board.h>
#include <duet/irq.h>

#include "arch/xtensa/registers.h"
#include "host.h"
#include "task.h"

enum {
    ILLEGAL = 0,
    DIVIDE_BY_ZERO = 6,
    PRIVILEGED = 8,
    UNALIGNED = 9,
    LOAD_PROHIBITED = 28,
    STORE_PROHIBITED = 29,
    COPROCESSOR0_DISABLED = 32,

    UNMAPPED = 0x1000,
    SLICE = 3001,
    ROUNDS = 60000,
};

DUET_SSC(set_vectors, DUET_SSC_SET_VECTORS, code_t *, code_t *);

static struct task new_task(code_t *code, uint32_t ring, uint32_t a2, uint32_t a3)
{
    struct task task = {.sar = 13, .pc = (uintptr_t)code};

    for (uint32_t n = 0; n < 16; n++) {
        task.a[n] = n == 2 ? a2 : n == 3 ? a3 : 0xabc00 + n;
    }
    task.ps = PS_EXCM | PS_UM | ring << PS_RING_SHIFT;
    return task;
}

/* The handler must find all as the hardware would have left it. */
static struct task expect_trap(code_t *code, uint32_t ring, uint32_t a2, uint32_t a3,
                               uint32_t cause)
{
    const struct task before = new_task(code, ring, a2, a3);
    struct task task = before;

    task_run(&task);
    EXPECT_EQ(task.vector, 1);
    EXPECT_EQ(task.cause, cause);
    EXPECT_EQ(task.pc, code);
    EXPECT_EQ(task.ps & ~(uint32_t)PS_PNSM, before.ps | PS_NSM);
    EXPECT_EQ(task.sar, before.sar);
    for (uint32_t n = 0; n < 16; n++) {
        EXPECT_EQ(task.a[n], before.a[n]);
    }
    return task;
}

static void own_exceptions_are_forwarded(uint32_t ring)
{
    static const uint32_t numbers[] = {
        0, 1, 0x736d3000, DUET_SSC_BASE - 1, DUET_SSC_BASE + DUET_SSC_COUNT, UINT32_MAX};

    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        expect_trap(do_syscall, ring, numbers[i], 0, CAUSE_SYSCALL);
    }
    expect_trap(do_divide, ring, 7, 0, DIVIDE_BY_ZERO);
    expect_trap(do_illegal, ring, 0, 0, ILLEGAL);
    EXPECT_EQ(expect_trap(do_load, ring, 0, DUET_GUEST_RAM_BASE + 1, UNALIGNED).address,
              DUET_GUEST_RAM_BASE + 1);
}

static void the_fpu_can_be_enabled_on_first_use(uint32_t ring)
{
    SR_WRITE(SR_CPENABLE, 0);
    churn();

    struct task task = expect_trap(do_float, ring, 0, 0, COPROCESSOR0_DISABLED);

    SR_WRITE(SR_CPENABLE, 1);
    task_run(&task);
    EXPECT_EQ(task.cause, CAUSE_SYSCALL);
    EXPECT_EQ(task.pc, (uintptr_t)do_float + 3);
}

static void faults_of_ring_1_are_forwarded(void)
{
    expect_trap(do_privileged, 1, 0, 0, PRIVILEGED);
    EXPECT_EQ(expect_trap(do_load, 1, 0, UNMAPPED, LOAD_PROHIBITED).address, UNMAPPED);
    EXPECT_EQ(expect_trap(do_store, 1, 0, DUET_GUEST_STORE_BASE, STORE_PROHIBITED).address,
              DUET_GUEST_STORE_BASE);
}

static void ring_1_is_denied_sscs(void)
{
    struct task task = new_task(do_syscall, 1, SSC_CHURN, 0);

    task_run(&task);
    EXPECT_EQ(task.a[2], DUET_ERROR_DENIED);
    EXPECT_EQ(task.pc, (uintptr_t)do_syscall + 3);
    EXPECT_EQ(task.ps & PS_RING_MASK, 1 << PS_RING_SHIFT);
}

static uint32_t scramble(uint32_t value)
{
    for (uint32_t i = 0; i < ROUNDS; i++) {
        value = (value << (i % 7) ^ value >> 3) + i;
    }
    return value;
}

static void never_called(void *argument)
{
    (void)argument;
    EXPECT(false);
}

/* Each task returns into a syscall, with its result in a2. */
static void ring_1_tasks_are_time_sliced(void)
{
    static uint64_t stacks[2][64] __attribute__((aligned(16)));
    struct task tasks[2];
    uint32_t slices = 0;

    for (uint32_t i = 0; i < 2; i++) {
        tasks[i] = new_task((code_t *)scramble, 1, i + 1, 0);
        tasks[i].a[0] = (uintptr_t)do_syscall;
        tasks[i].a[1] = (uintptr_t)&stacks[i][64];
    }
    duet_irq_attach(DUET_IRQ_TICK, never_called, NULL);
    duet_irq_enable(DUET_IRQ_TICK);
    while (!tasks[0].vector || !tasks[1].vector) {
        struct task *task = &tasks[slices++ % 2];

        duet_board_tick_set(duet_time_count() + SLICE);
        task_run(task);
        EXPECT_EQ(task->cause, task->vector ? CAUSE_SYSCALL : CAUSE_LEVEL1_INTERRUPT);
        EXPECT_EQ(task->ps & PS_RING_MASK, 1 << PS_RING_SHIFT);
    }
    duet_irq_disable(DUET_IRQ_TICK);
    EXPECT(slices > 100);
    EXPECT_EQ(tasks[0].a[2], scramble(1));
    EXPECT_EQ(tasks[1].a[2], scramble(2));
}

int main(void)
{
    duet_irq_lock();
    EXPECT_EQ(set_vectors(task_interrupt_vector, task_exception_vector), DUET_OK);
    for (uint32_t ring = 0; ring < 2; ring++) {
        own_exceptions_are_forwarded(ring);
        the_fpu_can_be_enabled_on_first_use(ring);
    }
    faults_of_ring_1_are_forwarded();
    ring_1_is_denied_sscs();
    ring_1_tasks_are_time_sliced();

    /* Reaching for secure memory is not the guest's own business, even in ring 1. */
    struct task intruder = new_task(do_load, 1, 0, DUET_RAM_BASE);

    expect_crash(LOAD_PROHIBITED, DUET_RAM_BASE);
    task_run(&intruder);
    return 1;
}
