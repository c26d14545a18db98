/* SPDX-License-Identifier: Apache-2.0 */
/* Running and managing the guest. All of this is for S-World. */
#ifndef DUET_MONITOR_H
#define DUET_MONITOR_H

#include <stdbool.h>
#include <stdint.h>

#include <duet/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Lending the core ---- */

/** Why duet_call_ns() returned. */
enum {
    DUET_NS_IDLE = 1,    /* the guest has nothing to do until its next interrupt */
    DUET_NS_RECALLED,    /* duet_ns_recall() */
    DUET_NS_STOPPED,     /* no guest is running, and none is due to start */
    DUET_NS_BACKING_OFF, /* a restart is due later */
    /* Each of these is returned once, when a run ends or fails to begin. */
    DUET_NS_EXITED,   /* the guest called duet_exit() */
    DUET_NS_CRASHED,  /* it faulted, or reported a crash itself */
    DUET_NS_VIOLATED, /* the guard ended it */
    DUET_NS_REFUSED,  /* its image is not acceptable */
};

/**
 * Lends the calling thread's time to N-World, loading the guest first if a start is due, as one is
 * after reset. The guest runs at the caller's priority and is preempted like the caller, without
 * this returning. Services, loading and the guest hooks run on the caller's stack. The caller
 * cannot be terminated meanwhile.
 *
 * From a thread, or from main() where there is no kernel. Returns a DUET_NS_ value;
 * DUET_ERROR_CONTEXT from an ISR or with interrupts or the scheduler locked; DUET_ERROR_BUSY if
 * another call is in progress.
 */
int duet_call_ns(void);

/**
 * Makes the present duet_call_ns(), or else the next, return before the guest runs again. A service
 * that is in progress finishes first. Any context.
 */
void duet_ns_recall(void);

/** Whether duet_call_ns() would find something to do. Any context. */
bool duet_ns_has_work(void);

/**
 * Unless duet_ns_has_work(), sleeps until either world has an interrupt. No thread of the same or a
 * lower priority runs meanwhile, so this is for the lowest. Contexts and errors as for
 * duet_call_ns(); otherwise DUET_OK.
 */
int duet_ns_wait(void);

/**
 * Counts of duet_time_count() that N-World has had since reset: all the time in which a thread
 * inside duet_call_ns() had the core, with any mid interrupts that hit it. Any context.
 */
uint64_t duet_ns_time(void);

/** Counts since reset. Together they make duet_time_now(). */
typedef struct {
    uint64_t secure;
    uint64_t normal; /* duet_ns_time() */
    uint64_t asleep; /* in duet_sleep() or duet_ns_wait(), with the handlers that ended them */
} duet_cpu_time_t;

/** Tells where the core's time has gone. Any context. */
void duet_cpu_time(duet_cpu_time_t *time);

/**
 * Raises a low software interrupt for the guest. Any context. Returns DUET_OK, or
 * DUET_ERROR_PARAMETER for any other line.
 */
int duet_ns_interrupt(uint32_t line);

/* ---- The guest's life cycle ---- */

/** A guest image that has been copied to the guest's RAM and has not run yet. */
typedef struct {
    const uint8_t *loaded; /* header, body and protected trailer, as they will run */
    uint32_t loaded_size;
    const uint8_t *trailer; /* what follows them in the store: unprotected TLVs, unchecked */
    uint32_t trailer_room;  /* bytes from there to the end of the store */
} duet_guest_image_t;

typedef enum {
    DUET_GUEST_DEFAULT,
    DUET_GUEST_CONTINUE, /* only for violations: serve the interrupt, then let the guest go on */
    DUET_GUEST_RESTART,
    DUET_GUEST_STOP,
} duet_guest_action_t;

/** A zero member selects its default. */
typedef struct {
    duet_guest_action_t on_crash;     /* default: stop */
    duet_guest_action_t on_violation; /* default: count */
    /*
     * The longest that the guest can delay a mid interrupt that no timer has announced (see
     * <duet/guard.h>), in counts of duet_time_count(); from 2,000 to 2^30, default 10,000. A guest
     * that masks for less than an eighth of it is never in violation.
     */
    uint32_t guard_bound;
    /*
     * The first restart is immediate. Further ones wait backoff_first_us, doubling up to
     * backoff_limit_us, until a run lasts that long. Defaults: 1 ms and 1 s.
     */
    uint32_t backoff_first_us, backoff_limit_us;
    /*
     * Called before each start, after the check of <duet/services/verify.h> if that is linked.
     * Returns NULL to accept the image, or the reason to refuse it.
     */
    const char *(*verify)(const duet_guest_image_t *image);
    bool quiet; /* print nothing when a run ends */
} duet_guest_config_t;

/**
 * Replaces all the settings with a copy of `config`. Any context. Returns DUET_OK; or
 * DUET_ERROR_PARAMETER, with no change, for NULL, a setting out of range, `on_crash` of
 * DUET_GUEST_CONTINUE, or a first back-off above the limit.
 */
int duet_guest_configure(const duet_guest_config_t *config);

/*
 * These three may be called from any context. They take effect inside duet_call_ns(), after any
 * service in progress and before the guest runs another instruction.
 */

/** Starts a guest that is not running, without a back-off. */
void duet_guest_start(void);

/** Stops the guest, and cancels a start that is due. */
void duet_guest_stop(void);

/** Stops the guest and starts it afresh. */
void duet_guest_restart(void);

/**
 * Has later starts take their image from these bytes in place of the region GUEST_STORE. They may
 * change at any time, as it is the copy that is verified. The update service, if linked, uses its
 * own slots instead. Any context. Returns DUET_OK, or DUET_ERROR_PARAMETER if they are fewer than a
 * header, wrap, or overlap the guest's RAM.
 */
int duet_guest_set_store(const void *base, uint32_t size);

/* Causes of a crash besides the values of EXCCAUSE. */
enum {
    DUET_CAUSE_DEBUG = 64, /* a breakpoint, or a single step */
    DUET_CAUSE_ABORT,      /* the guest's own report */
    DUET_CAUSE_GUARD,      /* it held a mid interrupt back */
};

typedef struct {
    bool running;
    uint32_t pc;                          /* where it last left off, while it runs */
    uint32_t starts, crashes, violations; /* since reset */
    struct {
        int outcome; /* what duet_call_ns() returned for it, or 0 before any run has ended */
        int32_t exit_code;
        uint32_t cause, pc, address;
        const char *reason; /* the cause or the refusal, in words */
    } last_end;
    uint32_t refusals; /* of an image, since reset */
} duet_guest_info_t;

/** Describes the guest. Any context. */
void duet_guest_inspect(duet_guest_info_t *info);

typedef enum {
    DUET_GUEST_STARTING, /* it is loaded and wiped, and about to run */
    DUET_GUEST_ENDED,    /* it will not run again: drop all that was held for it */
} duet_guest_event_t;

typedef void (*duet_guest_hook_t)(duet_guest_event_t event);

/**
 * At file scope: has `function` called at every start and end of the guest, inside duet_call_ns()
 * and with no service in progress. It may use the kernel.
 */
#define DUET_GUEST_HOOK(function)                                                                  \
    __attribute__((used,                                                                           \
                   section(".duet_guest_hooks"))) static const duet_guest_hook_t function##_hook = \
        (function)

#ifdef __cplusplus
}
#endif

#endif
