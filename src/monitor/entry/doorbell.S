/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The handler of a doorbell that the guest rings. If it hit the guest, it takes the first step of
 * the work at once, pinned (see interrupts.S) on the lender's stack, so that the step holds back no
 * secure interrupt and takes none of their stack. Whatever remains is posted for the lender.
 */
#include "monitor.inc"

/* The frame on the lender's stack. */
#define KEPT_RETURN  0
#define KEPT_WORK    4
#define KEPT_EPC     8
#define KEPT_EPS     12
#define KEPT_EXCSAVE 16
#define FRAME        32

    .text

/* void duet_monitor_doorbell(void *work) */
function duet_monitor_doorbell
    l32i    a3, a2, WORK_ACKNOWLEDGE
    beqz    a3, 1f
    movi    a4, 1
    s32i    a4, a3, 0
    memw

    /*
     * The interrupt stack must be empty, this handler the lowest that there can be, and the guest
     * what it hit. No secure code that can be hit has PNSM set, and the guest has after any trap.
     */
1:  load_address a4, duet_cpu
    bne     a1, a4, .Lpost
    rsr.ps  a3
    bnei    a3, LOWEST_MID_LEVEL, .Lpost
    rsr     a3, SR_EPS(LOWEST_MID_LEVEL)
    bbci    a3, PS_PNSM_BIT, .Lpost

    /* Another interrupt of this level will overwrite its registers. */
    l32i    a1, a4, LENDER_SP
    addi    a1, a1, -FRAME
    s32i    a0, a1, KEPT_RETURN
    s32i    a2, a1, KEPT_WORK
    s32i    a3, a1, KEPT_EPS
    save_sr SR_EPC(LOWEST_MID_LEVEL), a1, KEPT_EPC, a3
    save_sr SR_EXCSAVE(LOWEST_MID_LEVEL), a1, KEPT_EXCSAVE, a3
    rsil    a3, THREAD_INTLEVEL
    l32i    a3, a2, WORK_STEP
    l32i    a2, a2, WORK_ARGUMENT
    callx0  a3

    rsil    a3, LOWEST_MID_LEVEL
    mov     a5, a2
    restore_sr SR_EPC(LOWEST_MID_LEVEL), a1, KEPT_EPC, a3
    restore_sr SR_EPS(LOWEST_MID_LEVEL), a1, KEPT_EPS, a3
    restore_sr SR_EXCSAVE(LOWEST_MID_LEVEL), a1, KEPT_EXCSAVE, a3
    l32i    a0, a1, KEPT_RETURN
    l32i    a2, a1, KEPT_WORK
    load_address a1, duet_cpu
    bnez    a5, .Lpost

    /* The lender reports an overflow. */
    l32i    a3, a1, LENDER_CANARY
    l32i    a4, a3, 0
    beq     a3, a4, 2f
    set_flag a1, NEEDS_LENDER
2:  ret

.Lpost:
    j       duet_ns_work_post
end duet_monitor_doorbell
