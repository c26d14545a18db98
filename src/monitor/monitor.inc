/* SPDX-License-Identifier: Apache-2.0 */
/* Sequences that the monitor's assembly files share. */
#include <duet/abi.h>
#include <duet/board.h>
#include <duet_board.inc>

#include "arch/xtensa/interrupt.inc"
#include "leave.h"

#define GUEST_A(n) (GUEST + 4 * (n))
#define GUEST_PC   (GUEST + REGISTERS_PC)
#define GUEST_PS   (GUEST + REGISTERS_PS)

/* For load_address. From here the guest's address registers take narrow instructions. */
    .set    .Lguest, duet_cpu + GUEST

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
#if UNDECLARED_LOOPS
    undeclared_begin
    sr_swap \zero, SR_LCOUNT
    undeclared_end
    s32i    \zero, \cpu, GUEST_LCOUNT
#endif
.endm

.macro disarm_breakpoints zero
    .if XCHAL_NUM_IBREAK
    wsr.ibreakenable \zero
    .endif
    .irp n, 0, 1
    .if \n < XCHAL_NUM_DBREAK
    sr_write \zero, SR_DBREAKC0 + \n
    .endif
    .endr
.endm

.macro restore_guest_lcount cpu, scratch
#if UNDECLARED_LOOPS
    l32i    \scratch, \cpu, GUEST_LCOUNT
    undeclared_begin
    sr_write \scratch, SR_LCOUNT
    undeclared_end
#endif
.endm

/* Enables S-World's lines, whatever the guest has made of INTENABLE. */
.macro enable_secure_lines cpu, first, second
    l32i    \first, \cpu, CPU_ENABLED
    rsr.intenable \second
    or      \first, \first, \second
    wsr.intenable \first
.endm

/* Saves the guest's scratch registers, of which a1 must be elsewhere. Changes a0 to a2. */
.macro save_guest
    load_address a1, .Lguest
    save_by_call
.endm

/* Goes to one of the ways out in switch.S, for a guest from which `level` took the core. */
.macro leave_from level, reason, way
    sr_read a3, SR_EPC(\level)
    sr_read a4, SR_EPS(\level)
    sr_read a5, SR_EXCSAVE(\level)
    movi    a2, \reason
    j       \way
.endm
