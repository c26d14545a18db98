/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The kernel's inner interface.
 *
 * There are two locks. Masking interrupts ("masked") covers only steps of constant length. Whatever
 * grows with the number of objects runs under the scheduler's lock ("locked") with interrupts on.
 * Handlers may then still wake threads, but never add to a list of waiters or of timeouts.
 */
#ifndef DUET_KERNEL_INTERNAL_H
#define DUET_KERNEL_INTERNAL_H

#include <duet/kernel.h>

#include "list.h"
#include "port.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define NOINLINE          __attribute__((noinline))

typedef struct duet_thread thread_t;

/* Each is a constant that a branch instruction can compare with directly. */
enum tag {
    TAG_FREE = 0,
    TAG_CLAIMED = 1, /* being set up */
    TAG_TIMER = 7,
    TAG_EVENT_FLAGS = 10,
    TAG_MUTEX = 12,
    TAG_SEMAPHORE = 16,
    TAG_MEMORY_POOL = 32,
    TAG_MESSAGE_QUEUE = 64,
    TAG_THREAD = 128,
};

/* In object.flags, above the attr_bits that the object was made with. */
enum {
    FLAG_POOLED_MEMORY = 0x80, /* its stack or data is from a pool */
    FLAG_KERNEL_THREAD = 0x40,
};

enum state {
    STATE_READY,
    STATE_ENDED,
    /* The rest are blocked. */
    STATE_SUSPENDED,
    STATE_DELAYED,
    STATE_FLAGS,
    STATE_JOINING,
    /* The rest are among an object's waiters. */
    STATE_WAITING,
    STATE_MUTEX,
};

enum {
    PRIORITY_IDLE = 0,
    PRIORITY_KEEPER = osPriorityISR + 1,
    PRIORITY_COUNT,
    RANK_LOCKED = 255,
};

struct duet_kernel {
    osKernelState_t state;
    uint32_t lock_depth;
    uint64_t now; /* in ticks */
    struct duet_link timeouts, timers, deferred, threads;
    /* Set by the first mutex, so that an image without any links none of their code. Locked. */
    void (*inherit)(thread_t *thread);
    void (*release_mutexes)(thread_t *thread);
    thread_t idle;
};

extern struct duet_kernel duet_kernel;

ALWAYS_INLINE thread_t *current_thread(void)
{
    return (thread_t *)duet_cpu.current;
}

ALWAYS_INLINE thread_t *top_thread(void)
{
    return (thread_t *)duet_cpu.next;
}

ALWAYS_INLINE bool in_thread(void)
{
    return duet_port_is_thread(duet_port_ps());
}

ALWAYS_INLINE bool has_tag(const void *id, enum tag tag)
{
    return id && ((const struct duet_object *)id)->tag == tag;
}

/* Lets pending interrupts in, between two masked steps. */
ALWAYS_INLINE void breathe(uint32_t ps)
{
    duet_port_unlock(ps);
    duet_port_lock();
}

ALWAYS_INLINE thread_t *first_waiter(const struct duet_link *waiters)
{
    return CONTAINER(waiters->next, thread_t, link);
}

/* ---- ready.c: which thread runs. All masked, but for the lock and the unlock. ---- */

void duet_ready_init(void);
void duet_ready_add(thread_t *thread);    /* behind its equals */
void duet_ready_remove(thread_t *thread); /* which must not hold the lock */
void duet_ready_rotate(void);             /* the top thread goes behind its equals */
void duet_ready_set_priority(thread_t *thread, uint8_t priority, uint32_t ps); /* with breaks */

/* Whether the top thread keeps the core only by its lock. */
bool duet_ready_is_outranked(void);

ALWAYS_INLINE bool slice_is_over(const thread_t *thread)
{
    return DUET_ROUND_ROBIN_TICKS && thread->slice > DUET_ROUND_ROBIN_TICKS - 1U;
}

/* They nest, and are for threads only. The last unlock gives way to a more urgent thread. */
void duet_scheduler_lock(void);
void duet_scheduler_unlock(void);

/* Masked. Drops one level of the lock, leaving any switch to the caller. */
void duet_scheduler_release(void);

/* Masked. Makes `thread` the next to run if it outranks `top`, the present one. */
ALWAYS_INLINE bool ready_push(thread_t *thread, thread_t *top)
{
    if (thread->rank <= top->rank) {
        return false;
    }
    thread->state = STATE_READY;
    thread->below = top;
    top->above = thread;
    duet_cpu.next = &thread->context;
    return true;
}

/* ---- wait.c: blocking and waking ---- */

/* Whether the current thread may block, if `own_locks` levels of the lock are this call's. */
bool duet_can_wait(uint32_t own_locks);

/*
 * Masked by a thread whose PS was `ps`. Blocks it in `state`, among `waiters` if the state has any,
 * until it is woken or `timeout` ticks have passed. Returns `ps`, for the duet_port_switch() that
 * must follow and that returns the wait's result. A thread that cannot wait times out at once.
 */
uint32_t duet_wait(uint32_t ps, uint32_t timeout, enum state state, struct duet_link *waiters);

/* Masked and locked; ends both. The whole of a wait, which may be one of 0 ticks. */
osStatus_t duet_block(uint32_t ps, uint32_t timeout, enum state state, struct duet_link *waiters);

/* Masked. Takes a blocked thread out of its lists and readies it with `result`. */
void duet_wake(thread_t *thread, uint32_t result);

/* Locked. duet_wake() for a caller that has not masked. */
void duet_wake_locked(thread_t *thread, uint32_t result);

/* duet_wake(), then duet_port_leave(). */
void duet_wake_and_leave(thread_t *thread, uint32_t result, uint32_t ps);

/* Locked. Ends a thread's wait or readiness, so that it is suspended, with a timeout as result. */
void duet_withdraw(thread_t *thread);

/* Masked and locked, with a break. Readies a blocked thread; a wait that it is in times out. */
void duet_interrupt_wait(thread_t *thread, uint32_t ps);

/* Locked. Changes the priority that a thread runs and waits at. */
void duet_set_priority(thread_t *thread, uint8_t priority);

/* Locked. Frees a control block and ends the waits of all its `waiters` with osErrorResource. */
void duet_retire(struct duet_object *object, struct duet_link *waiters);

/* Masked and locked. Puts `timeout` into the sorted `list`, behind those with the same deadline. */
void duet_timeout_insert(struct duet_link *list, struct duet_timeout *timeout, uint32_t ps);

/* duet_wake_and_leave() with its commonest case in line: no timeout, and a switch follows. */
ALWAYS_INLINE void wake_and_leave(thread_t *thread, uint32_t result, uint32_t ps, bool is_waiter)
{
    if (LIKELY(!thread->timeout.link.next && ready_push(thread, top_thread()))) {
        if (is_waiter) {
            list_remove(&thread->link);
        }
        thread->context.result = result;
        duet_port_leave(ps);
    } else {
        duet_wake_and_leave(thread, result, ps);
    }
}

ALWAYS_INLINE struct duet_timeout *first_timeout(const struct duet_link *list)
{
    return CONTAINER(list->next, struct duet_timeout, link);
}

/* Masked. The ticks to a list's first deadline: 0 if it is due, osWaitForever if there is none. */
uint32_t duet_ticks_left(const struct duet_link *list);

/* ---- tick.c and keeper.c: time, and work that handlers hand on ---- */

void duet_tick_start(void);
void duet_keeper_start(void);
void duet_keeper_wake(void); /* masked */

/* Masked. Has deferred->run called, locked, before any application thread runs. */
void duet_defer(struct duet_deferred *deferred);

/* Locked. */
void duet_defer_cancel(struct duet_deferred *deferred);

/*
 * Masked, with breaks. If the caller is a thread, does any work that is pending. That can only be
 * so while it holds the lock, and it must not take what a handler has meant for the waiters.
 */
void duet_settle(struct duet_deferred *deferred, uint32_t ps);

/* ---- object.c and memory.c: creation and deletion ---- */

/* What all the attribute structs begin with. */
struct __attribute__((may_alias)) attributes {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
};

struct pool {
    void *blocks;
    uint16_t size, count;
    uint8_t alignment;
};

#define POOL(name, type, number)       \
    static type name##_blocks[number]; \
    static const struct pool name = {name##_blocks, sizeof(type), number, _Alignof(type)}

/* Returns a zeroed control block with its name and TAG_CLAIMED, or NULL. */
void *duet_object_new(const struct pool *pool, const void *attributes);

/* Makes a control block that has been set up valid, and returns it. */
ALWAYS_INLINE void *object_publish(struct duet_object *object, enum tag tag)
{
    __asm__ volatile("" ::: "memory");
    object->tag = (uint8_t)tag;
    return object;
}

const char *duet_object_name(const void *id, enum tag tag);

/* Begins a call that is for threads only. If the result is osOK, the scheduler is locked. */
osStatus_t duet_object_lock(const void *id, enum tag tag);

/* Ends such a call. */
osStatus_t duet_object_unlock(osStatus_t status);

/* A first-fit pool for stacks and data: 8-byte words, zeroed at first. */
struct arena {
    uint64_t *words;
    uint32_t count;
};

/* Each of up to `blocks` blocks has a header word on top of the `bytes`. */
#define ARENA(name, bytes, blocks)                        \
    static uint64_t name##_words[(bytes) / 8 + (blocks)]; \
    static const struct arena name = {name##_words, (bytes) / 8 + (blocks)}

/* Both lock the scheduler themselves or are atomic. The block is aligned to 8 bytes, or NULL. */
void *duet_arena_allocate(const struct arena *arena, uint32_t size);
void duet_arena_free(const struct duet_object *owner, void *block); /* if it is from a pool */

/* ---- blocks.c: what memory pools and message queues share ---- */

/* `memory` and `memory_size` are the caller's, or NULL and 0. Frees `object` if it fails. */
bool duet_blocks_init(struct duet_blocks *blocks, struct duet_object *object, uint32_t count,
                      uint32_t size, void *memory, uint32_t memory_size);
void *duet_blocks_take(struct duet_blocks *blocks);             /* masked; NULL if none is free */
void duet_blocks_give(struct duet_blocks *blocks, void *block); /* masked */

/* ---- thread.c ---- */

enum {
    STACK_FILL = 0xa5
};

/* Makes a zeroed thread valid and ready. Locked. */
void duet_thread_start(thread_t *thread, osThreadFunc_t function, void *argument, void *stack,
                       uint32_t stack_size, uint8_t priority);

/* ---- Flags ---- */

/* If `*flags` satisfy a wait, clears what it consumes and returns true. Masked. */
ALWAYS_INLINE bool flags_consume(uint32_t *flags, uint32_t wanted, uint32_t options)
{
    uint32_t present = *flags & wanted;

    if (options & osFlagsWaitAll ? present != wanted : !present) {
        return false;
    }
    if (!(options & osFlagsNoClear)) {
        *flags ^= present;
    }
    return true;
}

#endif
