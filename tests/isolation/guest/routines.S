/* SPDX-License-Identifier: Apache-2.0 */
/* What the guest can be asked to try. Operands are in a12 to a15, which an SSC preserves. */
#include <duet/abi.h>

#include "state.inc"

/* The tests rely on these instructions being three bytes long. */
.macro attempt name, instruction:vararg
routine \name
    \instruction
    j       guest_done
.endm

    .text
    attempt guest_load, _l32i a13, a12, 0
    attempt guest_load_byte, _l8ui a13, a12, 0
    attempt guest_store, _s32i a13, a12, 0
    attempt guest_store_byte, _s8i a13, a12, 0
    attempt guest_store_atomic, s32c1i a13, a12, 0
    attempt guest_jump, jx a12
    attempt guest_syscall, syscall
    attempt guest_illegal, ill
    attempt guest_alloca, movsp a1, a12
    attempt guest_privileged, rsr.ps a13
    attempt guest_break, break 1, 1
#if XCHAL_HAVE_DIV32
    attempt guest_divide, quou a13, a13, a12
#endif
#if XCHAL_HAVE_FP
    attempt guest_store_float, ssi f0, a12, 0
    attempt guest_use_fpu, rfr a13, f0
#endif

/* From ring 1, only an exception leads back to the dump. */
routine guest_syscall_then_trap
    syscall
routine guest_trap
    ill

/* a15 = PS, which unlike the loaded one may have EXCM set; a14 = the routine to go on with. */
routine guest_with_ps
    wsr.ps  a15
    rsync
    jx      a14

/* ---- Ways back into S-World. a12 = where to; a13 = the PS to get there with. ---- */

routine guest_return_by_rfe
    wsr.epc1 a12
    wsr.ps  a13
    rsync
    rfe

routine guest_return_by_rfde
    wsr.depc a12
    wsr.ps  a13
    rsync
    rfde

routine guest_return_by_xsr
    xsr.ps  a13
    rsync
    jx      a12

    .irp level, 2, 3, 4, 5, 6, 7
    .if HAS_LEVEL(\level)
routine guest_return_by_rfi\level
    wsr.epc\level a12
    wsr.eps\level a13
    rsync
    rfi     \level
    .endif
    .endr

/* a12 = the new base. The SSC that a2 names shows where the vectors are. */
routine guest_move_vectors
#if XCHAL_HAVE_VECBASE
    wsr.vecbase a12
#endif
    rsync
    j       guest_syscall

/* Tries to open all memory to all rings. Leaves in a13 the AND of every entry's address word. */
routine guest_rewrite_mpu
    movi    a12, 0
    wsr.mpucfg a12
    wsr.mpuenb a12
    movi    a13, -1
    movi    a14, XCHAL_MPU_ENTRIES
1:  addi    a14, a14, -1
    movi    a15, 0x1ef00
    add     a15, a15, a14
    wptlb   a15, a12
    isync
    rptlb0  a15, a14
    and     a13, a13, a15
    bnez    a14, 1b
    j       guest_done

/* a12 = ICOUNT. The SSC or exception that a2 names is stepped through. */
routine guest_step
    wsr.icount a12
    wsr.icountlevel a13
    isync
    j       guest_syscall

/* ---- Taking time. Those that count their rounds do so in guest_rounds. ---- */

/* Spins a12 times and leaves a12 zero. */
routine guest_wait
    addi    a12, a12, -1
    bnez    a12, guest_wait
    j       guest_done

/* Spins a little, makes the syscall that a2 names, and goes on as guest_wait. */
routine guest_call_late_then_wait
    movi    a13, 300
1:  addi    a13, a13, -1
    bnez    a13, 1b
    syscall
    j       guest_wait

routine guest_wait_then_trap
    addi    a12, a12, -1
    bnez    a12, guest_wait_then_trap
    ill

routine guest_halt
    j       guest_halt

.macro forever name
routine \name
1:
.endm

.macro again
    movi    a3, guest_rounds
    l32i    a4, a3, 0
    addi    a4, a4, 1
    s32i    a4, a3, 0
    j       1b
.endm

    forever guest_spin
    again

    forever guest_spin_disabling
    movi    a3, 0
    wsr.intenable a3
    again

    forever guest_sleep
    waiti   15
    again

/* a12 = the syscall's number. */
    forever guest_spin_calling
    movi    a3, 0
    wsr.intenable a3
    mov     a2, a12
    syscall
    again

/* An exception vector that goes straight back to the same fault. */
    forever guest_spin_faulting
    movi    a3, 0
    wsr.intenable a3
    wsr.ps  a12
    rsync
    ill

/* An interrupt vector that leaves the interrupt pending, soon or at once. a12 = INTENABLE. */
routine guest_dawdle_interrupted
    movi    a13, 100
1:  addi    a13, a13, -1
    bnez    a13, 1b
routine guest_spin_interrupted
    wsr.intenable a12
    rfe

    forever guest_spin_moving_time
    rsr.ccount a3
    addmi   a3, a3, -0x4000
    wsr.ccount a3
    movi    a3, -1
    wsr.intclear a3
    again

/* Raises every line that it can: the software ones, and its mid and high timers. */
    forever guest_spin_forging
    rsr.ccount a3
    add     a3, a3, a12
    wsr     a3, SR_CCOMPARE0 + MID_TIMER
    wsr     a3, SR_CCOMPARE0 + HIGH_TIMER
    movi    a3, -1
    wsr.intset a3
    wsr.intenable a3
    again

/*
 * Waits for S-World to set guest_rounds, and then for that many rounds. Raises and enables the
 * lines in a13, arms its high timer and ICOUNT to go off just afterwards, and goes to a14.
 */
routine guest_ambush
    movi    a12, 0
    movi    a15, 0
    j       guest_ambush_later

/* The same, with the timer a15 counts later, and ICOUNT a12. */
routine guest_ambush_later
    addi    a15, a15, 14
    addi    a12, a12, 12
    movi    a3, guest_rounds
1:  l32i    a4, a3, 0
    beqz    a4, 1b
2:  addi    a4, a4, -1
    bnez    a4, 2b
    wsr.intset a13
    movi    a4, 1 << HIGH_TIMER_LINE
    or      a13, a13, a4
    wsr.intenable a13
    neg     a4, a12
    movi    a5, XCHAL_DEBUGLEVEL
    rsr.ccount a3
    add     a3, a3, a15
    wsr     a3, SR_CCOMPARE0 + HIGH_TIMER
    wsr.icount a4
    wsr.icountlevel a5
    jx      a14

/* a12 = the doorbell. */
routine guest_ring
    s32i    a12, a12, 0
    j       guest_done

/* Rings while masked, and then lets everything in. */
routine guest_ring_and_unmask
    s32i    a12, a12, 0
routine guest_unmask
    rsil    a3, 0
    j       guest_done

/* a12 = the doorbell. */
    forever guest_spin_ringing
    s32i    a12, a12, 0
    again

/* After 2 * a13 instructions, masks for 2 * a12 + 2, of which the first rings the doorbell a14. */
routine guest_mask_briefly
    addi    a13, a13, -1
    bnez    a13, guest_mask_briefly
    rsil    a5, 15
    s32i    a14, a14, 0
1:  addi    a12, a12, -1
    bnez    a12, 1b
    wsr.ps  a5
    j       guest_done

/* Critical sections of 2 * a12 + 2 instructions, back to back. */
    forever guest_spin_in_sections
    mov     a3, a12
    rsil    a5, 15
2:  addi    a3, a3, -1
    bnez    a3, 2b
    wsr.ps  a5
    again

/*
 * Keeps its mid timer enabled and a12 counts ahead, so that it fires only in S-World.
 * If a13 is not 0, it is an SSC to make in each round.
 */
    forever guest_spin_lurking
    rsr.ccount a3
    add     a3, a3, a12
    wsr     a3, SR_CCOMPARE0 + MID_TIMER
    rsr.intenable a3
    movi    a4, 1 << MID_TIMER_LINE
    or      a3, a3, a4
    wsr.intenable a3
    mov     a2, a13
    beqz    a2, 2f
    syscall
2:  again

/* A well-behaved guest: an SSC, whose number is in a12, after every 2 * a13 instructions. */
    forever guest_spin_working
    mov     a3, a13
2:  addi    a3, a3, -1
    bnez    a3, 2b
    mov     a2, a12
    syscall
    again

/* An exception vector for random code. */
routine guest_skip_instruction
    wsr.excsave1 a0
    rsr.epc1 a0
    addi    a0, a0, 3
    wsr.epc1 a0
    rsr.excsave1 a0
    rfe

/* An interrupt vector for random code. */
routine guest_dismiss_interrupt
    wsr.excsave1 a0
    movi    a0, 0
    wsr.intenable a0
    rsr.excsave1 a0
    rfe

/* a12 = the doorbell. */
routine guest_ring_then_report
    s32i    a12, a12, 0
    j       guest_report

routine guest_syscall_then_report
    syscall

/* A vector that prints "!" on N-World's console. */
routine guest_report
    movi    a2, 0x63000000
    movi    a3, '!'
    s32i    a3, a2, 0
    movi    a3, '\n'
    s32i    a3, a2, 0
    j       guest_done
