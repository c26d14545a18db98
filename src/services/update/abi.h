/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What the guest's client and the update service agree on. Not public, though its numbers stay,
 * with the layout of psa_fwu_component_info_t, for guests that are built already.
 */
#ifndef DUET_SERVICES_UPDATE_ABI_H
#define DUET_SERVICES_UPDATE_ABI_H

#include <duet/abi.h>
#include <psa/update.h>

/* Takes the arguments of duet_update_call(). */
#define DUET_SSC_UPDATE (DUET_SSC_BASE + 0x23)

/* Each stands for the PSA function of that name. */
enum {
    DUET_UPDATE_QUERY, /* data: the information, of `size` bytes */
    DUET_UPDATE_START, /* data: the manifest */
    DUET_UPDATE_WRITE, /* value: the offset; data: the block */
    DUET_UPDATE_FINISH,
    DUET_UPDATE_CANCEL,
    DUET_UPDATE_INSTALL,
    DUET_UPDATE_REQUEST_REBOOT,
    DUET_UPDATE_ACCEPT,
    DUET_UPDATE_REJECT, /* value: the error */
    DUET_UPDATE_CLEAN,
};

/* Each world has its own. Arguments that the function does not have are zero. */
psa_status_t duet_update_call(uint32_t function, uint32_t component, uint32_t value,
                              const void *data, uint32_t size);

#endif
