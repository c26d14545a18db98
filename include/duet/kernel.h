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

/* Something that is to be done at a deadline. */
struct duet_entry {
    struct duet_link link;       /* next is NULL while it is in no list */
    struct duet_link *moving_in; /* its list, until it has come to rest there */
    void (*run)(struct duet_entry *entry, int32_t priority);
    uint64_t deadline __attribute__((packed, aligned(4))); /* in ticks */
};

struct duet_section {
    struct duet_link link;
    union duet_thread *thread;
};

struct duet_watchdog {
    struct duet_entry entry;
    union duet_thread *thread; /* NULL until it is first fed */
};

struct duet_flags_request {
    uint32_t wanted, options;
};

struct duet_message_request {
    void *data;
    uint8_t *priority_out; /* a receiver's, or NULL */
    uint8_t priority;      /* a sender's */
};

typedef union duet_thread {
    struct duet_context context;
    struct {
        struct duet_object object;
        uint32_t result;
        union duet_thread *above, *below; /* in the scheduler; below is NULL unless it is there */
        int32_t rank;                     /* what it is scheduled by */
        uint8_t state;
        uint8_t base_priority; /* without inheritance */
        uint8_t lock;          /* the rank that it has by the scheduler's lock, or 0 */
        uint8_t sections;      /* how many it is in */
        struct duet_entry timeout;
        uint8_t ceiling, loan; /* the ranks that it has by its sections and by a helper, or 0 */
        uint8_t doomed;        /* it is being helped so as to be terminated */
        uint32_t stamp;        /* when it was put ahead of its equals, or 0 */
        uint32_t slice;        /* ticks of its round-robin turn that it has used */
        uint32_t epoch;        /* when that last grew */
        struct duet_ranks *waiters; /* the list that it waits in */
        union {
            struct duet_flags_request flags;
            struct duet_message_request message;
            struct duet_section section; /* that it wakes in */
        } request;
        uint32_t flags;
        struct duet_ranks mutexes, joiners;
        struct duet_watchdog watchdog;
        uint32_t affinity;
        uint32_t *stack;
        uint32_t stack_size;
    };
    /* Double-precision registers need 8-byte alignment. Caller memory may have only 4. */
    uint8_t room[sizeof(struct duet_context) + __alignof__(struct duet_context) - 4];
} duet_thread_cb_t;

typedef struct duet_timer {
    struct duet_object object;
    struct duet_entry entry;
    osTimerFunc_t function;
    void *argument;
    uint32_t period;
} duet_timer_cb_t;

typedef struct duet_mutex {
    struct duet_object object;
    union duet_thread *owner;
    uint32_t depth;
    struct duet_place place; /* among its owner's, by the priority that it passes on */
} duet_mutex_cb_t;

typedef struct duet_semaphore {
    struct duet_object object;
    uint32_t count, limit;
} duet_semaphore_cb_t;

typedef struct duet_event_flags {
    struct duet_object object;
    uint32_t flags;
    uint32_t wanted;       /* all that waiters wait for, and perhaps more */
    uint32_t still_wanted; /* the same, as the present walk finds it */
    uint32_t fresh;        /* set since that walk began */
    uint32_t walks;        /* how many have begun */
    struct duet_entry walk;
    uint64_t set_at __attribute__((packed, aligned(4))); /* the tick of the latest set */
} duet_event_flags_cb_t;

typedef struct duet_memory_pool {
    struct duet_object object;
    void *first_free;
    uint32_t used;
    uint8_t *memory;
    uint32_t size, bytes, capacity;
} duet_memory_pool_cb_t;

typedef struct duet_message_queue {
    struct duet_memory_pool blocks;
    struct duet_ranks messages;
    uint32_t message_size;
    uint32_t short_words; /* the size in words if a copy may be made masked, or 0 */
    uint32_t in_transit;  /* blocks that are being filled or emptied */
} duet_message_queue_cb_t;

/** The bytes of mp_mem for `count` blocks of `size` bytes. */
#define DUET_MEMORY_POOL_SIZE(count, size) ((count) * (((size) + 3U) / 4U * 4U))

/** The bytes of mq_mem for `count` messages of `size` bytes. */
#define DUET_MESSAGE_QUEUE_SIZE(count, size) \
    DUET_MEMORY_POOL_SIZE(count, sizeof(struct duet_place) + (size))

#endif
