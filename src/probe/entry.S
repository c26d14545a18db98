/* SPDX-License-Identifier: Apache-2.0 */
/* Reset, the vectors, and entering a snippet. No vector resumes what it interrupted. */
#include "trap.h"

#include <duet_board.inc>

#include "arch/xtensa/cache.inc"
#include "arch/xtensa/debug.inc"

/* For probe.ld. */
    .global probe_rom, probe_rom_size, probe_ram, probe_ram_size
    .global probe_vectors_least, probe_vectors_alignment
    .set    probe_rom, DUET_ROM_BASE
    .set    probe_rom_size, DUET_ROM_SIZE
    .set    probe_ram, DUET_RAM_BASE
    .set    probe_ram_size, DUET_RAM_SIZE
#if XCHAL_HAVE_VECBASE
#define ORIGIN 0
    .set    probe_vectors_least, DUET_ROM_BASE + 4
    .set    probe_vectors_alignment, VECBASE_ALIGNMENT
#else
#define ORIGIN FIRST_VECTOR_AT
    .set    probe_vectors_least, FIRST_VECTOR_AT
    .set    probe_vectors_alignment, 1
#endif

    .section .probe.entry, "ax"
    .global probe_reset
probe_reset:
    j       .Lstart

.macro vector place, id, pc, ps
    .org    \place - ORIGIN
    movi    a15, \id
    rsr     a14, \ps
    rsr     a13, \pc
    j       .Lrecord
.endm

#define LEVEL(n) vector LEVEL_VECTOR_AT(n), n, SR_EPC(n), SR_EPS(n)

.macro level_vectors
    LEVEL(2)
    LEVEL(3)
    LEVEL(4)
#if HIGHEST_LEVEL >= 5
    LEVEL(5)
#endif
#if HIGHEST_LEVEL >= 6
    LEVEL(6)
#endif
#if HIGHEST_LEVEL >= 7
    LEVEL(7)
#endif
.endm

    .section .probe.vectors, "ax"
    .global probe_vectors
    .begin  no-transform
probe_vectors:
#if LEVELS_COME_FIRST
    level_vectors
#endif
    vector  VECTOR_AT(KERNEL), VECTOR_KERNEL, SR_EPC(1), SR_PS
    vector  VECTOR_AT(USER), VECTOR_USER, SR_EPC(1), SR_PS
    vector  VECTOR_AT(DOUBLEEXC), VECTOR_DOUBLE, SR_DEPC, SR_PS
#if !LEVELS_COME_FIRST
    level_vectors
#endif
    .end    no-transform

/* Undoes whatever could disturb C, which runs with everything masked. Changes every register. */
.macro settle
    movi    a2, 0
#if XCHAL_HAVE_LOOPS
    wsr.lcount a2
#endif
    wsr.intenable a2
    wsr.icountlevel a2
    disarm_breakpoints a2
    isync
    movi    a3, PS_INTLEVEL_MASK
    wsr.ps  a3
    rsync
#if XCHAL_HAVE_WINDOWED
    wsr.windowbase a2
    rsync
#endif
.endm

    .section .probe.code, "ax"
.Lstart:
    rsil    a2, PS_INTLEVEL_MASK
    settle
    cache_reset a2, a3
    movi    a1, probe_stack_top
    call0   probe_start

/* Finds: a2 = PS, a3 = the code, a4-a6 = its a2-a4. Returns from .Lrecord. */
    .balign 4
    .global probe_enter
probe_enter:
    movi    a7, caller
    .irp n, 0, 1, 12, 13, 14, 15
    s32i    a\n, a7, 4 * \n
    .endr
    movi    a7, PATIENCE
    board_guard_start a7, a8
    wsr.epc1 a3
    wsr.ps  a2
    rsync
    mov     a2, a4
    mov     a3, a5
    mov     a4, a6
    rfe

/* Finds: EXCM set; in a13-a15 what a vector left. Goes to probe_lost() if no attempt is under way. */
.Lrecord:
    rsil    a11, PS_INTLEVEL_MASK
    board_guard_stop a10
    movi    a10, probe_trap
    s32i    a15, a10, TRAP_VECTOR
    s32i    a11, a10, TRAP_PS
    s32i    a14, a10, TRAP_EPS
    s32i    a13, a10, TRAP_PC
    s32i    a2, a10, TRAP_A2
    rsr.exccause a2
    s32i    a2, a10, TRAP_CAUSE
    rsr.excvaddr a2
    s32i    a2, a10, TRAP_ADDRESS
    settle
    movi    a7, caller
    .irp n, 0, 1, 12, 13, 14, 15
    l32i    a\n, a7, 4 * \n
    .endr
    beqz    a0, 1f
    movi    a2, 0
    s32i    a2, a7, 0
    ret
1:  movi    a1, probe_stack_top
    call0   probe_lost

/* Slot n holds an. The return address is 0 between attempts. */
    .bss
    .balign 4
caller:
    .space  4 * 16
