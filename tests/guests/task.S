/* SPDX-License-Identifier: Apache-2.0 */
/* See task.h. */
#include "arch/xtensa/registers.h"

#define TASK_SAR     64
#define TASK_PC      68
#define TASK_PS      72
#define TASK_CAUSE   76
#define TASK_ADDRESS 80
#define TASK_VECTOR  84

#define KERNEL_TASK 8

.macro each op, base, list:vararg
    .irp n, \list
    \op     a\n, \base, 4 * \n
    .endr
.endm

.macro routine name
    .global \name
    .balign 4
\name:
.endm

    .lcomm  kernel, 64

    .text
routine task_run
    movi    a3, kernel
    each    s32i, a3, 0, 1, 12, 13, 14, 15
    s32i    a2, a3, KERNEL_TASK
    mov     a0, a2
    l32i    a2, a0, TASK_PS
    wsr.ps  a2
    rsync
    l32i    a2, a0, TASK_PC
    wsr.epc1 a2
    l32i    a2, a0, TASK_SAR
    wsr.sar a2
    each    l32i, a0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0
    rfe

.macro vector name, number
routine \name
    wsr.excsave1 a0
    movi    a0, kernel
    l32i    a0, a0, KERNEL_TASK
    each    s32i, a0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movi    a2, \number
    j       .Lleave_task
.endm

    vector  task_interrupt_vector, 0
    vector  task_exception_vector, 1

.macro keep register, offset
    rsr.\register a2
    s32i    a2, a0, \offset
.endm

.Lleave_task:
    s32i    a2, a0, TASK_VECTOR
    keep    excsave1, 0
    keep    sar, TASK_SAR
    keep    epc1, TASK_PC
    keep    ps, TASK_PS
    keep    exccause, TASK_CAUSE
    keep    excvaddr, TASK_ADDRESS
    movi    a2, PS_UM | 1
    wsr.ps  a2
    rsync
    movi    a3, kernel
    each    l32i, a3, 0, 1, 12, 13, 14, 15
    ret

.macro probe name, instruction:vararg
routine \name
    .begin no-transform
    \instruction
    syscall
    .end no-transform
.endm

    probe   do_syscall, syscall
    probe   do_divide, quou a2, a2, a3
    probe   do_float, wfr     f0, a2
    probe   do_illegal, ill
    probe   do_load, l32i a2, a3, 0
    probe   do_store, s32i a2, a3, 0
    probe   do_privileged, rsil a2, 15
