/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Levels above EXCM, which nothing masks in the monitor: the guard's NMI, and the high interrupts
 * and debug exceptions that a guest can provoke.
 *
 * In N-World, any but a routine sample of the guard's makes the guest leave, which silences its
 * source.
 *
 * In S-World it is a stray. The handler silences it and returns, but leaves secure values in the
 * level's EPC and EPS, and perhaps the guard stopped. So it sets needs_scrub, and if it has hit one
 * of the short paths that end in the guest, it diverts that to a full resumption.
 */
#include "monitor.inc"

#define DEBUGCAUSE_BREAK_SHIFT 3 /* break, and then break.n */
#define PS_EXCM_BIT            4

/* A second NMI inside this one's handler would destroy its return address. */
#define SHORTEST_SPAN 64

.macro sample_again span, scratch
    board_guard_start \span, \scratch
    restore_list a1, GUEST, 2, 3
    rsr     a1, SR_EXCSAVE(XCHAL_NMILEVEL)
    rfi     XCHAL_NMILEVEL
.endm

/*
 * The guard's sample; see guard.h. Returns to the guest, or runs on with a2 = a LEAVE_ value.
 * Finds: a1 = &duet_cpu; the guest's a2 and a3 saved.
 */
.macro sample
    rsr.interrupt a2
    l32i    a3, a1, CPU_ENABLED
    bany    a2, a3, .Lheld_back
    time_to_fire a1, a2, a3
    l32i    a3, a1, GUARD_ROUTINE
    blt     a2, a3, .Lnot_routine
    sample_again a3, a2

.Lnot_routine:
    bbsi    a3, ON_PROBATION_BIT, 1f
    blti    a2, SHORTEST_SPAN, 1f
    sample_again a2, a3
1:  movi    a2, LEAVE_GUARD_ONLY
    j       2f
.Lheld_back:
    movi    a2, LEAVE_HELD_BACK
2:
.endm

/* Finds: the guest's a1 in EXCSAVE<level>; all else as the guest left it. */
.macro hit_guest level
    load_address a1, duet_cpu
    save_list a1, GUEST, 2, 3
    .if \level == XCHAL_NMILEVEL
    sample
    .elseif \level == XCHAL_DEBUGLEVEL
    movi    a2, LEAVE_DEBUG
    .else
    movi    a2, LEAVE_PREEMPTED
    .endif
    save_list a1, GUEST, 4, 5
    leave_from \level, duet_leave_unsaved
.endm

/* A break instruction in secure code is no doing of the guest's. Finds: a1 = &duet_cpu. */
.macro report_if_break
    rsr.debugcause a2
    extui   a2, a2, DEBUGCAUSE_BREAK_SHIFT, 2
    beqz    a2, 1f
    l32i    a2, a1, SPARE_A2 + 4 * XCHAL_DEBUGLEVEL
    rsr     a1, SR_EXCSAVE(XCHAL_DEBUGLEVEL)
    wsr.excsave1 a1
    j       duet_report_break
1:
.endm

/* Silences every source of a stray that the guest controls. Changes a1 and a2. */
.macro silence_strays
    rsr.intenable a2
    movi    a1, LOW_LINES | MID_LINES
    and     a2, a2, a1
    wsr.intenable a2
    movi    a2, 0
    wsr.icountlevel a2
    disarm_breakpoints a2
    isync
    relay_guest_timer a2 /* so that sleep.S cannot sleep through it */
.endm

/* Finds: a1 = &duet_cpu. Changes a1 and a2. */
.macro call_service_sampler
    l32i    a2, a1, SERVICE_SAMPLER
    s32i    a0, a1, SPARE_A0
    s32i    a3, a1, SPARE_A3
    rsr     a3, SR_EPC(XCHAL_NMILEVEL)
    callx0  a2
    wsr     a3, SR_EPC(XCHAL_NMILEVEL)
    load_address a1, duet_cpu
    l32i    a0, a1, SPARE_A0
    l32i    a3, a1, SPARE_A3
.endm

.macro if_pc test, address, then
    load_address a1, \address
    \test   a2, a1, \then
.endm

/*
 * Diverts a path that would end in the guest. Changes a1 and a2. The linker lays them out so:
 *
 *   duet_vector_kernel, duet_vector_user, unless they are the next two
 *   duet_forward_kernel, duet_forward_user ... duet_forward_end
 *   duet_ssc_exit ... duet_ssc_exit_slowly
 *   duet_resume ... duet_resume_end
 *   all other code
 */
.macro divert level
    rsr.epc\level a2
    if_pc   bgeu, duet_resume_end, .Lstay\level
    if_pc   bltu, duet_forward_end, .Lin_vectors\level
    if_pc   bltu, duet_ssc_exit, .Lstay\level
    if_pc   bltu, duet_ssc_exit_slowly, .Lgo_to_a1\level
    if_pc   bltu, duet_resume, .Lstay\level
    load_address a1, duet_leave_broken_off
    j       .Lgo_to_a1\level
.Lin_vectors\level:
#if !FORWARDS_IN_VECTORS
    if_pc   beq, duet_vector_kernel, .Lunbegun\level
    if_pc   beq, duet_vector_user, .Lunbegun\level
#endif
    if_pc   bltu, duet_forward_kernel, .Lstay\level
    beq     a2, a1, .Lunbegun\level
    if_pc   beq, duet_forward_user, .Lunbegun\level
    load_address a1, duet_forward_broken_off
    j       .Lgo_to_a1\level
.Lunbegun\level:
    load_address a1, duet_forward_unbegun
.Lgo_to_a1\level:
    wsr.epc\level a1
.Lstay\level:
.endm

/* Diverts, and returns from a stray. Finds: a1 in EXCSAVE<level>; a2 in its spare place. */
.macro end_stray level
    divert  \level
    load_address a1, duet_cpu
    l32i    a2, a1, SPARE_A2 + 4 * \level
    rsr.excsave\level a1
    rfi     \level
.endm

/* Finds: a1 = &duet_cpu; the rest as `stray` does. */
.macro stray_nmi level
    l32i    a1, a1, SERVICE_SAMPLER
    bnez    a1, .Lcall_sampler
    /* It follows each announced interrupt into its handler. Paths to divert all have EXCM set. */
    rsr.eps\level a1
    bbsi    a1, PS_EXCM_BIT, 1f
    rsr.excsave\level a1
    rfi     \level

1:  load_address a1, duet_cpu
    s32i    a2, a1, SPARE_A2 + 4 * \level
.Lend_nmi:
    end_stray \level

.Lcall_sampler:
    load_address a1, duet_cpu
    s32i    a2, a1, SPARE_A2 + 4 * \level
    call_service_sampler
    j       .Lend_nmi
.endm

/* Finds: a1 in EXCSAVE<level>. */
.macro stray level
    load_address a1, duet_cpu
    set_flag a1, NEEDS_SCRUB
    .if \level == XCHAL_NMILEVEL
    stray_nmi \level
    .else
    s32i    a2, a1, SPARE_A2 + 4 * \level
    .if \level == XCHAL_DEBUGLEVEL
    report_if_break
    .endif
    silence_strays
    end_stray \level
    .endif
.endm

.macro high_level level
    vector  level\level
    wsr.excsave\level a1
    rsr.ps  a1
    bbci    a1, PS_PNSM_BIT, 1f
    j       duet_guest_interrupt_level\level
1:  j       duet_stray_level\level

    .text
function duet_guest_interrupt_level\level
    hit_guest \level
end duet_guest_interrupt_level\level

function duet_stray_level\level
    stray   \level
end duet_stray_level\level
.endm

    for_high_levels high_level

/* void duet_guard_start(uint32_t counts) */
function duet_guard_start
    board_guard_start a2, a3
    ret
end duet_guard_start
