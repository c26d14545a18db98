/* SPDX-License-Identifier: Apache-2.0 */
/* What the Xtensa port offers to a kernel and to the monitor, and what it asks of each world. */
#ifndef DUET_XTENSA_PORT_H
#define DUET_XTENSA_PORT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include <duet/context.h>
#include <duet/irq.h>

#include "world.h"

struct duet_vector {
    duet_irq_handler_t handler;
    void *argument;
};

/* It lies directly above the interrupt stack, so one pointer serves as both. */
struct duet_cpu {
    struct duet_context *current;
    struct duet_context *next;      /* takes over when the lock or the outermost handler ends */
    uint32_t enabled;               /* this world's enabled lines */
    uint32_t enabled_at[TOP_LEVEL]; /* the same, for each level from 1 */
    /* Indexed by the leading zeros of the pending lines; the last serves "none". */
    struct duet_vector vectors[33];
} __attribute__((aligned(16)));

extern struct duet_cpu duet_cpu;

/* Masks this world's interrupts and returns the PS to restore. */
static inline uint32_t duet_port_lock(void)
{
    uint32_t ps;

    __asm__ volatile("rsil %0, %1" : "=r"(ps) : "i"(DUET_KERNEL_INTLEVEL) : "memory");
    return ps;
}

/* Ends a lock without a thread switch. */
static inline void duet_port_unlock(uint32_t ps)
{
    __asm__ volatile("wsr.ps %0; rsync" : : "r"(ps) : "memory");
}

/* The same in fewer bytes, for a caller that is known to be a thread without a lock of its own. */
static inline void duet_port_unlock_thread(void)
{
    uint32_t ps;

    __asm__ volatile("rsil %0, %1" : "=r"(ps) : "i"(THREAD_INTLEVEL) : "memory");
}

static inline uint32_t duet_port_ps(void)
{
    uint32_t ps;

    __asm__ volatile("rsr.ps %0" : "=r"(ps));
    return ps;
}

/* Whether `ps` is that of a thread with its interrupts unlocked. */
static inline bool duet_port_is_thread(uint32_t ps)
{
    /* Leaving out S-World's INTLEVEL bit makes the test two instructions in every world. */
    uint32_t mode;

    __asm__("extui %0, %1, %2, %3"
            : "=r"(mode)
            : "r"(ps), "i"(THREAD_INTLEVEL), "i"(PS_UM_BIT + 1 - THREAD_INTLEVEL));
    return mode == PS_UM >> THREAD_INTLEVEL;
}

/* Unlike __builtin_clz(), defined for 0. */
static inline int32_t duet_port_leading_zeros(uint32_t word)
{
    int32_t zeros;

    __asm__("nsau %0, %1" : "=r"(zeros) : "r"(word));
    return zeros;
}

/*
 * Ends a thread's lock and runs duet_cpu.next. Returns the `result` of the caller's context when
 * the caller runs again.
 */
uint32_t duet_port_switch(uint32_t ps);

/* The same, for a caller who has duet_cpu and its two contexts at hand. */
uint32_t duet_port_switch_to(uint32_t ps, struct duet_cpu *cpu, struct duet_context *current,
                             struct duet_context *next);

/* Ends any lock; a thread also gives way to duet_cpu.next. */
static inline void duet_port_leave(uint32_t ps)
{
    if (duet_port_is_thread(ps)) {
        duet_port_switch(ps);
    } else {
        duet_port_unlock(ps);
    }
}

/* Prepares a zeroed context to call entry(argument), and then finish(), on the given stack. */
void duet_port_context_init(struct duet_context *context, void (*entry)(void *), void *argument,
                            void (*finish)(void), void *stack, size_t size);

/*
 * A context whose limit is this address fails the stack check of every switch away from it. The
 * monitor watches the thread that runs the guest in this way, at no cost to other switches.
 */
#define DUET_PORT_WATCHED ((uint32_t *)&duet_cpu)

/* Called once, with memory set up. Returns as a thread with interrupts on. */
void duet_port_start(void);

/* Only in S-World, once. Programs the MPU from the board's map, for good. */
void duet_port_lock_mpu(void);

/* Writes INTENABLE from duet_cpu.enabled, keeping the other world's lines as they are. */
void duet_port_apply_enabled(void);

/* Prints one line with the formats of duet_panic(), without the C library. */
void duet_port_report(const char *format, ...);

const char *duet_port_cause_name(uint32_t cause);
__attribute__((noreturn)) void duet_port_stack_overflow(const struct duet_context *context);

/* ---- Each world supplies these, as well as its vectors, duet_exit() and duet_sleep(). ---- */

/* Runs before constructors and main(), with interrupts masked. */
void duet_world_start(void);

/* The context being switched out failed its stack check. Runs locked, on the interrupt stack. */
void duet_world_stack_alert(struct duet_context *context);

/*
 * In assembly, and only with mid interrupts: duet_world_restore. One of those is about to return
 * to the thread that it hit. Finds: a1 = &duet_cpu; a4 = the thread. Leaves: as duet_port_restore
 * does, with a1 = the thread's registers.
 */

/* Ends the program after duet_panic() has printed its line. */
__attribute__((noreturn)) void duet_world_abort(void);

#endif
