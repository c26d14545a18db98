/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Lets Linux's remoteproc load, start and stop the guest. For a secure image that is built with
 * duet_use_remoteproc(). The board's <duet_links.h> says where everything lies.
 */
#ifndef DUET_REMOTEPROC_H
#define DUET_REMOTEPROC_H

#include <stdint.h>

#include <duet/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/** S-World looks for a request this often. The main processor cannot interrupt it. */
#define DUET_REMOTEPROC_PERIOD_MS 10U

/**
 * Stops the guest and leaves its starts to the main processor, which supplies the image. Each image
 * is verified like one from the store. A thread must still lend the core, as any schedule does.
 *
 * S-World; from a thread, or between osKernelInitialize() and osKernelStart(). Returns DUET_OK,
 * DUET_ERROR_BUSY if it has been called before, DUET_ERROR_PARAMETER if the board's staging area
 * overlaps the guest's RAM, or DUET_ERROR_CONTEXT.
 */
int duet_remoteproc_start(void);

#define DUET_REMOTEPROC_VERSION 1U

typedef enum {
    DUET_REMOTEPROC_STOPPED,
    DUET_REMOTEPROC_RUNNING,
    DUET_REMOTEPROC_CRASHED,
    DUET_REMOTEPROC_EXITED, /* with code 0 */
    DUET_REMOTEPROC_REFUSED,
} duet_remoteproc_state_t;

/** The control block in shared memory, little-endian. Each side writes 128 bytes of its own. */
typedef struct {
    uint32_t request; /* a new odd value asks for a fresh run, and a new even one for a halt */
    uint32_t reserved[31];

    uint32_t version;  /* DUET_REMOTEPROC_VERSION, once requests are heard */
    uint32_t answered; /* the last request that has been carried out */
    uint32_t state;    /* duet_remoteproc_state_t; a kick follows each change */
    char reason[116];  /* for a crash or a refusal */
} duet_remoteproc_control_t;

#ifdef __cplusplus
}
#endif

#endif
