/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A link to Linux's imx_dsp_rproc, through channel 0 of an i.MX messaging unit. It sends the
 * doorbell for which that driver waits after a start, sends kicks as notify ids, and acknowledges a
 * suspend. It is written from the driver's source and has not run on silicon.
 */
#ifndef DUET_RPMSG_IMX_H
#define DUET_RPMSG_IMX_H

#include <duet/rpmsg_driver.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    DUET_RPMSG_IMX8,   /* i.MX8MP, 8QM and 8QXP */
    DUET_RPMSG_IMX8ULP /* whose registers differ */
} duet_rpmsg_imx_chip_t;

typedef struct {
    duet_rpmsg_config_t link; /* without `kick` and `wake` */
    duet_rpmsg_imx_chip_t chip;
    uintptr_t registers; /* of the DSP's side of the messaging unit */
    uint32_t line;       /* its interrupt */
    uint32_t share;      /* the first value of duet_rpmsg_driver_limit() */
    /*
     * Optional: called in the interrupt when Linux is about to cut the power. Linux waits 100 ms
     * for it to return.
     */
    void (*suspend)(duet_rpmsg_link_t *link);
} duet_rpmsg_imx_config_t;

typedef struct {
    duet_rpmsg_driver_t driver; /* the link is driver.link */

    /* Private. */
    duet_rpmsg_driver_config_t driver_config;
    const duet_rpmsg_imx_config_t *config;
    uint32_t acknowledgement;
    uint32_t notify_id;
    bool kick_is_owed;
} duet_rpmsg_imx_t;

/*
 * Starts the link in a zeroed `imx`, and tells Linux that the firmware is ready. Linux gives up 50
 * to 100 ms after it has released the core. `config` must outlive the link.
 * Contexts and errors: as duet_rpmsg_driver_start(); PARAMETER also for the chip.
 */
duet_rpmsg_status_t duet_rpmsg_imx_start(duet_rpmsg_imx_t *imx,
                                         const duet_rpmsg_imx_config_t *config);

#ifdef __cplusplus
}
#endif

#endif
