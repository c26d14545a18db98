/* SPDX-License-Identifier: Apache-2.0 */
/* Sleep that only a mid interrupt ends. */
#include "monitor.inc"

    .text

/* It sleeps as a handler would, on the interrupt stack, so that no thread switch can cut in. */
function duet_monitor_sleep_secure
    mov     a9, a1
    movi    a1, duet_cpu
    set_ps  PS_LOCKED, a2
    waiti   THREAD_INTLEVEL
    set_ps  PS_UM|PS_LOCKED, a2
    mov     a1, a9
    ret
end duet_monitor_sleep_secure
