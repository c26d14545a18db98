/* SPDX-License-Identifier: Apache-2.0 */
/* Mid interrupts. One that hits S-World goes to the port, as in the single-OS build. */
#include "monitor.inc"

.macro mid_level level
    vector  level\level
    sr_write a1, SR_EXCSAVE(\level)
    sr_read a1, SR_EPS(\level)
    bbsi    a1, PS_NSM_BIT, 2f
    bbci    a1, PS_UM_BIT, 1f
    j       duet_interrupt_level\level
1:  j       duet_nested_level\level
2:  j       duet_guest_interrupt_level\level

    .text
/*
 * Finds:  EXCM set; the guest's a1 in EXCSAVE<level>; all else as the guest left it.
 * Leaves: through switch.S, after the handler. Any thread switch follows from there.
 */
function duet_guest_interrupt_level\level
#ifdef __OPTIMIZE_SIZE__
    save_guest
    load_address a1, duet_cpu
#else
    load_address a1, duet_cpu
    save_scratch GUEST
#endif
    movi    a2, 0
    disarm_guest a2, a1
    .if \level < XCHAL_EXCM_LEVEL
    enable_secure_lines a1, a2, a3
    .endif
    dispatch \level, isync
    leave_from \level, LEAVE_INTERRUPT, duet_monitor_leave_disarmed
end duet_guest_interrupt_level\level
.endm

    mid_level 2
    mid_level 3

/* See port.h. The level's registers hold secure values, which a fast SSC exit would not scrub. */
function duet_world_restore
    s32i    a1, a1, TRIPWIRE
    addi    a1, a4, CONTEXT_REGISTERS
    j       duet_port_restore
end duet_world_restore
