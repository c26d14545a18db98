/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The instructions that the probe tries. Each snippet ends in a syscall, and runs in ROM for
 * S-World and from a copy for N-World, so none may use a literal or an address of its own.
 */
#include "trap.h"

.macro snippet name
    .balign SNIPPET_SIZE
    .ifnb \name
    .global probe_\name
probe_\name:
    .endif
    .set    .Lbegin, .
.endm

/* The .org fails if the snippet is too long. */
.macro finish
    syscall
    .org    .Lbegin + SNIPPET_SIZE
.endm

.macro set_ps
    wsr.ps  a2
    rsync
.endm

    .section .probe.snippets, "ax"
    .begin  no-transform

    snippet read_ps
    rsr.ps  a2
    finish

/* Each of these first takes PS from a2. */
    snippet by_wsr
    set_ps
    rsr.ps  a2
    finish

    snippet by_xsr
    xsr.ps  a2
    rsync
    rsr.ps  a2
    finish

    snippet illegal
    set_ps
    ill
    finish

    snippet breakpoint
    set_ps
    break   1, 1
    finish

/* Goes round a3 times. */
    snippet spin
    set_ps
1:  addi    a3, a3, -1
    bnez    a3, 1b
    finish

/* And these then return to a3, rfi with a4 in EPSn. */
.macro return_by instruction, pc
    snippet by_\instruction
    set_ps
    wsr     a3, \pc
    rsync
    \instruction
    finish
.endm

    return_by rfe, SR_EPC(1)
    return_by rfde, SR_DEPC
#if XCHAL_HAVE_WINDOWED
    return_by rfwo, SR_EPC(1)
    return_by rfwu, SR_EPC(1)
#endif

    .global probe_by_rfi
probe_by_rfi:
    .irp level, 2, 3, 4, 5, 6, 7
    .if \level <= HIGHEST_LEVEL
    snippet
    set_ps
    wsr.epc\level a3
    wsr.eps\level a4
    rsync
    rfi     \level
    finish
    .endif
    .endr

/* These take an address in a3. */
    snippet load
    l32i    a2, a3, 0
    finish

    snippet store
    s32i    a2, a3, 0
    memw
    finish

    snippet jump
    jx      a3
    finish

/* Each writes a2 to a register, and reads that back. */
.macro write name, register
    snippet write_\name
    wsr     a2, \register
    rsync
    rsr     a2, \register
    finish
.endm

    write   intenable, SR_INTENABLE
    write   intset, SR_INTSET
    write   epc1, SR_EPC(1)
    write   excsave1, SR_EXCSAVE(1)
    write   ccompare, (SR_CCOMPARE0 + DUET_GUEST_TIMER)
    write   mpucfg, SR_MPUCFG

    snippet write_intclear
    wsr.intclear a2
    rsync
    rsr.interrupt a2
    finish

    snippet write_mpuenb
    wsr.mpuenb a2
    isync
    finish

    snippet write_mpu_entry
    memw
    wptlb   a2, a3
    isync
    finish

#if XCHAL_HAVE_VECBASE
/* Puts the old value back before it traps. */
    snippet write_vecbase
    rsr.vecbase a3
    wsr.vecbase a2
    rsync
    rsr.vecbase a2
    wsr.vecbase a3
    isync
    finish
#endif

#if XCHAL_HAVE_WINDOWED
/* Takes PS from a2, and then overflows a frame of four registers. */
    snippet overflow
    movi    a3, 7
    wsr.windowstart a3
    set_ps
    or      a4, a4, a4
    finish
#endif

#if XCHAL_HAVE_LOOPS
/* Takes PS from a2, with LCOUNT 1. LEND is for the caller to aim at the label. */
    .global probe_loop_end
    snippet loop
    set_ps
    movi    a2, 1
    wsr.lcount a2
    isync
    nop
    nop
probe_loop_end:
    finish
#endif

    .end    no-transform
