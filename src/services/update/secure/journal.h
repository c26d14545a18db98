/* SPDX-License-Identifier: Apache-2.0 */
/* The state of the update, in the flash. docs/update.md describes the format. Hold the lock. */
#ifndef DUET_SERVICES_UPDATE_JOURNAL_H
#define DUET_SERVICES_UPDATE_JOURNAL_H

#include <psa/update.h>

#include "services/device/flash.h"

/* Where an image lies. These numbers are stored. */
enum {
    DUET_IN_STORE, /* the guest's store, which an update never writes */
    DUET_IN_SLOT_1,
    DUET_IN_SLOT_2,
    DUET_PLACES
};

struct duet_journal {
    uint8_t state;    /* never PSA_FWU_WRITING, which does not outlast a reset */
    uint8_t accepted; /* the place of the image to start, unless another is on trial */
    psa_status_t error;
};

/* A flash without a journal is READY, with the image in the guest's store. */
struct duet_journal duet_journal_read(void);

/* Returns whether it worked. If not, or if the power fails, the state is the old or the new. */
bool duet_journal_write(struct duet_journal journal);

/* The sector that the next write will erase. */
struct duet_flash_range duet_journal_spare(void);

/* The slot that takes the next image. */
static inline uint8_t duet_journal_second(struct duet_journal journal)
{
    return journal.accepted == DUET_IN_SLOT_1 ? DUET_IN_SLOT_2 : DUET_IN_SLOT_1;
}

#endif
