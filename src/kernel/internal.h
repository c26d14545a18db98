/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The kernel's inner interface.
 *
 * There are two locks. Masking interrupts ("masked") covers only steps of constant length. Whatever
 * grows with the number of objects runs under the scheduler's lock ("locked") with interrupts on.
 * Handlers may then still wake threads, but never add to a list of waiters or of timeouts.
 *
 * Code that only threads reach uses mask() and unmask(), which do not nest. Code that handlers
 * reach too carries the caller's PS.
 */
#ifndef DUET_KERNEL_INTERNAL_H
#define DUET_KERNEL_INTERNAL_H

#include <duet/kernel.h>

#include "list.h"
#include "port.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define NOINLINE          __attribute__((noinline))

/* A shortcut does in fewer instructions what the general path would. A build for size has none. */
#ifdef __OPTIMIZE_SIZE__
#define SHORTCUT(condition) (false && (condition))
#define SLOW_PATH
#define FLATTEN
#define SIZE_NOINLINE NOINLINE
#else
#define SLOW_PATH           NOINLINE /* so that the shortcut beside it need not save its registers */
#define SHORTCUT(condition) LIKELY(condition)
#define FLATTEN             __attribute__((flatten)) /* for the longest masked step */
#define SIZE_NOINLINE
#endif

typedef union duet_thread thread_t;

_Static_assert(offsetof(thread_t, stack_size) < offsetof(struct duet_context, resume) &&
                   offsetof(thread_t, result) == offsetof(struct duet_context, result),
               "a thread's members must fit the room that its context leaves");
_Static_assert(offsetof(thread_t, timeout) == offsetof(struct duet_timer, timeout),
               "a timeout leads to its owner's tag, whichever the owner is");

/* Each is a constant that a branch instruction can compare with directly. */
enum tag {
    TAG_FREE = 0,
    TAG_THREAD = 6,
    TAG_TIMER = 7,
    TAG_EVENT_FLAGS = 8,
    TAG_MUTEX = 10,
    TAG_SEMAPHORE = 12,
    TAG_MEMORY_POOL = 32,
    TAG_MESSAGE_QUEUE = 64,
};

/* In object.flags, above the attr_bits that the object was made with. */
enum {
    FLAG_POOLED_MEMORY = 0x10, /* its stack or data is from a pool */
    FLAG_KERNEL_THREAD = 0x20,
};

enum state {
    STATE_READY,
    STATE_ENDED,
    /* The rest are blocked. */
    STATE_SUSPENDED,
    STATE_DELAYED,
    STATE_FLAGS,
    /* The rest are in a list of waiters. */
    STATE_WAITING,
    STATE_MUTEX,
};

enum {
    PRIORITY_IDLE = 0,
    PRIORITY_KEEPER = osPriorityISR + 1,
    PRIORITY_COUNT,
    RANK_LOCKED = PRIORITY_COUNT,
    STACK_FILL = 0xa5,
};

struct duet_kernel {
    osKernelState_t state;
    uint64_t now; /* in ticks */
    struct duet_link timeouts, deferred;
    thread_t *threads;
};

extern struct duet_kernel duet_kernel;

/* The context of main() serves as the idle thread. */
ALWAYS_INLINE thread_t *current_thread(void)
{
    return (thread_t *)duet_cpu.current;
}

ALWAYS_INLINE thread_t *top_thread(void)
{
    return (thread_t *)duet_cpu.next;
}

ALWAYS_INLINE thread_t *thread_at(const struct duet_link *link)
{
    return CONTAINER(link, thread_t, object.link);
}

ALWAYS_INLINE bool in_thread(void)
{
    return duet_port_is_thread(duet_port_ps());
}

ALWAYS_INLINE bool has_tag(const void *id, enum tag tag)
{
    return id && ((const struct duet_object *)id)->tag == tag;
}

ALWAYS_INLINE void mask(void)
{
    duet_port_lock();
}

ALWAYS_INLINE void unmask(void)
{
    duet_port_unlock_thread();
}

/* Lets pending interrupts in, between two masked steps of a thread. */
ALWAYS_INLINE void breathe(void)
{
    unmask();
    mask();
}

/* ---- ready.c: which thread runs. All masked. ---- */

void duet_ready_init(void);
void duet_ready_add(thread_t *thread);    /* behind its equals */
void duet_ready_remove(thread_t *thread); /* which is not the top */

/* Ends the top thread's lock, and replaces it if it has blocked, had its turn or is outranked. */
void duet_ready_review(void);

/* Locked, with breaks. For a thread in any state. */
void duet_ready_set_priority(thread_t *thread, uint32_t priority);

/* The highest priority in the queues. */
uint32_t duet_ready_best_queued(void);

/* A thread whose slice has reached this goes behind its equals. */
#define FULL_SLICE (DUET_ROUND_ROBIN_TICKS ? DUET_ROUND_ROBIN_TICKS : 1U)

/* Makes `thread` the next to run if it outranks `top`, the present one. */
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

/* duet_port_leave() after `thread` has been pushed. */
ALWAYS_INLINE void leave_for(thread_t *thread, uint32_t ps)
{
    if (duet_port_is_thread(ps)) {
        duet_port_switch_to(ps, &duet_cpu, duet_cpu.current, &thread->context);
    } else {
        duet_port_unlock(ps);
    }
}

/* ---- call.c: how calls begin and end ---- */

/*
 * The scheduler's lock nests. For a handler both do nothing, and the lock returns 0. The last
 * unlock gives way to a more urgent thread. It returns `result`.
 */
int duet_scheduler_lock(void);
uint32_t duet_scheduler_unlock(uint32_t result);

/* For a thread. Drops one level of the lock, and returns masked with the PS for the switch. */
uint32_t duet_scheduler_release(void);

/* Locks, and checks a call that is for threads only. Whatever the status, finish() follows. */
osStatus_t duet_begin(const void *id, enum tag tag);

ALWAYS_INLINE osStatus_t finish(osStatus_t status)
{
    return (osStatus_t)duet_scheduler_unlock((uint32_t)status);
}

ALWAYS_INLINE void *finish_with(void *result)
{
    return (void *)(uintptr_t)duet_scheduler_unlock((uintptr_t)result);
}

/* Masked by a caller whose PS was `ps`. Unmasks, gives way if it is a thread, returns `result`. */
uint32_t duet_leave(uint32_t result, uint32_t ps);

/* The check of a question that is for threads only. */
ALWAYS_INLINE bool may_ask(const void *id, enum tag tag)
{
    return in_thread() && has_tag(id, tag);
}

/* ---- wait.c: blocking and waking ---- */

/* Whether the current thread may block, given that this call holds no lock. */
ALWAYS_INLINE bool can_wait(void)
{
    return !current_thread()->lock_depth && current_thread()->below;
}

/*
 * Masked by a thread. Blocks it in `state`, in `waiters` unless that is NULL, until it is woken or
 * `timeout` ticks have passed. Returns the argument for the duet_port_switch() that must follow,
 * which returns the wait's result. A thread that cannot wait times out at once.
 */
uint32_t duet_wait(struct duet_link *waiters, uint32_t timeout, enum state state, void *request);

/* Locked by a thread. Trades that lock for the whole of such a wait. */
uint32_t duet_block(struct duet_link *waiters, uint32_t timeout, enum state state, void *request);

/* Takes a blocked thread out of its lists and readies it with `result`. Masks by itself. */
void duet_wake(thread_t *thread, uint32_t result);

/* Locked. Wakes every thread in a list that handlers do not touch. */
void duet_wake_all(struct duet_link *waiters, osStatus_t result);

/* Locked; returns unmasked. Suspends a thread, and a wait that it is in has then timed out. */
void duet_withdraw(thread_t *thread);

/* Locked; returns unmasked. Readies a blocked thread, and a wait that it is in times out. */
void duet_interrupt_wait(thread_t *thread);

/* Locked. Gives a thread, if any, the priority that is its due, and passes a change on. */
void duet_update_priority(thread_t *thread);

/* Masked. The shortcut of duet_wake(), for a thread that has no timeout and is to run next. */
ALWAYS_INLINE bool wake_on_top(thread_t *thread, uint32_t result)
{
    if (thread->timeout.link.next || !ready_push(thread, top_thread())) {
        return false;
    }
    thread->result = result;
    return true;
}

/* ---- timeout.c ---- */

/* Masked and locked, with breaks. Puts `timeout` in a sorted list, behind equal deadlines. */
void duet_timeout_insert(struct duet_link *list, struct duet_timeout *timeout);

/* Masked. The ticks to the first deadline: 0 if it is due, osWaitForever if there is none. */
uint32_t duet_ticks_left(void);

/* Masked. Wakes the keeper if a deadline is due. */
void duet_timeout_check(void);

/* The thread that a link of a list of timeouts is part of. It may be a timer instead. */
ALWAYS_INLINE thread_t *timeout_owner(const struct duet_link *link)
{
    return CONTAINER(link, thread_t, timeout.link);
}

/* ---- tick.c and keeper.c: time, and work that handlers hand on ---- */

extern thread_t duet_keeper;

void duet_tick_start(void);
void duet_keeper_start(void);

/* Masked. Readies one of the kernel's own threads if it is parked. */
void duet_rouse(thread_t *thread);

/* Locked by such a thread; ends the lock. */
ALWAYS_INLINE void park(void)
{
    duet_block(NULL, osWaitForever, STATE_SUSPENDED, NULL);
}

/*
 * Masked and locked, with breaks. Has the waiters of an object that has changed served: at once if
 * the caller is a thread, else before any application thread runs.
 */
void duet_defer(struct duet_object *object, struct duet_deferred *deferred, uint32_t ps);

/*
 * Masked and locked, with breaks. If the caller is a thread, does all work that is pending. A
 * thread that has held the lock meanwhile must not take what a handler has meant for the waiters.
 */
void duet_settle(uint32_t ps);

/* ---- object.c and memory.c: creation and deletion ---- */

/* What all the attribute structs begin with. Memory pools and message queues also have data. */
struct __attribute__((may_alias)) attributes {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *data;
    uint32_t data_size;
};

struct pool {
    void *blocks;
    uint32_t size, count, alignment;
    enum tag tag;
};

#define POOL(name, type, number, tag)  \
    static type name##_blocks[number]; \
    static const struct pool name = {name##_blocks, sizeof(type), number, _Alignof(type), tag}

/*
 * Returns a zeroed control block with its tag, name and empty list, or NULL. `attributes` is any of
 * the standard's attribute structs, or NULL.
 */
void *duet_object_new(const void *attributes, const struct pool *pool);

/* Ends the waits on an object and frees it, with any data. Not for threads. */
osStatus_t duet_object_delete(void *id, enum tag tag);

const char *duet_object_name(const void *id, enum tag tag);

/* A first-fit pool for stacks and data: 8-byte words, zeroed at first. */
struct arena {
    uint64_t *words;
    uint32_t count;
};

/* Each of up to `blocks` blocks has a header word on top of the `bytes`. */
#define ARENA(name, bytes, blocks)                        \
    static uint64_t name##_words[(bytes) / 8 + (blocks)]; \
    static const struct arena name = {name##_words, (bytes) / 8 + (blocks)}

/* Returns a block for `owner` that is aligned to 8 bytes, or NULL. */
void *duet_arena_allocate(struct duet_object *owner, uint32_t size, const struct arena *arena);

/* Frees a control block, and `memory` if that came from duet_arena_allocate(). */
void duet_object_free(struct duet_object *object, void *memory);

/* ---- blocks.c: what memory pools and message queues share ---- */

typedef struct duet_memory_pool blocks_t;

/* duet_object_new() with data. `attributes` is that of a memory pool or a message queue. */
void *duet_blocks_new(uint32_t count, uint32_t size, const void *attributes,
                      const struct pool *pool);
void *duet_blocks_take(blocks_t *blocks);             /* masked; NULL if none is free */
void duet_blocks_give(blocks_t *blocks, void *block); /* masked */

/* ---- thread.c, thread_control.c ---- */

/* Locked. Sets one of the kernel's own threads up, and readies it. */
void duet_kernel_thread_start(thread_t *thread, osThreadFunc_t function, const char *name,
                              uint32_t priority, void *stack, uint32_t stack_size);

/* duet_begin() for a call that takes the core from a thread, which may be the caller. */
osStatus_t duet_begin_to_stop(thread_t *thread);

/* ---- Reached only if such an object exists, so an image without any links none of it ---- */

/* Locked. Gives up the mutexes of a thread that is ending. */
__attribute__((weak)) void duet_mutex_abandon(thread_t *thread);

/* Masked and locked, with breaks. Hands a timer that is due to the timer thread. */
__attribute__((weak)) void duet_timer_expire(struct duet_timer *timer);

/* ---- Flags ---- */

struct flags_request {
    uint32_t flags, options;
};

/* If `*flags` satisfy a request, clears what it consumes and returns true. Masked. */
inline bool duet_flags_consume(uint32_t *flags, const struct flags_request *request)
{
    uint32_t present = *flags & request->flags;

    if (request->options & osFlagsWaitAll ? present != request->flags : !present) {
        return false;
    }
    if (!(request->options & osFlagsNoClear)) {
        *flags ^= present;
    }
    return true;
}

#endif
