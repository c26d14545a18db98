/* SPDX-License-Identifier: Apache-2.0 */
/* A new thread looks like one that was preempted before its first instruction. */
#include "locals.h"
#include "port.h"

void duet_port_resume_preempted(void);
void duet_port_thread_start(void);

void duet_port_context_init(struct duet_context *context, void (*entry)(void *), void *argument,
                            void (*finish)(void), void *stack, size_t size)
{
    struct duet_registers *registers = &context->registers;
    char *top = (char *)stack + size;

    if (duet_locals_create) {
        top = context->locals = duet_locals_create(stack, size);
    }
    context->resume = duet_port_resume_preempted;
    context->resume_ps = PS_LOCKED;
    context->limit = stack;
    *context->limit = (uintptr_t)stack;
    registers->a[0] = (uintptr_t)finish;
    registers->a[1] = (uintptr_t)top & ~(uintptr_t)15;
    registers->a[2] = (uintptr_t)argument;
    registers->pc = (uintptr_t)entry;
    registers->ps = PS_PREEMPTED;
#ifdef __XTENSA_WINDOWED_ABI__
    /* A windowed function can only be called, not jumped to. */
    registers->a[3] = (uintptr_t)entry;
    registers->pc = (uintptr_t)duet_port_thread_start;
#endif
#ifdef DUET_KEEPS_CPENABLE
    registers->optional.cpenable = DUET_CP_CLOSED;
#endif
#ifdef DUET_KEEPS_ATOMCTL
    registers->optional.atomctl = ATOMCTL_DEFAULT;
#endif
}
