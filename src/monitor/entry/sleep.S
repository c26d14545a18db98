/* SPDX-License-Identifier: Apache-2.0 */
/* Sleep that either world's interrupt can end. */
#include "monitor.inc"

    .text

/*
 * void duet_monitor_sleep(bool low_wakes)
 * It sleeps pinned (see interrupts.S), so that no thread switch can cut in. A low interrupt comes
 * back by exceptions.S, having overwritten a0, a2, a3 and the guest's EPC1 and EXCCAUSE.
 */
function duet_monitor_sleep
    mov     a8, a0
    rsr.epc1 a10
    rsr.exccause a11
    set_ps  PS_LOCKED, a3
    bnez    a2, 1f
    waiti   THREAD_INTLEVEL
    j       duet_sleep_closed

1:  enable_guest_timer a2, a3
    .global duet_sleep_open, duet_sleep_closed
duet_sleep_open:
    waiti   0
    rsil    a2, PS_LOCKED
duet_sleep_closed:
    set_ps  PS_UM|PS_LOCKED, a2
    wsr.epc1 a10
    wsr.exccause a11
    jx      a8
end duet_monitor_sleep

/* void duet_monitor_relay_timer(void) */
#if DUET_GUEST_TIMER_IS_RELAYED
function duet_monitor_relay_timer
    relay_guest_timer a2
    ret
end duet_monitor_relay_timer
#endif
