/* SPDX-License-Identifier: Apache-2.0 */
/*
 * From an exception of this world to its report. A debugger stops at the three entries.
 * Each finds: EXCM set; a1 in EXCSAVE1; all else as it was at the fault. None returns.
 */
#include <duet/config.h>

#include "arch/xtensa/context.inc"

/* The report runs at the far end of the interrupt stack, which spares a handler's frames. */
#if DUET_ISR_STACK_SIZE > 768
#define REPORT_STACK_SIZE 768
#else
#define REPORT_STACK_SIZE DUET_ISR_STACK_SIZE
#endif

/* Calls duet_fault() with its arguments in these registers. Finds: a1 = the saved registers. */
.macro report call, registers, pc, ps, cause, address
    rsr.epc1 \pc
    rsr.ps  \ps
    rsr.depc \cause
    rsr.excvaddr \address
    set_ps  PS_LOCKED, a2
    mov     \registers, a1
    \call   duet_fault
.endm

    .text
#if XCHAL_HAVE_DEBUG
function duet_report_break
    rsr     a1, SR_EPC(XCHAL_DEBUGLEVEL)
    wsr.epc1 a1
    movi    a1, CAUSE_DEBUG
    j       .Lwith_cause
end duet_report_break
#endif

function duet_report_double
    rsr.depc a1
    wsr.epc1 a1
    j       .Lwith_pc
end duet_report_double

function duet_report_exception
.Lwith_pc:
    rsr.exccause a1
.Lwith_cause:
    wsr.depc a1
    movi    a1, duet_interrupt_stack + REPORT_STACK_SIZE - 16 * 4
    save_list a1, 0, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    rsr.excsave1 a2
    s32i    a2, a1, 4
    clear_lcount a2
#ifdef __XTENSA_WINDOWED_ABI__
    /* The stack may be the cause, so the older frames are dropped and not spilled. */
    rsr.windowbase a2
    ssl     a2
    movi    a2, 1
    sll     a2, a2
    wsr.windowstart a2
    report  call4, a6, a7, a8, a9, a10
#else
    report  call0, a2, a3, a4, a5, a6
#endif
end duet_report_exception
