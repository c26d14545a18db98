/* SPDX-License-Identifier: Apache-2.0 */
/* Routines that set and record every address register. Each world links those that it needs. */

#define PATTERN(n)  (0x5a5a5a00 + n)
#define PATTERN_SAR 21

.macro routine name
    .section .text.\name, "ax"
    .global \name
    .balign 4
\name:
.endm

.macro fill list:vararg
    .irp n, \list
    movi    a\n, PATTERN(\n)
    .endr
    ssai    PATTERN_SAR
.endm

.macro each_preserved op, base
    .irp n, 0, 12, 13, 14, 15
    \op     a\n, \base, 4 * \n
    .endr
.endm

/* Saves what a call must preserve, and points a1 at the stage. */
.macro take_all_registers
    movi    a4, saved
    each_preserved s32i, a4
    s32i    a1, a4, 4
    mov     a1, a2
.endm

.macro record_and_return
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    s32i    a\n, a1, 4 + 4 * \n
    .endr
    rsr.sar a2
    s32i    a2, a1, 4 + 4 * 16
    movi    a4, saved
    each_preserved l32i, a4
    l32i    a1, a4, 4
    ret
.endm

    .lcomm  saved, 64

/* void hold_registers(stage): waits for the order SLEEP, which is 0, and leaves 0 in a2. */
routine hold_registers
    take_all_registers
    fill    0, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
1:  l32i    a2, a1, 0
    bnez    a2, 1b
    record_and_return

/* void call_raw(stage, number) */
routine call_raw
    take_all_registers
    mov     a2, a3
    fill    0, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    syscall
    record_and_return

/* void call_and_record(stage, function): the function finds a12-a15 filled. */
routine call_and_record
    take_all_registers
    mov     a2, a1
    l32i    a1, a4, 4
    s32i    a2, a4, 8
    fill    12, 13, 14, 15
    callx0  a3
    movi    a1, saved
    l32i    a1, a1, 8
    record_and_return

/* int32_t litter(int32_t): returns its argument, with something in every scratch register. */
routine litter
    movi    a3, -1
    .irp n, 4, 5, 6, 7, 8, 9, 10, 11
    mov     a\n, a3
    .endr
    ssai    31
    ret
