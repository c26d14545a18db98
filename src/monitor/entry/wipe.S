/* SPDX-License-Identifier: Apache-2.0 */
/* Gives a new guest registers that hold nothing of an earlier one, or of the boot. */
#include "monitor.inc"

    .text
    undeclared_begin

/* Moving the window takes every register from under us, so interrupts are masked meanwhile. */
.macro wipe_windows
    rsil    a2, DUET_KERNEL_INTLEVEL
    load_address a2, duet_cpu
    save_list a2, GUEST, 0, 1, 12, 13, 14, 15
    movi    a2, 0
    wsr.windowbase a2
    rsync
    movi    a0, XCHAL_NUM_AREGS / 4 /* once round, with the count handed on to the next a0 */
1:  addi    a4, a0, -1
    .irp n, 0, 1, 2, 3
    movi    a\n, 0
    .endr
    rotw    1
    bnez    a0, 1b
    movi    a2, 1
    wsr.windowstart a2
    rsync
    load_address a2, duet_cpu
    restore_list a2, GUEST, 0, 1, 12, 13, 14, 15
    rsil    a2, THREAD_INTLEVEL
.endm

/*
 * DEBUGCAUSE cannot be written, and holds the cause of the last debug exception. So take one: a
 * single step, which high_levels.S ends. ICOUNT fires as it is about to pass from -1 to 0.
 */
.macro reset_debugcause
    rsil    a3, DUET_KERNEL_INTLEVEL
    movi    a2, -2
    wsr.icount a2
    movi    a2, DUET_KERNEL_INTLEVEL + 1
    wsr.icountlevel a2
    isync
1:  rsr.icountlevel a2
    bnez    a2, 1b
    rsil    a3, THREAD_INTLEVEL
.endm

.macro wipe_each count, first
    .irp n, 0, 1, 2, 3
    .if \n < \count
    wsr     a2, \first + \n
    .endif
    .endr
.endm

.macro wipe_fpu
    wur.fcr a2
    wur.fsr a2
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
#if XCHAL_HAVE_DFP
    wfrd    f\n, a2, a2
#else
    wfr     f\n, a2
#endif
    .endr
.endm

/* No secure code uses them, so this needs no mask. */
.macro wipe_undeclared_coprocessors
#if XCHAL_HAVE_CP
    set_cpenable DUET_CP_OPEN, a3
#endif
#if XCHAL_HAVE_FP && !defined(DUET_PACKAGED_FP) && !defined(DUET_USES_FPU)
    wipe_fpu
#endif
#ifdef DUET_HAVE_TIE
    movi    a3, duet_tie_zeros
    all_coprocessors load, a3, step=0
#endif
    board_wipe_custom_state a2
#ifdef DUET_KEEPS_CPENABLE
    set_cpenable DUET_CP_CLOSED, a3
#elif XCHAL_HAVE_CP
    set_cpenable 0, a3
#endif
.endm

/*
 * void duet_monitor_wipe(void). The registers that the build declares are left out: the guest's
 * copy of those is in memory.
 */
function duet_monitor_wipe
#ifdef DUET_USES_COPROCESSORS
    /* First, since a trap in another thread puts back the EPC1 and EXCCAUSE that this forgets. */
    mov     a11, a0
    call0   duet_monitor_wipe_coprocessors
    mov     a0, a11
#endif
#if XCHAL_HAVE_WINDOWED
    wipe_windows
#endif
    reset_debugcause
    movi    a2, 0
    wsr.epc1 a2
    wsr.excsave1 a2
    wsr.exccause a2
    wsr.excvaddr a2
    wsr.depc a2
    wsr.icount a2
    disarm_breakpoints a2
    wsr.ccount a2 /* before the timers, so that none is due until it wraps */
#if !defined(XCHAL_HAVE_OCD) || XCHAL_HAVE_OCD
    wsr.ddr a2
#endif
    wipe_each XCHAL_NUM_IBREAK, SR_IBREAKA0
    wipe_each XCHAL_NUM_DBREAK, SR_DBREAKA0
    wipe_each XCHAL_NUM_TIMERS, SR_CCOMPARE0
    wipe_each XCHAL_NUM_MISC_REGS, SR_MISC0
#if XCHAL_HAVE_LOOPS && !defined(DUET_USES_LOOPS)
    wipe_each 2, SR_LBEG
#endif
#if XCHAL_HAVE_MAC16 && !defined(DUET_USES_MAC16)
    wipe_each 2, SR_ACCLO
    wipe_each 4, SR_M0
#endif
#if XCHAL_HAVE_BOOLEANS && !defined(DUET_USES_BOOLEANS)
    wsr.br a2
#endif
#if XCHAL_HAVE_S32C1I && !defined(DUET_USES_SCOMPARE1)
    wsr.scompare1 a2
#endif
#if defined(DUET_HAVE_ATOMCTL) && !defined(DUET_KEEPS_ATOMCTL)
    movi    a3, ATOMCTL_DEFAULT
    wsr.atomctl a3
#endif
#if XCHAL_HAVE_THREADPTR && !defined(DUET_USES_THREADPTR)
    wur.threadptr a2
#endif
#if defined(DUET_HAVE_TIE) && !defined(DUET_USES_TIE_STATE)
    movi    a4, duet_tie_zeros
    xchal_ncp_load a4, a5, a6, a7, a8, select=.Lown_state
#endif
#ifndef DUET_USES_COPROCESSORS
    wipe_undeclared_coprocessors
#endif
    ret
end duet_monitor_wipe

    undeclared_end
