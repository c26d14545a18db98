/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Invariant: the accepted image is never written, and the security counter never rises above it.
 * So wherever the power fails, that image can be started.
 */
#include "boot.h"

#include <duet/config.h>

#include "deadline.h"
#include "monitor/image.h"
#include "services/device/access.h"
#include "slot.h"

/* In RAM, so that a reset ends any trial. */
static struct trial {
    bool running;
    bool may_retry;
    uint32_t crashes;
    uint32_t counter;
} trial;

bool duet_trial_is_running(uint32_t *counter)
{
    *counter = trial.counter;
    return trial.running;
}

void duet_trial_pass(void)
{
    duet_deadline_stop();
    trial.running = false;
}

bool duet_trial_end(int outcome)
{
    bool was_running = trial.running;

    duet_trial_pass();
    trial.may_retry = was_running && (outcome == DUET_NS_CRASHED || outcome == DUET_NS_VIOLATED) &&
                      ++trial.crashes < DUET_UPDATE_TRIAL_CRASHES;
    return was_running && outcome != DUET_NS_STOPPED;
}

/* Returns whether a new image is loaded. If one has failed instead, the journal says so. */
static bool load_on_trial(struct duet_journal *journal, duet_guest_image_t *image)
{
    bool due = journal->state == PSA_FWU_TRIAL && trial.may_retry;

    trial.may_retry = false;
    if (journal->state == PSA_FWU_STAGED) {
        /* First, so that an image which brings the device down is not tried for ever. */
        journal->state = PSA_FWU_TRIAL;
        due = duet_journal_write(*journal);
        trial.crashes = 0;
    }
    if (due) {
        const char *refusal = duet_slot_load(duet_journal_second(*journal), image, &trial.counter);

        if (!refusal) {
            trial.running = true;
            duet_deadline_start();
            return true;
        }
        journal->error = duet_slot_status_of(refusal);
    } else if (journal->state == PSA_FWU_TRIAL) {
        journal->error = PSA_ERROR_GENERIC_ERROR;
    } else if (journal->state != PSA_FWU_REJECTED) {
        return false;
    }
    journal->state = PSA_FWU_FAILED;
    duet_journal_write(*journal); /* If this fails, the next start comes here again. */
    return false;
}

/* The flash is damaged. Any image that passes every check is better than none. */
static bool load_another(uint32_t refused, duet_guest_image_t *image)
{
    uint32_t counter;

    for (uint32_t place = 0; place < DUET_PLACES; place++) {
        if (place != refused && !duet_slot_load(place, image, &counter)) {
            duet_journal_write(
                (struct duet_journal){PSA_FWU_FAILED, (uint8_t)place, PSA_ERROR_DATA_CORRUPT});
            return true;
        }
    }
    return false;
}

static const char *load(duet_guest_image_t *image)
{
    struct duet_journal journal = duet_journal_read();
    uint32_t counter;

    if (load_on_trial(&journal, image)) {
        return NULL;
    }

    const char *refusal = duet_slot_load(journal.accepted, image, &counter);

    if (refusal) {
        return load_another(journal.accepted, image) ? NULL : refusal;
    }
    /* The factory's image needs no trial; and the power may have failed in psa_fwu_accept(). */
    if (journal.accepted == DUET_IN_STORE || journal.state == PSA_FWU_UPDATED) {
        duet_counter_reach(DUET_COUNTER_GUEST, counter);
    }
    return NULL;
}

/* Replaces the monitor's own. */
const char *duet_image_load(duet_guest_image_t *image)
{
    if (!duet_flash_lock()) {
        return "the flash cannot be locked";
    }

    const char *refusal = load(image);

    duet_flash_unlock();
    return refusal;
}
