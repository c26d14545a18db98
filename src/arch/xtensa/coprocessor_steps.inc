/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The steps from which each world assembles its coprocessor trap; see coprocessor.h. All find this
 * world masked and a1 = &duet_coprocessors.
 * context.inc must be included first.
 */
#define CAUSE_FIRST_COPROCESSOR 32

/* Goes to `otherwise` unless the exception is a coprocessor's. */
.macro require_coprocessor_cause scratch, otherwise
    rsr.exccause \scratch
    srli    \scratch, \scratch, 3
    bnei    \scratch, CAUSE_FIRST_COPROCESSOR / 8, \otherwise
.endm

/* Saves or restores all but a0 of what the other steps change. */
.macro keep_registers access
    .irp n, 2, 3, 4, 5, 6, 7, 8
    .if \n < 5 + XCHAL_SA_NUM_ATMPS
    \access a\n, a1, 4 * \n
    .endif
    .endr
.endm

/* Makes the current thread the holder. */
.macro give_coprocessors_to_thread
    load_address a4, duet_cpu
    l32i    a4, a4, CPU_CURRENT
    addi    a2, a4, CONTEXT_COPROCESSORS
#ifdef DUET_WORLD_SECURE
    l32i    a3, a4, CONTEXT_BORROWED
    movnez  a2, a3, a3
#endif
    call0   duet_port_exchange_coprocessors
.endm
