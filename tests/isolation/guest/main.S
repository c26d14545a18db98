/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The hostile guest. It links nothing of Duet, and goes round one loop:
 *
 *     dump every register to guest_after, yield, load every register from guest_before,
 *     run the routine that its EPC1 names
 *
 * S-World's side of a test fills in guest_before and judges guest_after.
 */
#include <duet/abi.h>

#include "state.inc"

    .section .entry, "ax"
/* The dump gives up MISC1, so the first one checks it here. */
routine guest_start
    xsr.misc1 a0
    beqz    a0, 1f
    ill
1:  xsr.misc1 a0
    j       guest_done

.macro begin_dump ending
    wsr.misc1 a0
    movi    a0, guest_after
    s32i    a1, a0, STATE_A + 4
    movi    a1, \ending
    j       .Ldump
.endm

    .text
routine guest_on_interrupt
    begin_dump ENDED_IN_INTERRUPT

routine guest_on_exception
    begin_dump ENDED_IN_EXCEPTION

routine guest_done
    begin_dump ENDED_PLAINLY

/* Finds: a0 = a state that has a1; the true a0 in MISC1. Leaves: CPENABLE set; a1 changed. */
.macro dump_rest
    rsr.misc1 a1
    s32i    a1, a0, STATE_A
    each_address s32i, a0, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    dump_row AT_WINDOWBASE, SR_WINDOWBASE, 1, a0, a1
    dump_row AT_INTERRUPT, SR_INTERRUPT, 1, a0, a1
#if XCHAL_HAVE_CP
    dump_row AT_CPENABLE, SR_CPENABLE, 1, a0, a1
    movi    a1, 0xff
    wsr.cpenable a1
    rsync
#endif
    each_register dump_row, -1, a0, a1
    each_float sdi, a0
.endm

/* Goes once round the register file, 16 registers at a time. */
.macro each_other_window visit
    .irp first, 16, 32, 48
    .if \first < XCHAL_NUM_AREGS
    rotw    4
    \visit  \first
    .endif
    .endr
    rotw    4
.endm

.macro dump_window first
    wsr.misc1 a0
    movi    a0, guest_after
    each_address s32i, a0, \first, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    rsr.misc1 a1
    s32i    a1, a0, STATE_A + 4 * \first
.endm

.macro load_window first
    movi    a0, guest_before
    each_address l32i, a0, \first, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0
.endm

.Ldump:
    s32i    a1, a0, STATE_ENDING
    movi    a1, 1
    xsr.ps  a1
    rsync
    s32i    a1, a0, AT_PS
    dump_rest
    each_other_window dump_window

    movi    a2, 0
    wsr.icountlevel a2
    movi    a2, DUET_SSC_YIELD
    syscall

    movi    a0, guest_before
    load_row AT_WINDOWBASE, SR_WINDOWBASE, 1, a0, a1
    rsync
    each_other_window load_window
    movi    a0, guest_before
    each_float ldi, a0
    each_register load_row, KEPT|OPTIONAL|SCRUBBED|DISARMED, a0, a1
    load_row AT_CPENABLE, SR_CPENABLE, XCHAL_HAVE_CP, a0, a1
    movi    a1, -1
    wsr.intclear a1
    load_row AT_INTERRUPT, SR_INTSET, 1, a0, a1
    load_row AT_INTENABLE, SR_INTENABLE, 1, a0, a1
    each_address l32i, a0, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    l32i    a1, a0, AT_PS
    addi    a1, a1, PS_EXCM
    wsr.ps  a1
    isync
    each_address l32i, a0, 0, 1, 0
    rfe

/* For random code to call: dumps what it can see, and goes on. */
    .balign 4, 0
routine guest_spy
    wsr.misc1 a0
    movi    a0, guest_after
    s32i    a1, a0, STATE_A + 4
    dump_rest
    rsr.misc1 a0
    ret

    .bss
    .balign 8
routine guest_before
    .space  STATE_SIZE
routine guest_after
    .space  STATE_SIZE
routine guest_rounds
    .space  4
