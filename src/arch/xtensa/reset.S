/* SPDX-License-Identifier: Apache-2.0 */
/* The first instructions of every image: the reset vector, or a guest's entry point. */
#include "context.inc"

    .section .entry, "ax"
function duet_reset
    j       .Lstart
end duet_reset

/* Finds: registers undefined. Leaves: a C environment without data, this world locked. */
    .text
.Lstart:
    movi    a0, 0
    clear_lcount a2
#ifdef DUET_USES_FPU
    movi    a2, 0xff
    wsr.cpenable a2
    rsync
    wur.fcr a0
    wur.fsr a0
#endif
#ifdef DUET_USES_SCOMPARE1
    movi    a2, ATOMCTL_DEFAULT
    wsr.atomctl a2
#endif
    movi    a1, duet_main_stack_top
    set_ps  PS_UM|PS_LOCKED, a2
#ifdef __XTENSA_WINDOWED_ABI__
    call4   duet_libc_start
#else
    call0   duet_libc_start
#endif
