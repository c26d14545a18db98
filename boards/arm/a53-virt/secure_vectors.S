/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's entries and exits, all at EL3. */
#include "vectors.inc"

/* Little-endian, MMU and data cache off, instruction cache and stack alignment check on. */
#define SCTLR 0x30c51838

/* Finds the reset state. */
    .section .start, "ax"
    .global reset
reset:
    ldr     x1, =SCTLR
    msr     sctlr_el3, x1
    adr     x1, vectors
    msr     vbar_el3, x1
    isb
    empty_stack
    b       world_start

    .balign 0x800
vectors:
    branch_vectors 8, panic
    .balign 0x80
    serve   secure_trap
    branch_vectors 1, panic
    .balign 0x80
    .global doorbell_vector
doorbell_vector:
    serve   secure_interrupt
    branch_vectors 5, panic

/* Finds an exception that S-World caused, or one that is not routed to EL3. */
panic:
    empty_stack
    mrs     x0, esr_el3
    mrs     x1, elr_el3
    b       secure_panic

/*
 * Finds x0 N-World's argument, and ELR and SPSR set.
 * Leaves N-World running, with no secure value in a register and the secure stack empty.
 */
    .global enter_normal
enter_normal:
    empty_stack
    .irp    n, 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30
    mov     x\n, xzr
    .endr
    eret
