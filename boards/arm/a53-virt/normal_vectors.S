/* SPDX-License-Identifier: Apache-2.0 */
/* A bare-metal N-World's entries, all at EL1. */
#include "vectors.inc"

/* Finds the MMU off, interrupts masked and the restart count in x0. */
    .section .start, "ax"
    .global reset
reset:
    adr     x1, vectors
    msr     vbar_el1, x1
    isb
    empty_stack
    b       world_start

    .balign 0x800
vectors:
    branch_vectors 5, fault
    .balign 0x80
    .global doorbell_vector
doorbell_vector:
    serve   normal_interrupt
    branch_vectors 10, fault

/* Finds any other exception, perhaps with a broken stack. */
fault:
    empty_stack
    b       normal_fault
