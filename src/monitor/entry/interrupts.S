/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Mid interrupts. One can hit:
 *
 *   the guest       Saved in duet_monitor.guest. After the handler it leaves, by switch.S.
 *   a thread        The port serves it, as in the single-OS build.
 *   pinned code     PS.UM clear, as in a handler, but below every mid level and on the thread's own
 *                   stack: sleep.S and doorbell.S. Served as for a thread, but with no switch.
 *   a handler       The port serves it, nested, if S-World asked for it.
 *
 * So the interrupt stack holds at most one handler of each level that S-World uses.
 *
 * Which world was hit is read from the live PS.PNSM, as EPS may not hold the old NSM.
 */
#include "monitor.inc"

.macro mid_level level
    vector  level\level
    wsr.excsave\level a1
    rsr.ps  a1
    bbsi    a1, PS_PNSM_BIT, 2f
    bbci    a1, PS_UM_BIT, 1f
    j       duet_interrupt_level\level
1:  j       duet_handler_interrupt_level\level
2:  j       duet_guest_interrupt_level\level

    .text
/* Finds: EXCM set; the guest's a1 in EXCSAVE<level>; all else as the guest left it. */
function duet_guest_interrupt_level\level
    load_address a1, duet_cpu
    save_scratch GUEST
    movi    a2, 0
    disarm_guest a2, a1
    .if \level < TOP_LEVEL
    enable_secure_lines a1, a2, a3
    .endif
    dispatch \level, isync
    movi    a2, LEAVE_PREEMPTED
    leave_from \level, duet_leave_saved
end duet_guest_interrupt_level\level

/* Finds: EXCM set; the a1 of a handler or of pinned code in EXCSAVE<level>. */
function duet_handler_interrupt_level\level
    .if \level > LOWEST_MID_LEVEL
    rsr.eps\level a1
    extui   a1, a1, 0, 4 /* INTLEVEL */
    bltui   a1, LOWEST_MID_LEVEL, .Lpinned\level
    nest_if_secure \level
    .endif
.Lpinned\level:
    load_address a1, duet_cpu
    l32i    a1, a1, CPU_CURRENT
    save_scratch CONTEXT_REGISTERS
    load_address a1, duet_cpu
    dispatch \level
    l32i    a4, a1, CPU_CURRENT
    call0   duet_world_restore
    restore_list a1, 0, 0
    rsr.excsave\level a1
    rfi     \level
end duet_handler_interrupt_level\level
.endm

/*
 * The guest may have enabled a line of its own on this level, such as a core timer. No stack has
 * been set aside for that, so it is dismissed without any.
 */
.macro nest_if_secure level
    load_address a1, duet_cpu
    s32i    a2, a1, SPARE_A2 + 4 * \level
    l32i    a1, a1, CPU_ENABLED_AT + 4 * (\level - 1)
    rsr.interrupt a2
    bnone   a2, a1, 1f
    load_address a1, duet_cpu
    l32i    a2, a1, SPARE_A2 + 4 * \level
    j       duet_nested_level\level

1:  rsr.intenable a2
    movi    a1, LOW_LINES
    and     a2, a2, a1
    load_address a1, duet_cpu
    l32i    a1, a1, CPU_ENABLED
    or      a2, a2, a1
    wsr.intenable a2
    load_address a1, duet_cpu
    l32i    a2, a1, SPARE_A2 + 4 * \level
    rsr.excsave\level a1
    rfi     \level
.endm

    for_mid_levels mid_level

/* See port.h. The level's registers now hold secure values. */
function duet_world_restore
    set_flag a1, NEEDS_SCRUB
    addi    a1, a4, CONTEXT_REGISTERS
    j       duet_port_restore
end duet_world_restore
