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

/* Saves where the guest was when `level` took the core from it. a1 = &duet_cpu. Changes a3. */
.macro save_guest_position level
    save_sr SR_EPC(\level), a1, GUEST_PC, a3
    save_sr SR_EPS(\level), a1, GUEST_PS, a3
    save_sr SR_EXCSAVE(\level), a1, GUEST_A(1), a3
.endm
