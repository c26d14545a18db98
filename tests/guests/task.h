/* SPDX-License-Identifier: Apache-2.0 */
/* The core of a guest kernel with vectors of its own: it runs a task until that traps. */
#ifndef TESTS_GUESTS_TASK_H
#define TESTS_GUESTS_TASK_H

#include <stdint.h>

/* task.S knows this layout. */
struct task {
    uint32_t a[16];
    uint32_t sar, pc, ps;
    uint32_t cause, address;
    uint32_t vector; /* 0 for the interrupt vector, 1 for the exception vector */
};

typedef void code_t(void);

code_t task_interrupt_vector, task_exception_vector;

/* With low interrupts masked. task->ps must have EXCM set. */
void task_run(struct task *task);

/* Each is one three-byte instruction on a2 and a3, followed by a syscall. */
code_t do_syscall, do_divide, do_float, do_illegal, do_load, do_store, do_privileged;

#endif
