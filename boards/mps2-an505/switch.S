/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's entries and exits. */
    .syntax unified
    .thumb

#define XPSR_THUMB          0x01000000
#define EXC_RETURN_HANDLER  0xfffffff1
#define EXC_RETURN_THREAD   0xfffffff9
#define STACK_SEAL          0xfef5eda5

    .macro function name
    .section .text.\name, "ax"
    .global \name
    .type \name, %function
\name:
    .endm

/* Finds the reset state, with the stack pointer loaded from the vector table. */
function reset
    movs    r0, #0
    b       world_start

/* Finds a fault's entry state. Passes on EXC_RETURN and the secure stack pointer. */
function fault_entry
    mov     r0, lr
    mov     r1, sp
    b       fault_handler

/*
 * Finds Handler mode, r0 an argument, r1 a function, r2 an active exception's number or 0.
 * Ends the current exception, and calls the function on an empty stack as that exception's
 * handler or, for 0, in Thread mode.
 */
function leave_exception
    ldr     r3, =__stack_top - 32
    mov     sp, r3
    bic     r1, r1, #1
    orr     r3, r2, #XPSR_THUMB
    str     r0, [sp]
    strd    r1, r3, [sp, #24]
    cmp     r2, #0
    ite     eq
    ldreq   lr, =EXC_RETURN_THREAD
    ldrne   lr, =EXC_RETURN_HANDLER
    bx      lr

/*
 * Finds Thread mode with interrupts masked, r0 N-World's argument, r1 its entry point.
 * Leaves N-World running, with no secure value in a register. The secure stack holds only a seal,
 * which makes a forged function or exception return into S-World fault.
 */
function enter_normal
    ldr     r2, =__stack_top
    mov     sp, r2
    ldr     r2, =STACK_SEAL
    mov     r3, r2
    push    {r2, r3}
    bic     r1, r1, #1
    .irp    register, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12, lr
    mov     \register, #0
    .endr
    msr     apsr_nzcvqg, r2
    cpsie   i
    bxns    r1
