/* SPDX-License-Identifier: Apache-2.0 */
/*
 * S-World's entries and exits.
 *
 * N-World can pile frames on the secure stack, by interrupting the gateway and never returning. So
 * the stack limit is ENTRY_LIMIT except while S-World has work in hand. The pile then overflows
 * when nothing can be lost, and the limit tells whose fault any fault is.
 */
    .syntax unified
    .thumb

#define XPSR_THUMB          0x01000000
#define EXC_RETURN_HANDLER  0xfffffff1
#define EXC_RETURN_THREAD   0xfffffff9
#define STACK_SEAL          0xfef5eda5
#define ENTRY_LIMIT         (__stack_top - 1024)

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

/* Leaves the old limit in r2. */
    .macro open_stack
    mrs     r2, msplim
    ldr     r3, =__stack_limit
    msr     msplim, r3
    .endm

/* Finds an interrupt's entry state, and returns from it. */
    .macro interrupt name, handler
function \name
    open_stack
    push    {r2, lr}
    bl      \handler
    pop     {r2, lr}
    msr     msplim, r2
    bx      lr
    .endm

interrupt tick_vector, secure_tick
interrupt doorbell_vector, doorbell_interrupt

/* Finds a fault's entry state. Passes on EXC_RETURN, the secure stack pointer and its limit. */
function fault_entry
    open_stack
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
    ldr     r2, =ENTRY_LIMIT
    msr     msplim, r2
    bic     r1, r1, #1
    .irp    register, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12, lr
    mov     \register, #0
    .endr
    msr     apsr_nzcvqg, r2
    cpsie   i
    bxns    r1
