/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Coprocessors between the worlds; see arch/xtensa/coprocessor.h. The guest can write CPENABLE, so
 * its state is resident whenever it runs. It stays so until secure code traps, which sets
 * coprocessors_taken. Secure code ends in the guest by duet_resume or by duet_ssc_exit, and the way
 * to each looks at that flag while masked.
 */
#ifdef DUET_USES_COPROCESSORS
#include "monitor.inc"

#include "arch/xtensa/coprocessor_steps.inc"

    .text

/*
 * Finds:  EXCM set; an exception of secure code; a0 in EXCSAVE2.
 * Leaves: at that instruction again if it wants the coprocessors and may have them, with EPC1 and
 *         EXCCAUSE the guest's; otherwise by duet_secure_fault.
 */
function duet_monitor_coprocessor_trap
    require_coprocessor_cause a0, .Lfault
    /* A handler has no state of its own, and this trap has destroyed its EXCSAVE2. */
    rsr.ps  a0
    bbsi    a0, PS_UM_BIT, .Lthread
    extui   a0, a0, 0, 4 /* INTLEVEL */
    bltui   a0, LOWEST_MID_LEVEL, .Lthread /* pinned: see interrupts.S */
.Lfault:
    j       duet_secure_fault

.Lthread:
    load_address a0, duet_coprocessors
    s32i    a1, a0, 4
    mov     a1, a0
    keep_registers s32i
    give_coprocessors_to_thread

    load_address a2, duet_cpu
    set_flag a2, COPROCESSORS_TAKEN
    restore_sr SR_EXCCAUSE, a2, GUEST_EXCCAUSE, a3
    l32i    a3, a2, GUEST_EPC1
    xsr.epc1 a3
    wsr     a3, SR_EPC(TOP_LEVEL)
    rsr.ps  a3
    addi    a3, a3, -PS_EXCM
    wsr     a3, SR_EPS(TOP_LEVEL)
    keep_registers l32i
    l32i    a1, a1, 4
    rsr.excsave2 a0
    rfi     TOP_LEVEL
end duet_monitor_coprocessor_trap

/*
 * Makes the guest's state resident.
 * Finds:  interrupts masked; a1 = &duet_cpu.
 * Leaves: CPENABLE open; a1 unchanged. Changes a2 to a9.
 */
function duet_monitor_return_coprocessors
    movi    a4, 0
    s32i    a4, a1, COPROCESSORS_TAKEN
    mov     a9, a0
    load_address a1, duet_coprocessors
    load_address a2, duet_guest_coprocessors
    call0   duet_port_exchange_coprocessors
    load_address a1, duet_cpu
    jx      a9
end duet_monitor_return_coprocessors

/* For duet_monitor_wipe, in the lender. The next resumption loads the zeros that this leaves. */
function duet_monitor_wipe_coprocessors
    mov     a9, a0
    mov     a10, a1

    /* The board's macro may touch any coprocessor, so meanwhile they hold nobody's state. */
    rsil    a2, DUET_KERNEL_INTLEVEL
    load_address a1, duet_coprocessors
    movi    a2, 0
    movi    a4, 0
    call0   duet_port_exchange_coprocessors
    load_address a1, duet_cpu
    set_flag a1, COPROCESSORS_TAKEN
    movi    a2, 0
    s32i    a2, a1, GUEST_EPC1
    s32i    a2, a1, GUEST_EXCCAUSE
    mov     a1, a10
    undeclared_begin
    board_wipe_custom_state a2
    undeclared_end
    set_cpenable DUET_CP_CLOSED, a3
    rsil    a3, THREAD_INTLEVEL

    movi    a2, 0
    load_address a3, duet_guest_coprocessors
    addi    a4, a3, 4 * DUET_TIE_WORDS(DUET_CP_STATE_SIZE)
1:  s32i    a2, a3, 0
    addi    a3, a3, 4
    bne     a3, a4, 1b
    jx      a9
end duet_monitor_wipe_coprocessors

    .bss
    .balign 4
duet_guest_coprocessors:
    .space  4 * DUET_TIE_WORDS(DUET_CP_STATE_SIZE)
#endif
