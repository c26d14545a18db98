/* SPDX-License-Identifier: Apache-2.0 */
/*
 * S-World's side of the isolation tests. A test runs in the thread that lends the core:
 *
 *     prepare(guest_load);            junk in every register of the guest's
 *     guest_before.a[12] = address;   the operands
 *     play();                         lend the core until the routine ends
 *     ...                             judge guest_after, or how the guest crashed
 */
#ifndef ISOLATION_RIG_H
#define ISOLATION_RIG_H

#include <stddef.h>

#include <cmsis_os2.h>
#include <duet/board.h>
#include <duet/irq.h>
#include <duet/monitor.h>
#include <duet/segments.h>
#include <duet/ssc.h>

#include "check.h"
#include "devices.h"
#include "guest.h"
#include "registers.h"
#include "vectors.h"
#include "witness.h"

#define COUNT(array)    (sizeof(array) / sizeof((array)[0]))
#define ADDRESS(object) ((uint32_t)(uintptr_t)(object))

/* The address of one of S-World's vectors, by Cadence's name for it. */
extern const char duet_vectors[];
#define VECTOR(name) (XCHAL_HAVE_VECBASE * ADDRESS(duet_vectors) + VECTOR_AT(name))

enum {
    SR_ICOUNT = 236,
    PS_RING1 = 1 << PS_RING_SHIFT,
    LOW_SOFTWARE_LINE = 7,
    XS_SENDER = DUET_NORMAL_DEVICES_BASE + 0x1000, /* the guest's end of XS_DOORBELL */
    XS_DOORBELL_LINE = 25,
    DEFAULT_BOUND = 10000,
    NO_GUARD = 1 << 30, /* a bound that no test lasts */
};

enum {
    CAUSE_ILLEGAL = 0,
    CAUSE_DIVIDE = 6,
    CAUSE_PRIVILEGED = 8,
    CAUSE_UNALIGNED = 9,
    CAUSE_BUS = 15,
    CAUSE_FETCH = 20,
    CAUSE_LOAD = 28,
    CAUSE_STORE = 29,
    CAUSE_NO_FPU = 32,
};

/* ---- rig.c ---- */

/* Each test program defines this. It starts with a booted guest, no tick and no guard. */
void run_tests(void);

/* The rig's SSCs. Each visits in_service and returns SERVED; the second wakes the worker first. */
enum {
    SSC_VISIT = DUET_SSC_USER,
    SSC_SWITCH,
    SSC_NOTHING, /* only returns SERVED */
    SSC_OF_TEST,
    SERVED = 0x600d,
};

/* A word that run.py has put in the guest's store, or `otherwise`. */
uint32_t parameter(uint32_t index, uint32_t otherwise);

void configure(duet_guest_config_t config);
duet_guest_info_t inspect(void);

/* Starts the guest afresh, up to its first dump. */
void start_guest(void);

/* The same, and registers guest_on_interrupt and guest_on_exception. */
void boot(void);

int32_t set_vectors(const void *interrupt, const void *exception);

void prepare(const void *routine);
void prepare_ssc(uint32_t number);

/* duet_call_ns(), with secrets in the lender's registers. */
int play(void);

/* Plays, and checks that the guest crashes so. Boots it again. */
bool check_crash(uint32_t cause, uint32_t pc, uint32_t address);

/* Has a thread of higher priority visit in_worker. Any context. */
void wake_worker(void);

/* ---- expect.c ---- */

extern const struct register_row {
    const char *name;
    uint32_t number, junk, promise;
} registers[SLOTS];

void state_fill(struct state *state, uint32_t first);

/* What guest_after should be: a copy of guest_before, which these and the test adjust. */
extern struct state expected;

void expect_new_guest(void);
void expect_no_change(void);
void expect_ssc(const void *at, int32_t result);
void expect_vector(uint32_t ending, uint32_t cause, const void *at);

/* Compares guest_after with `expected`, by each register's promise, and checks the witnesses. */
bool check_state(void);

/* ---- timers.c: two secure interrupts, each of which visits its witness ---- */

struct timer {
    uint32_t channel, line;
    struct witness *witness;
    uint32_t period;    /* 0: once */
    bool announced;     /* to the guard */
    void (*also)(void); /* called by the handler */
    volatile uint32_t due, served, worst_delay;
};

/* The most delay of an announced timer. Saving the optional registers adds to every path. */
#ifdef DUET_USES_FPU
#define LATEST_HANDLER 500
#else
#define LATEST_HANDLER 200
#endif

/* They are named for their levels on xls-virt. On every core the second is not the lower. */
enum {
    LEVEL2_LINE = 23,
    LEVEL3_LINE = 30,
};
extern struct timer level2, level3;

void timers_init(void);

/* Clears the timer's figures, and has it fire after `delay` more instructions. */
void timer_start(struct timer *timer, uint32_t delay, uint32_t period, void (*also)(void));
void timer_stop(struct timer *timer);

#endif
