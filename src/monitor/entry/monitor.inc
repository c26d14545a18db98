/* SPDX-License-Identifier: Apache-2.0 */
/* Sequences that the monitor's assembly files share. */
#include <duet/abi.h>
#include <duet/board.h>
#include <duet_board.inc>

#include "arch/xtensa/cache.inc"
#include "arch/xtensa/debug.inc"
#include "arch/xtensa/interrupt.inc"
#include "arch/xtensa/vectors.h"
#include "monitor/leave.h"

#define GUEST_A(n) (GUEST + 4 * (n))
#define GUEST_PC   (GUEST + REGISTERS_PC)
#define GUEST_PS   (GUEST + REGISTERS_PS)

/* The lowest level of a secure interrupt. Code that runs below it holds none back. */
#define LOWEST_MID_LEVEL 2

/* In guard.routine. No period is long enough to have it. */
#define ON_PROBATION_BIT 30

/* Whether the kernel and user vectors have room for their code, within a branch of the SSC path. */
#if VECTOR_AT(USER) - VECTOR_AT(KERNEL) >= 0x40 && VECTOR_AT(DOUBLEEXC) - VECTOR_AT(USER) >= 0x80 && \
    VECTOR_AT(DOUBLEEXC) - VECTOR_AT(USER) <= 0x400
#define FORWARDS_IN_VECTORS 1
#else
#define FORWARDS_IN_VECTORS 0
#endif

/* If the build declares loops, save_optional and restore_optional see to LCOUNT. */
#if XCHAL_HAVE_LOOPS && !defined(DUET_USES_LOOPS)
#define UNDECLARED_LOOPS 1
#else
#define UNDECLARED_LOOPS 0
#endif

/*
 * Takes away the guest's means of steering or observing secure code. `zero` holds 0 and is changed;
 * `cpu` holds &duet_cpu. An isync must follow before secure code relies on it.
 *
 * Breakpoints go at every entry, or their firing would tell the guest which addresses S-World
 * touches. LCOUNT is zeroed before EXCM clears, or the guest's LEND could branch secure code.
 */
.macro disarm_guest zero, cpu
    disarm_breakpoints \zero
    cache_disarm \zero
#if UNDECLARED_LOOPS
    undeclared_begin
    xsr.lcount \zero
    undeclared_end
    s32i    \zero, \cpu, GUEST_LCOUNT
#endif
#ifdef DUET_USES_COPROCESSORS
    save_sr SR_EPC(1), \cpu, GUEST_EPC1, \zero
    save_sr SR_EXCCAUSE, \cpu, GUEST_EXCCAUSE, \zero
#endif
.endm

/* Gives LCOUNT back. Leaves `scratch` 0, which is what LCOUNT is in secure code. */
.macro restore_guest_lcount cpu, scratch
#if UNDECLARED_LOOPS
    l32i    \scratch, \cpu, GUEST_LCOUNT
    undeclared_begin
    xsr.lcount \scratch
    undeclared_end
#else
    movi    \scratch, 0
#endif
.endm

/* Enables S-World's lines, whatever the guest has made of INTENABLE. */
.macro enable_secure_lines cpu, first, second
    l32i    \first, \cpu, CPU_ENABLED
    rsr.intenable \second
    or      \first, \first, \second
    wsr.intenable \first
.endm

/* Leaves enabled only S-World's lines and the guest's low ones, and `secure` = the former. */
.macro drop_foreign_lines cpu, secure, scratch
    rsr.intenable \scratch
    movi    \secure, LOW_LINES
    and     \scratch, \scratch, \secure
    l32i    \secure, \cpu, CPU_ENABLED
    or      \scratch, \scratch, \secure
    wsr.intenable \scratch
.endm

/*
 * A guest's timer above level 1 would interrupt S-World, so it is treated as any foreign line and
 * dropped. But each resumption turns a pending one into a low interrupt, and enables it again.
 * Breaking either macro off, or repeating it, loses no tick.
 */
.macro relay_guest_timer scratch
#if DUET_GUEST_TIMER_IS_RELAYED
    rsr.interrupt \scratch
    bbci    \scratch, DUET_GUEST_TIMER_LINE, .Lrelayed\@
    movi    \scratch, 1 << DUET_IRQ_GUEST_TIMER
    wsr.intset \scratch
    rsr     \scratch, SR_CCOMPARE0 + DUET_GUEST_TIMER
    wsr     \scratch, SR_CCOMPARE0 + DUET_GUEST_TIMER
    rsync
.Lrelayed\@:
#endif
.endm

.macro enable_guest_timer first, second
#if DUET_GUEST_TIMER_IS_RELAYED
    rsr.intenable \first
    movi    \second, RELAYED_LINES
    or      \first, \first, \second
    wsr.intenable \first
#endif
.endm

/* Sets a flag of duet_monitor, to the one value that is at hand and is not 0. */
.macro set_flag cpu, flag
    s32i    \cpu, \cpu, \flag
.endm

/* As guard_clock() in guard.c. */
.macro read_guard_clock now
#ifdef DUET_TIME_COUNTER
    movi    \now, DUET_TIME_COUNTER
    l32i    \now, \now, 0
#else
    movi    \now, 0
#endif
.endm

/* Sets `span` to the counts until the guard must fire, which are negative if that is overdue. */
.macro time_to_fire cpu, span, scratch
    read_guard_clock \scratch
    l32i    \span, \cpu, GUARD_FIRE_BY
    sub     \span, \span, \scratch
.endm

/* Goes to one of the ways out in switch.S, for a guest from which `level` took the core. */
.macro leave_from level, way
    rsr.epc\level a3
    rsr.eps\level a4
    rsr.excsave\level a5
    j       \way
.endm
