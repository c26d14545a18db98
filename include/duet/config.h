/* SPDX-License-Identifier: Apache-2.0 */
/* Build-time settings and their defaults. Change them with SETTINGS in duet_add_image(). */
#ifndef DUET_CONFIG_H
#define DUET_CONFIG_H

/* ---- Time ---- */
#ifndef DUET_TICK_HZ /* must divide DUET_TIME_HZ */
#define DUET_TICK_HZ 1000
#endif
#ifndef DUET_ROUND_ROBIN_TICKS /* 0 turns round robin off */
#define DUET_ROUND_ROBIN_TICKS 5
#endif

/* ---- Control blocks for objects that are created without caller memory ---- */
#ifndef DUET_THREADS
#define DUET_THREADS 12
#endif
#ifndef DUET_TIMERS
#define DUET_TIMERS 8
#endif
#ifndef DUET_EVENT_FLAGS
#define DUET_EVENT_FLAGS 8
#endif
#ifndef DUET_MUTEXES
#define DUET_MUTEXES 8
#endif
#ifndef DUET_SEMAPHORES
#define DUET_SEMAPHORES 8
#endif
#ifndef DUET_MEMORY_POOLS
#define DUET_MEMORY_POOLS 4
#endif
#ifndef DUET_MESSAGE_QUEUES
#define DUET_MESSAGE_QUEUES 4
#endif

/* ---- Memory, in bytes; each a multiple of 8 ---- */
#ifndef DUET_DEFAULT_STACK_SIZE
#define DUET_DEFAULT_STACK_SIZE 2048
#endif
#ifndef DUET_STACK_POOL_SIZE
#define DUET_STACK_POOL_SIZE (DUET_THREADS * DUET_DEFAULT_STACK_SIZE)
#endif
#ifndef DUET_DATA_POOL_SIZE /* for the blocks of memory pools and the messages of queues */
#define DUET_DATA_POOL_SIZE 4096
#endif
#ifndef DUET_MAIN_STACK_SIZE /* main(), and later the idle hook; in a TEE also the services */
#define DUET_MAIN_STACK_SIZE 4096
#endif
#ifndef DUET_ISR_STACK_SIZE /* shared by all interrupt levels; a multiple of 16 */
#define DUET_ISR_STACK_SIZE 2048
#endif

/* ---- The thread that runs timer callbacks ---- */
#ifndef DUET_TIMER_PRIORITY
#define DUET_TIMER_PRIORITY osPriorityHigh
#endif
#ifndef DUET_TIMER_STACK_SIZE
#define DUET_TIMER_STACK_SIZE DUET_DEFAULT_STACK_SIZE
#endif

/* ---- Safety classes and thread watchdogs ---- */
#ifndef DUET_IDLE_CLASS /* of the idle hook */
#define DUET_IDLE_CLASS 0
#endif
#ifndef DUET_TIMER_CLASS /* of timer callbacks */
#define DUET_TIMER_CLASS 0
#endif
#ifndef DUET_WATCHDOG_STACK_SIZE /* for osWatchdogAlarm_Handler() */
#define DUET_WATCHDOG_STACK_SIZE DUET_DEFAULT_STACK_SIZE
#endif

/* ---- RPMsg links ---- */
#ifndef DUET_LINK_BUDGET /* the most messages that one interrupt delivers */
#define DUET_LINK_BUDGET 8
#endif
#ifndef DUET_LINK_OVERHEAD /* counts of time charged for entering and leaving that interrupt */
#define DUET_LINK_OVERHEAD 300
#endif
#ifndef DUET_LINK_PRIORITY /* of each link's thread */
#define DUET_LINK_PRIORITY osPriorityHigh
#endif
#ifndef DUET_LINK_STACK_SIZE
#define DUET_LINK_STACK_SIZE DUET_DEFAULT_STACK_SIZE
#endif
#ifndef DUET_RPMSG_CACHED /* 1 calls your cache hooks of <duet/rpmsg.h>, and not Duet's own */
#define DUET_RPMSG_CACHED 0
#endif

/* ---- The cryptography service, in the secure image; see docs/crypto.md ---- */
#ifndef DUET_CRYPTO_GUEST_KEYS /* keys that the guest may hold at once */
#define DUET_CRYPTO_GUEST_KEYS 8
#endif
#ifndef DUET_CRYPTO_GUEST_OPERATIONS /* multi-part operations that it may have open */
#define DUET_CRYPTO_GUEST_OPERATIONS 4
#endif
#ifndef DUET_CRYPTO_BUFFER_SIZE /* bytes that its calls copy in, and out, at a time */
#define DUET_CRYPTO_BUFFER_SIZE 4224
#endif
#ifndef DUET_CRYPTO_GRANTS /* keys that S-World may have granted at once */
#define DUET_CRYPTO_GRANTS 4
#endif
#ifndef DUET_CRYPTO_SECURE_KEYS /* keys that secure threads can always hold */
#define DUET_CRYPTO_SECURE_KEYS 16
#endif
#ifndef DUET_CRYPTO_ARENA_SIZE /* bytes for their keys and their calls in progress */
#define DUET_CRYPTO_ARENA_SIZE 16384
#endif

/* ---- Long services, in the secure image; see docs/long-services.md ---- */
#ifndef DUET_LONG_SERVICE_STACK_SIZE /* bytes, a multiple of 16; all long services share it */
#define DUET_LONG_SERVICE_STACK_SIZE 5120
#endif

/* ---- Secure storage and the guest's update, in the secure image ---- */
#ifndef DUET_STORAGE_ITEM_SIZE /* the largest item, in bytes */
#define DUET_STORAGE_ITEM_SIZE 4096
#endif
#ifndef DUET_STORAGE_GUEST_ITEMS /* the guest's quota, its persistent keys included */
#define DUET_STORAGE_GUEST_ITEMS 32
#endif
#ifndef DUET_STORAGE_GUEST_BYTES
#define DUET_STORAGE_GUEST_BYTES 32768
#endif
#ifndef DUET_STORAGE_SECURE_ITEMS /* S-World's quota */
#define DUET_STORAGE_SECURE_ITEMS 32
#endif
#ifndef DUET_STORAGE_SECURE_BYTES
#define DUET_STORAGE_SECURE_BYTES 32768
#endif
#ifndef DUET_UPDATE_TRIAL_CRASHES /* a guest on trial is given up at this many crashes */
#define DUET_UPDATE_TRIAL_CRASHES 3
#endif
#ifndef DUET_UPDATE_TRIAL_SECONDS /* or if it is not accepted in this time; 0 for no limit */
#define DUET_UPDATE_TRIAL_SECONDS 60
#endif

/* ---- What a fault or a panic prints ---- */
#ifndef DUET_REPORTS /* 0 nothing, 1 a line, 2 also the registers and the stack */
#define DUET_REPORTS 2
#endif

/* ---- S-World's event trace ---- */
#ifndef DUET_TRACE_EVENTS /* how many its buffer holds, at 12 bytes each: a power of two, or 0 */
#define DUET_TRACE_EVENTS 0
#endif
#ifndef DUET_TRACE_WHEN_IDLE /* 1 prints events instead of sleeping; for fast consoles only */
#define DUET_TRACE_WHEN_IDLE 0
#endif

#endif
