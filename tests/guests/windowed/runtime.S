/* SPDX-License-Identifier: Apache-2.0 */
/* What windowed C needs besides its window vectors: start-up, the alloca handler and syscall 0. */
#include <duet/abi.h>

#define PS_UM     0x20
#define PS_OWB    0xf00
#define PS_WOE    0x40000
#define TICK_LINE 6
#define TICK      2816

.macro routine name
    .global \name
    .balign 4
\name:
.endm

/* ---- Start-up ---- */

    .section .entry, "ax"
routine start
    j       .Lstart

    .text
.Lstart:
    movi    a1, stack_top - 16
    movi    a2, DUET_SSC_SET_VECTORS
    movi    a3, on_interrupt
    movi    a4, on_exception
    syscall

    rsil    a2, 3
    rsr.intenable a2
    movi    a3, 1 << TICK_LINE
    or      a2, a2, a3
    wsr.intenable a2
    rsr.ccount a2
    addmi   a2, a2, TICK
    wsr.ccompare0 a2
    movi    a2, PS_WOE | PS_UM
    wsr.ps  a2
    rsync

    movi    a4, main
    callx4  a4
    mov     a3, a6
    movi    a2, DUET_SSC_EXIT
    syscall

/* ---- Handlers. With EXCM set no window overflows, so they keep to a0-a3. ---- */

#define TICKS   0
#define ALLOCAS 4
#define SAVED   8

    .bss
    .balign 4
    .global events
events:
    .space  SAVED + 16

    .text

.macro enter_handler
    wsr.excsave1 a0
    movi    a0, events
    s32i    a2, a0, SAVED
    s32i    a3, a0, SAVED + 4
.endm

.macro restore_registers
    l32i    a2, a0, SAVED
    l32i    a3, a0, SAVED + 4
    rsr.excsave1 a0
.endm

.macro count event
    l32i    a2, a0, \event
    addi    a2, a2, 1
    s32i    a2, a0, \event
.endm

routine on_interrupt
    enter_handler
    count   TICKS
    rsr.ccount a2
    addmi   a2, a2, TICK
    wsr.ccompare0 a2
    restore_registers
    rfe

routine on_exception
    enter_handler
    rsr.exccause a3
    beqi    a3, 5, .Lalloca
    bnei    a3, 1, .Labort
    bnez    a2, .Labort

/* Syscall 0 spills all older frames, by touching their registers with overflows enabled. */
    rsr.epc1 a2
    addi    a2, a2, 3
    s32i    a2, a0, SAVED + 8
    movi    a2, PS_WOE | 1
    xsr.ps  a2
    s32i    a2, a0, SAVED + 12
    rsync
    restore_registers
    .irp quads, 3, 3
    and     a12, a12, a12
    rotw    \quads
    .endr
    and     a4, a4, a4
    rotw    2
    movi    a0, events
    l32i    a2, a0, SAVED + 12
    wsr.ps  a2
    rsync
    l32i    a2, a0, SAVED + 8
    wsr.epc1 a2
    restore_registers
    rfe

/* movsp needs the caller's frame in registers: reload it as a return would, and come back here. */
.Lalloca:
    count   ALLOCAS
    rsr.ps  a2
    movi    a3, ~PS_OWB
    and     a2, a2, a3
    rsr.windowbase a3
    slli    a3, a3, 8
    or      a2, a2, a3
    wsr.ps  a2
    rsync
    restore_registers
    bbsi    a0, 31, 1f
    rotw    -1
    j       underflow4
1:  bbsi    a0, 30, 2f
    rotw    -2
    j       underflow8
2:  rotw    -3
    j       underflow12

.Labort:
    movi    a2, 1
    wsr.ps  a2
    rsync
    movi    a2, DUET_SSC_ABORT
    syscall

/* ---- For main.c ---- */

/* It keeps to a0-a3, and so spills nothing that it is looking for. */
routine is_crowded
    entry   a1, 16
    rsr.windowstart a2
    slli    a3, a2, 8
    or      a2, a2, a3
    rsr.windowbase a3
    ssr     a3
    srl     a2, a2
    extui   a2, a2, 1, 2
    retw.n

routine through_call4
    entry   a1, 32
    mov     a6, a3
    callx4  a2
    mov     a2, a6
    retw.n

routine through_call12
    entry   a1, 48
    mov     a14, a3
    callx12 a2
    mov     a2, a14
    retw.n
