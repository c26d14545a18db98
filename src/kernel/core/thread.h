/* SPDX-License-Identifier: Apache-2.0 */
/* What a thread is. The context of main() serves as the idle thread. */
#ifndef DUET_KERNEL_THREAD_H
#define DUET_KERNEL_THREAD_H

#include <duet/kernel.h>

#include "list.h"

typedef union duet_thread thread_t;

_Static_assert(offsetof(thread_t, stack_size) < offsetof(struct duet_context, resume) &&
                   offsetof(thread_t, result) == offsetof(struct duet_context, result),
               "a thread's members must fit the room that its context leaves");

/* A thread that has begun a wait is still scheduled until it has found its place in the lists. */
enum state {
    STATE_READY,
    STATE_SUSPENDED,
    STATE_ENDED,
    STATE_PARKED,  /* one of the kernel's own, with nothing to do */
    STATE_CLAIMED, /* its wait is being fulfilled, and can no longer fail */
    STATE_DELAYED,
    STATE_FLAGS,
    /* The rest are among the waiters of an object. */
    STATE_WAITING,
    STATE_MUTEX,
    STATE_SENDING,
};

/* What is scheduled above the application's priorities. */
enum {
    RANK_LOCKED = osPriorityISR + 1,
    RANK_ALARM,
    RANK_COUNT,
};

enum {
    FLAG_KERNEL_THREAD = 0x10, /* in object.flags, above the attr_bits */
    STACK_FILL = 0xa5,
};

/* Stacks lie below all variables, which an overflow then does not reach. */
#define STACK __attribute__((section(".bss.duet_stacks")))

/* All threads that have not ended, newest first, by object.listed. The registry guards it. */
extern struct duet_link duet_threads;

ALWAYS_INLINE thread_t *current_thread(void)
{
    return (thread_t *)duet_cpu.current;
}

/* The thread at a link of a list of waiters. */
ALWAYS_INLINE thread_t *thread_at(const struct duet_link *link)
{
    return CONTAINER(link, thread_t, object.place.link);
}

/* With what it inherits. */
ALWAYS_INLINE uint8_t priority_of(const thread_t *thread)
{
    return thread->object.place.priority;
}

/* There is one processor, and 0 stands for any. */
ALWAYS_INLINE bool is_valid_affinity(uint32_t affinity)
{
    return !affinity || (affinity & osThreadProcessor(0));
}

/* Unmasked. Makes one of the kernel's own threads of the caller. */
void duet_thread_adopt_main(void);

/* Unmasked. Makes a parked thread of one that is zero but for its object and its stack. */
void duet_thread_prepare(thread_t *thread, osThreadFunc_t function, void *argument,
                         uint32_t priority, void (*finish)(void));

/* The same for one of the kernel's own, which is all zero and never ends. */
void duet_thread_prepare_own(thread_t *thread, osThreadFunc_t function, const char *name,
                             uint32_t priority, uint32_t safety_class, void *stack,
                             uint32_t stack_size);

#endif
