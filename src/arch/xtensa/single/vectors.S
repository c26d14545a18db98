/* SPDX-License-Identifier: Apache-2.0 */
/* The vectors of the single-OS build, which owns the low and mid levels and expects nothing above them. */
#include "arch/xtensa/interrupt.inc"
#include "arch/xtensa/vectors.h"

.macro mid_level level
    vector  level\level
    wsr.excsave\level a1
    rsr.eps\level a1
    bbci    a1, PS_UM_BIT, 1f
    j       duet_interrupt_level\level
1:  j       duet_nested_level\level
.endm

    for_mid_levels mid_level

.macro unexpected_level level
    vector  level\level
    .if XCHAL_HAVE_DEBUG && \level == XCHAL_DEBUGLEVEL
    wsr.excsave1 a1
    j       duet_report_break
    .else
    movi    a2, \level
    sr_read a3, SR_EPC(\level)
    j       .Lunexpected
    .endif
.endm

    for_high_levels unexpected_level

    vector  user
    wsr.excsave1 a1
    rsr.exccause a1
    bnei    a1, CAUSE_LEVEL1_INTERRUPT, 1f
    j       duet_interrupt_level1
1:  j       OTHER_EXCEPTION

    vector  kernel
    wsr.excsave1 a1
    j       duet_report_exception

    vector  double
    wsr.excsave1 a1
    j       duet_report_double

#if HAS_MEMORY_ERROR_VECTOR
    vector  memory_error
    j       .Lmemory_error

    .text
.Lmemory_error:
    load_address a1, duet_cpu
    set_ps  PS_LOCKED, a2
    call0   duet_memory_error
#endif

    .text
function duet_world_restore
    addi    a1, a4, CONTEXT_REGISTERS
    j       duet_port_restore
end duet_world_restore

function duet_interrupt_level1
    serve_low_interrupt
end duet_interrupt_level1

.Lunexpected:
    load_address a1, duet_cpu
    call0   duet_unexpected_level
