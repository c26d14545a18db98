/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The RPMsg links of xls-virt. Each function starts its link, unless it has already, and sets
 * `*link`. Call it from a thread, or between osKernelInitialize() and osKernelStart().
 * Errors: as duet_rpmsg_driver_start(), and for S-World's end of XN-XS as
 * duet_rpmsg_driver_start_for_guest().
 */
#ifndef DUET_LINKS_H
#define DUET_LINKS_H

#include <duet/board.h>
#include <duet/rpmsg_driver.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * The link between the Xtensa's worlds, XN-XS, at the start of local RAM. S-World is the host, and
 * serves it in the guest's time. S-World and N-World.
 */
duet_rpmsg_status_t duet_link_open_worlds(duet_rpmsg_link_t **link);

/*
 * The link to this world of the main processor, which is the host: AS-XS in S-World, where the
 * secure window must be present, and AN-XN in N-World or a single OS.
 */
duet_rpmsg_status_t duet_link_open_arm(duet_rpmsg_link_t **link);

/* The buffers each way, and the rest of the layout of XN-XS. */
#define DUET_LINK_WORLDS_BUFFERS     16U
#define DUET_LINK_WORLDS_BUFFER_SIZE 512U
#define DUET_LINK_WORLDS_ALIGN       16U
#define DUET_LINK_WORLDS_SIZE                                                      \
    DUET_RPMSG_MEMORY_SIZE(DUET_LINK_WORLDS_BUFFERS, DUET_LINK_WORLDS_BUFFER_SIZE, \
                           DUET_LINK_WORLDS_ALIGN)
#define DUET_LINK_WORLDS_SHARE 25U /* has no effect: the schedule is the limit */

/* What both ends of XN-XS put in their duet_rpmsg_config_t. */
#define DUET_LINK_WORLDS_LAYOUT                                                                    \
    DUET_RPMSG_LAYOUT(DUET_LOCAL_RAM_BASE, DUET_LINK_WORLDS_BUFFERS, DUET_LINK_WORLDS_BUFFER_SIZE, \
                      DUET_LINK_WORLDS_ALIGN),                                                     \
        .memory_size = DUET_LINK_WORLDS_SIZE, .host_address = DUET_LOCAL_RAM_BASE,                 \
        .remote_address = DUET_LOCAL_RAM_BASE, .same_core = true

/* XS kicks XN with a low software interrupt; XN kicks XS by writing to a doorbell. */
#define DUET_LINK_WORLDS_GUEST_LINE  28U
#define DUET_LINK_WORLDS_SECURE_LINE 25U
#define DUET_LINK_WORLDS_DOORBELL    (DUET_NORMAL_DEVICES_BASE + 0x1000)

/* The most buffers each way that the main processor may offer. */
#define DUET_LINK_ARM_BUFFERS 32U
/* How much of each shared window the link may use. */
#define DUET_LINK_ARM_SIZE 0x80000U
/* A window begins with the table. The rings are placed for Linux, which maps whole pages. */
#define DUET_LINK_ARM_TABLE_SIZE        256U
#define DUET_LINK_ARM_RING_OFFSET(ring) (0x1000U + 0x3000U * (ring))
#define DUET_LINK_ARM_ALIGN             4096U

/* The percentage of the time that AN's doorbell and messages can take from a guest or single OS. */
#define DUET_LINK_ARM_NORMAL_SHARE 50U

/* What duet_use_remoteproc() needs: places in the normal window, and the register that rings AN. */
#define DUET_LINK_ARM_LOG             (DUET_NORMAL_WINDOW_BASE + 0x8000U)
#define DUET_LINK_ARM_LOG_SIZE        0x1000U
#define DUET_LINK_ARM_CONTROL         (DUET_NORMAL_WINDOW_BASE + 0xf000U)
#define DUET_LINK_ARM_STAGING         (DUET_NORMAL_WINDOW_BASE + 0x80000U)
#define DUET_LINK_ARM_STAGING_SIZE    0x80000U
#define DUET_LINK_ARM_NORMAL_DOORBELL (DUET_NORMAL_DEVICES_BASE + 0x2000U)

#ifdef __cplusplus
}
#endif

#endif
