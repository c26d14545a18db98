/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The monitor's inner interface.
 *
 * Special registers are divided. EPC1, EXCSAVE1, EXCCAUSE, EXCVADDR and DEPC are the guest's:
 * S-World never takes an exception that it returns from, so they need no saving. EPC, EPS and
 * EXCSAVE of levels 2 and up are S-World's, and are scrubbed before the guest runs.
 */
#ifndef DUET_MONITOR_INTERNAL_H
#define DUET_MONITOR_INTERNAL_H

#include <duet/board.h>
#include <duet/monitor.h>
#include <duet/ssc.h>
#include <duet/trace.h>

#include "arch/xtensa/port.h"
#include "leave.h"

/* A single store to this makes a request, so none needs a lock. */
union duet_wishes {
    uint32_t any;
    struct {
        uint8_t start; /* after the stop, if both are wished */
        uint8_t stop;
    };
};

#define WISHES(...) ((union duet_wishes){__VA_ARGS__}.any)

enum {
    START_NOW = 1,
    START_LATER, /* after the countdown; any other wish replaces it */
};

/*
 * It directly follows duet_cpu, so that assembly reaches both through one pointer. The first 64
 * bytes take narrow instructions.
 */
struct duet_monitor {
    union duet_wishes wishes;
    /*
     * An SSC takes its fast exit only if the word here holds its own address. It is the canary
     * while nothing but the service has run. Whatever may have left secure values in special
     * registers, or has something to tell duet_call_ns(), points it at duet_monitor or duet_cpu,
     * neither of which can begin with its own address.
     */
    void *tripwire;

    struct {
        struct duet_context *context; /* the thread in duet_call_ns(), or NULL */
        uint32_t *canary;             /* the lowest word of its stack */
        int outcome;                  /* for duet_call_ns() to return, or 0 */
        int recall;                   /* DUET_NS_RECALLED or 0 */
        void (*resume)(void);         /* the thread's own, while it is switched out */
        uint32_t resume_ps;
        uint64_t time; /* a stopwatch, which runs while it has the core */
    } lender;

    uint64_t countdown;  /* a stopwatch, negative during a back-off or the start of a run */
    uint32_t backoff_us; /* the wait after the next crash, unless the run outlasts the countdown */
    uint32_t awake;      /* 0 if the guest has yielded and has not run since */
    duet_guest_info_t info;
    duet_guest_config_t config;

    uint64_t asleep; /* a stopwatch */
    bool sleeping;

    struct duet_registers guest;
    uint32_t guest_lcount;
    uint32_t exception_vector; /* 0 until the guest has registered one */
    uint32_t interrupt_vector;
    uint32_t lender_sp;
    uint32_t guard_period, guard_grace;
    uint32_t guard_suspects; /* nonzero if the last sample found a mid interrupt waiting */
    void (*services[DUET_SSC_COUNT])(void);
} __attribute__((aligned(16)));

extern struct duet_monitor duet_monitor;

static struct duet_monitor *const monitor = &duet_monitor;

/* After the stores that the lending thread is to find. */
static inline void monitor_trip(void)
{
    __asm__ volatile("" ::: "memory");
    monitor->tripwire = monitor;
}

/* Has duet_call_ns() return `result`. In the lending thread. */
static inline void monitor_conclude(int result)
{
    monitor->lender.outcome = result;
    monitor_trip();
}

/* Whether the lender's stack has not overflowed, and reaches down to `sp`. */
static inline bool monitor_stack_is_sound(uintptr_t sp)
{
    uintptr_t canary = (uintptr_t)monitor->lender.canary;

    return *monitor->lender.canary == canary && sp > canary;
}

/* ---- Assembly ---- */

/* Masked. Runs the guest from duet_monitor.guest and returns a LEAVE_ value, unmasked. */
uint32_t duet_monitor_enter(void);

/* Masked. Waits for a mid interrupt and serves it, or if asked for a low one. Returns masked. */
void duet_monitor_sleep(uint32_t low_wakes);

/* In the lending thread. Resets the registers that duet_monitor.guest does not hold, using it. */
void duet_monitor_wipe(void);

/* Never called: the resume address of the lending thread while it is switched out. */
void duet_monitor_switch_in(void);

/* ---- clocks.c: masked ---- */

/* Starts or stops a stopwatch. Stopped, it holds its total; running, the moment of its zero. */
inline void duet_stopwatch_press(uint64_t *stopwatch)
{
    *stopwatch = duet_time_now() - *stopwatch;
}

/* ---- sleep.c: masked ---- */

/* Calls duet_monitor_sleep(), and keeps the time. */
void duet_monitor_sleep_timed(uint32_t low_wakes);

/* ---- lifecycle.c ---- */

int duet_lifecycle_is_counting_down(void);

/* Masked. Whether a start or a stop has been asked for and can be carried out now. */
static inline __attribute__((always_inline)) bool monitor_is_step_due(void)
{
    return monitor->wishes.any && (monitor->wishes.any != WISHES(.start = START_LATER) ||
                                   !duet_lifecycle_is_counting_down());
}

/* The rest are for the lending thread. This one is called masked, and takes a step that is due. */
void duet_lifecycle_advance(void);

/*
 * Ends the run, or the attempt to begin one, with a DUET_NS_ outcome. After a crash or a violation
 * it does what the settings ask for, which may be to let the guest go on.
 */
void duet_lifecycle_end(uint32_t cause, uint32_t address, int outcome, const char *reason);

/* ---- exception.c ---- */

/* Deals with any LEAVE_ value but LEAVE_INTERRUPT. */
void duet_monitor_handle(uint32_t leave);

/* ---- image.c and verify.c: each returns NULL, or why the image is refused ---- */

struct duet_image_header;

/* Copies the image to the guest's RAM and zeroes the rest. */
const char *duet_image_load(uint32_t *entry);

const char *duet_image_verify_header(const struct duet_image_header *header);
const char *duet_image_verify_loaded(const uint8_t *loaded, uint32_t size);

/* ---- services.c ---- */

void duet_services_init(void);

#endif
