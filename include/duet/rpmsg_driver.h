/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Runs an RPMsg link from a doorbell interrupt, in any world that has the kernel. A board's
 * <duet_links.h> has links that are already set up with it.
 *
 * Callbacks run in the doorbell's handler, or in the link's thread with the scheduler locked, so
 * they must not block, and no thread ever runs in the middle of one. Endpoints may be opened and
 * closed in any thread.
 */
#ifndef DUET_RPMSG_DRIVER_H
#define DUET_RPMSG_DRIVER_H

#include <duet/kernel.h>
#include <duet/rpmsg.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    duet_rpmsg_config_t link; /* its `wake` is duet_rpmsg_driver_wake */
    uint32_t line;            /* the doorbell's interrupt */
    uintptr_t acknowledge;    /* a register where writing 1 lowers the line; 0 if none is needed */
    uint32_t share;           /* the first value of duet_rpmsg_driver_limit() */
    /* Optional, in place of `acknowledge`: called first in each interrupt, to empty a mailbox. */
    void (*listen)(duet_rpmsg_link_t *link);
} duet_rpmsg_driver_config_t;

typedef struct {
    duet_rpmsg_link_t link;

    /* Private. */
    osThreadId_t thread;
    void (*post)(void); /* in place of a thread */
    uint32_t share;
    uint32_t debt;
    uint32_t settled_at;
    duet_thread_cb_t thread_memory;
    uint64_t stack[DUET_LINK_STACK_SIZE / sizeof(uint64_t)];
} duet_rpmsg_driver_t;

/*
 * Starts a link in a zeroed driver, or does nothing if that has been done. The link's thread brings
 * it up, so endpoints that are opened before that runs miss nothing. Thread, or between
 * osKernelInitialize() and osKernelStart().
 * Errors: as duet_rpmsg_start(); PARAMETER also for the share and the context; DENIED if the line
 * is not this world's.
 */
duet_rpmsg_status_t duet_rpmsg_driver_start(duet_rpmsg_driver_t *driver,
                                            const duet_rpmsg_driver_config_t *config);

/*
 * The same for S-World's link to the guest, of which there is one. It has no thread and no share:
 * its callbacks run inside duet_call_ns(), on the caller's stack and in the guest's time. Whenever
 * the guest ends, the link goes down and its region is wiped. Errors: also DENIED unless S-World is
 * the host and the guest itself could write all of the region and the table; IN_USE for a second
 * link.
 */
duet_rpmsg_status_t duet_rpmsg_driver_start_for_guest(duet_rpmsg_driver_t *driver,
                                                      const duet_rpmsg_driver_config_t *config);

/*
 * Keeps a driver's link, with its interrupts and callbacks, to `percent` of the time, however often
 * the peer kicks. Beyond that the doorbell is masked and messages wait; none is lost. 100 sets no
 * limit. S-World's link to the guest is limited by the guest's schedule instead. Any context.
 * Errors: PARAMETER unless it is from 1 to 100.
 */
duet_rpmsg_status_t duet_rpmsg_driver_limit(duet_rpmsg_link_t *link, uint32_t percent);

/* The `wake` of a driver's link: it has the link polled. Any context. */
void duet_rpmsg_driver_wake(duet_rpmsg_link_t *link);

#ifdef __cplusplus
}
#endif

#endif
