/* SPDX-License-Identifier: Apache-2.0 */
/*
 * PSA Firmware Update 1.0, for an image with duet_use_update(). There is one component, the guest,
 * and "reboot" means that the guest starts afresh while S-World runs on. docs/update.md draws the
 * states.
 *
 * In S-World, call from a thread or from main(); a call may wait for the flash. In N-World, call
 * from privilege ring 0. Any function may return:
 *
 * PSA_ERROR_DOES_NOT_EXIST         `component` is not DUET_FWU_GUEST.
 * PSA_ERROR_BAD_STATE              It is not in the state that the function needs; or in S-World,
 *                                  called from an ISR.
 * PSA_ERROR_NOT_PERMITTED          In N-World: S-World is writing an image.
 * PSA_ERROR_INVALID_ARGUMENT       A buffer is not the caller's to use.
 * PSA_ERROR_STORAGE_FAILURE        The flash or the counter has failed.
 * PSA_ERROR_COMMUNICATION_FAILURE  In N-World: the secure image lacks the service.
 */
#ifndef PSA_UPDATE_H
#define PSA_UPDATE_H

#include <stddef.h>
#include <stdint.h>

#include <psa/error.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PSA_FWU_API_VERSION_MAJOR 1
#define PSA_FWU_API_VERSION_MINOR 0

/* clang-format off */
#define PSA_SUCCESS_REBOOT           ((psa_status_t)+1)
#define PSA_SUCCESS_RESTART          ((psa_status_t)+2)
#define PSA_ERROR_DEPENDENCY_NEEDED  ((psa_status_t)-156)
#define PSA_ERROR_FLASH_ABUSE        ((psa_status_t)-160)
#define PSA_ERROR_INSUFFICIENT_POWER ((psa_status_t)-161)
/* clang-format on */

#define PSA_FWU_READY     0u
#define PSA_FWU_WRITING   1u
#define PSA_FWU_CANDIDATE 2u
#define PSA_FWU_STAGED    3u
#define PSA_FWU_FAILED    4u
#define PSA_FWU_TRIAL     5u
#define PSA_FWU_REJECTED  6u
#define PSA_FWU_UPDATED   7u

/* The guest has neither. */
#define PSA_FWU_FLAG_VOLATILE_STAGING 0x00000001u
#define PSA_FWU_FLAG_ENCRYPTION       0x00000002u

#define PSA_FWU_LOG2_WRITE_ALIGN 4
#define PSA_FWU_MAX_WRITE_SIZE   4096u

typedef uint8_t psa_fwu_component_t;

#define DUET_FWU_GUEST 0u

typedef struct psa_fwu_image_version_t {
    uint8_t major;
    uint8_t minor;
    uint16_t patch;
    uint32_t build;
} psa_fwu_image_version_t;

typedef struct {
    uint32_t security_counter; /* the lowest that the device still accepts */
} psa_fwu_impl_info_t;

typedef struct psa_fwu_component_info_t {
    uint8_t state;
    psa_status_t error;              /* why, in the states FAILED and REJECTED */
    psa_fwu_image_version_t version; /* of the active image */
    uint32_t max_size;
    uint32_t flags;
    uint32_t location; /* of the active image: 0 for the guest's store, else slot 1 or 2 */
    psa_fwu_impl_info_t impl;
} psa_fwu_component_info_t;

/** Describes the guest's state and its active image. Any state. */
psa_status_t psa_fwu_query(psa_fwu_component_t component, psa_fwu_component_info_t *info);

/** READY to WRITING. The image holds its own manifest, so pass NULL and 0. */
psa_status_t psa_fwu_start(psa_fwu_component_t component, const void *manifest,
                           size_t manifest_size);

/**
 * In WRITING. Blocks may come in any order, and one may come again. PSA_ERROR_INVALID_ARGUMENT for
 * one that is empty, too large, misaligned, beyond the slot, or at odds with an earlier one.
 */
psa_status_t psa_fwu_write(psa_fwu_component_t component, size_t image_offset, const void *block,
                           size_t block_size);

/**
 * WRITING to CANDIDATE, having checked the image. Otherwise to FAILED, with:
 *
 * PSA_ERROR_INVALID_ARGUMENT   Its header is not that of a guest for this board.
 * PSA_ERROR_INVALID_SIGNATURE  It is incomplete, altered, or not signed with the key.
 * PSA_ERROR_NOT_PERMITTED      Its version or its security counter is too low.
 */
psa_status_t psa_fwu_finish(psa_fwu_component_t component);

/** WRITING or CANDIDATE to FAILED. */
psa_status_t psa_fwu_cancel(psa_fwu_component_t component);

/** CANDIDATE to STAGED, returning PSA_SUCCESS_REBOOT. The guest's next start is the trial. */
psa_status_t psa_fwu_install(void);

/** Restarts the guest. In N-World it does not return, unless it fails. */
psa_status_t psa_fwu_request_reboot(void);

/** TRIAL to UPDATED. The device's security counter rises to the image's. */
psa_status_t psa_fwu_accept(void);

/** STAGED to FAILED; or TRIAL to REJECTED, returning PSA_SUCCESS_REBOOT. `error` is kept. */
psa_status_t psa_fwu_reject(psa_status_t error);

/** FAILED or UPDATED to READY. */
psa_status_t psa_fwu_clean(psa_fwu_component_t component);

#ifdef __cplusplus
}
#endif

#endif
