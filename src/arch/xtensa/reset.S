/* SPDX-License-Identifier: Apache-2.0 */
/* The first instructions of every image: the reset vector, or a guest's entry point. */
#include "cache.inc"
#include "context.inc"
#include "debug.inc"

    .section .entry, "ax"
function duet_reset
    j       .Lstart
end duet_reset

/* After a boot loader or a warm reset, what can divert or interrupt this code may be armed. */
.macro disarm_earlier_program zero, scratch
    rsil    \scratch, PS_INTLEVEL_MASK
    wsr.intenable \zero
#if defined XCHAL_HAVE_ABSOLUTE_LITERALS && XCHAL_HAVE_ABSOLUTE_LITERALS
    wsr     \zero, SR_LITBASE
#endif
#if XCHAL_HAVE_DEBUG
    wsr.icountlevel \zero
    disarm_breakpoints \zero
#endif
    movi    \scratch, -1
    wsr.intclear \scratch
.endm

/* Finds: registers undefined. Leaves: a C environment without data, this world locked. */
    .text
.Lstart:
    movi    a0, 0
    clear_lcount a2
#ifndef DUET_WORLD_NORMAL
    disarm_earlier_program a0, a2
#endif
    isync
    reset_optional a2
#if defined(DUET_HAVE_TIE) && XCHAL_HAVE_CP && !defined(DUET_KEEPS_CPENABLE)
    set_cpenable DUET_CP_CLOSED, a2 /* so that a use which is not declared faults */
#endif
    cache_reset a2, a3
    movi    a1, duet_main_stack_top
    set_ps  PS_UM|PS_LOCKED, a2
#ifdef __XTENSA_WINDOWED_ABI__
    call4   duet_libc_start
#else
    call0   duet_libc_start
#endif
