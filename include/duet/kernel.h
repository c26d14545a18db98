/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Control blocks and sizes for kernel objects in caller memory (cb_mem, mp_mem and mq_mem in
 * <cmsis_os2.h>). Any world. Only the names that end in _cb_t and the two macros are public. The
 * members, sizes and struct tags are the kernel's own and may change in any release.
 */
#ifndef DUET_KERNEL_H
#define DUET_KERNEL_H

#include <cmsis_os2.h>
#include <duet/config.h>
#include <duet/context.h>

struct duet_timeout {
    struct duet_link link; /* next is NULL while it is in no list */
    uint64_t deadline;     /* in ticks */
};

typedef union duet_thread {
    struct duet_context context;
    struct {
        struct duet_object object;
        uint32_t result;
        struct duet_link *waiters; /* the list that it waits in */
        struct duet_timeout timeout;
        union duet_thread *above, *below; /* on the preemption stack; below is NULL when off it */
        void *request;                    /* what it waits for, on its own stack */
        uint32_t flags;
        uint32_t lock_depth; /* of the scheduler's lock, which only the running thread can hold */
        uint32_t slice;      /* ticks of its round-robin turn that it has used */
        struct duet_mutex *mutexes;
        uint8_t state;
        uint8_t priority;      /* with inheritance */
        uint8_t rank;          /* what it is scheduled by: the priority, or higher under a lock */
        uint8_t base_priority; /* without inheritance */
        struct duet_link joiners;
        union duet_thread *next; /* of all the application's threads */
        uint32_t *stack;
        uint32_t stack_size;
    };
} duet_thread_cb_t;

typedef struct duet_timer {
    struct duet_object object;
    osTimerFunc_t function;
    void *argument;
    struct duet_timeout timeout; /* where a thread has its own */
    uint32_t period;
} duet_timer_cb_t;

typedef struct duet_mutex {
    struct duet_object object;
    union duet_thread *owner;
    struct duet_mutex *next; /* of the same owner */
    uint32_t depth;
} duet_mutex_cb_t;

typedef struct duet_semaphore {
    struct duet_object object;
    uint32_t count, limit;
} duet_semaphore_cb_t;

/* Serving an object's waiters, which a handler leaves to a thread. */
struct duet_deferred {
    struct duet_link link; /* next is NULL while nothing is pending */
    void (*serve)(struct duet_deferred *deferred);
};

typedef struct duet_event_flags {
    struct duet_object object;
    uint32_t flags;
    struct duet_deferred deferred;
} duet_event_flags_cb_t;

typedef struct duet_memory_pool {
    struct duet_object object;
    void *first_free;
    uint8_t *memory;
    uint32_t size, capacity, used;
} duet_memory_pool_cb_t;

struct duet_message {
    struct duet_link link;
    uint32_t priority;
};

typedef struct duet_message_queue {
    struct duet_memory_pool blocks;
    struct duet_link messages;
    uint32_t count, message_size;
    uint32_t version; /* changes whenever `messages` does */
    struct duet_deferred deferred;
} duet_message_queue_cb_t;

/** The bytes of mp_mem for `count` blocks of `size` bytes. */
#define DUET_MEMORY_POOL_SIZE(count, size) ((count) * (((size) + 3U) / 4U * 4U))

/** The bytes of mq_mem for `count` messages of `size` bytes. */
#define DUET_MESSAGE_QUEUE_SIZE(count, size) \
    DUET_MEMORY_POOL_SIZE(count, sizeof(struct duet_message) + (size))

#endif
