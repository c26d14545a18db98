/* SPDX-License-Identifier: Apache-2.0 */
/* Mid interrupts. One that hits S-World is served as in the single-OS build. */
#include "monitor.inc"

/* This level's registers now hold secure values, which a fast SSC exit would leave to the guest. */
.macro trip
    s32i    a1, a1, TRIPWIRE
.endm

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
function duet_interrupt_level\level
    serve_mid_interrupt \level, trip
end duet_interrupt_level\level

function duet_nested_level\level
    serve_nested_interrupt \level
end duet_nested_level\level

/*
 * Finds:  EXCM set; the guest's a1 in EXCSAVE<level>; all else as the guest left it.
 * Leaves: through duet_monitor_leave, after the handler. Any thread switch follows from there.
 */
function duet_guest_interrupt_level\level
    movi    a1, duet_cpu
    save_scratch GUEST
    movi    a2, 0
    disarm_guest a2, a1
    .if \level < XCHAL_EXCM_LEVEL
    enable_secure_lines a1, a2, a3
    .endif
    dispatch \level, a1, isync
    save_guest_position \level
    movi    a2, LEAVE_INTERRUPT
    j       duet_monitor_leave
end duet_guest_interrupt_level\level
.endm

    mid_level 2
    mid_level 3
