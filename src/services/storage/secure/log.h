/* SPDX-License-Identifier: Apache-2.0 */
/* The log of records, and its index. Call with the flash locked and the seal begun. */
#ifndef DUET_SERVICES_STORAGE_LOG_H
#define DUET_SERVICES_STORAGE_LOG_H

#include <psa/error.h>

#include "record.h"

/*
 * Fills the index, unless that is done. Writes nothing. PSA_ERROR_DATA_CORRUPT, or
 * PSA_ERROR_INSUFFICIENT_MEMORY if the log has more items than this image's quotas allow.
 */
psa_status_t duet_log_mount(void);

/* After a mount. Adds an item, whose `data` it destroys, or a removal. */
psa_status_t duet_log_append(const struct duet_record_header *header, uint8_t *data);

/* After a mount. What would be erased first to add a record of this size. */
struct duet_flash_range duet_log_will_erase(uint32_t size);

/* Begins an empty log and erases the old one, whether or not that mounts. */
psa_status_t duet_log_restart(void);

/* Has the next mount read the flash again. */
void duet_log_unmount(void);

#endif
