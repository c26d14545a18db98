/* SPDX-License-Identifier: Apache-2.0 */
#include "update.h"

#include <string.h>

#include "boot.h"
#include "services/device/access.h"
#include "slot.h"

#define IN(state) (1U << PSA_FWU_##state)

/* The states in which each function may be called. */
static const uint8_t allowed[] = {
    [DUET_UPDATE_QUERY] = UINT8_MAX,
    [DUET_UPDATE_START] = IN(READY),
    [DUET_UPDATE_WRITE] = IN(WRITING),
    [DUET_UPDATE_FINISH] = IN(WRITING),
    [DUET_UPDATE_CANCEL] = IN(WRITING) | IN(CANDIDATE),
    [DUET_UPDATE_INSTALL] = IN(CANDIDATE),
    [DUET_UPDATE_REQUEST_REBOOT] = UINT8_MAX,
    [DUET_UPDATE_ACCEPT] = IN(TRIAL),
    [DUET_UPDATE_REJECT] = IN(STAGED) | IN(TRIAL),
    [DUET_UPDATE_CLEAN] = IN(FAILED) | IN(UPDATED),
};

static duet_updater_t writer;

static struct duet_journal present(void)
{
    struct duet_journal journal = duet_journal_read();

    if (journal.state != PSA_FWU_READY) {
        writer = DUET_UPDATER_NONE;
    } else if (writer) {
        journal.state = PSA_FWU_WRITING;
    }
    return journal;
}

static psa_status_t admit(const struct duet_update_request *request, uint32_t state)
{
    if (request->function >= sizeof allowed) {
        return PSA_ERROR_NOT_SUPPORTED;
    }
    if (request->component != DUET_FWU_GUEST) {
        return PSA_ERROR_DOES_NOT_EXIST;
    }
    if (!(allowed[request->function] >> state & 1)) {
        return PSA_ERROR_BAD_STATE;
    }
    if (writer == DUET_UPDATER_SECURE && request->caller != writer &&
        allowed[request->function] != UINT8_MAX) {
        return PSA_ERROR_NOT_PERMITTED;
    }
    return PSA_SUCCESS;
}

static psa_status_t query(const struct duet_update_request *request, struct duet_journal journal)
{
    bool on_trial = journal.state == PSA_FWU_TRIAL || journal.state == PSA_FWU_REJECTED;
    uint32_t place = on_trial ? duet_journal_second(journal) : journal.accepted;
    duet_guest_version_t version = duet_slot_version(place);
    psa_fwu_component_info_t info;

    if (!request->data || request->size != sizeof info) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    memset(&info, 0, sizeof info); /* It has padding. */
    info.state = journal.state;
    info.error = journal.error;
    info.version =
        (psa_fwu_image_version_t){version.major, version.minor, version.revision, version.build};
    info.max_size = DUET_FLASH_SLOT;
    info.location = place;
    info.impl.security_counter = duet_board_counter(DUET_COUNTER_GUEST);
    memcpy(request->data, &info, sizeof info);
    return PSA_SUCCESS;
}

/* Returns `result`, if the new state could be stored. */
static psa_status_t move(struct duet_journal journal, uint8_t state, psa_status_t error,
                         psa_status_t result)
{
    return duet_journal_write((struct duet_journal){state, journal.accepted, error})
               ? result
               : PSA_ERROR_STORAGE_FAILURE;
}

static psa_status_t finish(struct duet_journal journal)
{
    psa_status_t verdict = duet_slot_judge(duet_journal_second(journal));

    return move(journal, verdict == PSA_SUCCESS ? PSA_FWU_CANDIDATE : PSA_FWU_FAILED, verdict,
                verdict);
}

/* The counter rises last, since it may shut out the image before. */
static psa_status_t accept(struct duet_journal journal)
{
    uint32_t counter;

    if (!duet_trial_is_running(&counter)) {
        return PSA_ERROR_BAD_STATE;
    }
    journal.accepted = duet_journal_second(journal);

    psa_status_t status = move(journal, PSA_FWU_UPDATED, PSA_SUCCESS, PSA_SUCCESS);

    if (status != PSA_SUCCESS) {
        return status;
    }
    duet_trial_pass();
    return duet_counter_reach(DUET_COUNTER_GUEST, counter) ? status : PSA_ERROR_STORAGE_FAILURE;
}

static psa_status_t carry_out(const struct duet_update_request *request,
                              struct duet_journal journal)
{
    switch (request->function) {
    case DUET_UPDATE_QUERY:
        return query(request, journal);
    case DUET_UPDATE_START:
        if (request->size) {
            return PSA_ERROR_INVALID_ARGUMENT;
        }
        duet_slot_begin();
        writer = request->caller;
        return PSA_SUCCESS;
    case DUET_UPDATE_WRITE:
        return duet_slot_write(duet_journal_second(journal), request->value, request->data,
                               request->size);
    case DUET_UPDATE_FINISH:
        return finish(journal);
    case DUET_UPDATE_CANCEL:
        return move(journal, PSA_FWU_FAILED, PSA_SUCCESS, PSA_SUCCESS);
    case DUET_UPDATE_INSTALL:
        return move(journal, PSA_FWU_STAGED, PSA_SUCCESS, PSA_SUCCESS_REBOOT);
    case DUET_UPDATE_REQUEST_REBOOT:
        duet_guest_restart();
        return PSA_SUCCESS;
    case DUET_UPDATE_ACCEPT:
        return accept(journal);
    case DUET_UPDATE_REJECT:
        return journal.state == PSA_FWU_STAGED
                   ? move(journal, PSA_FWU_FAILED, (psa_status_t)request->value, PSA_SUCCESS)
                   : move(journal, PSA_FWU_REJECTED, (psa_status_t)request->value,
                          PSA_SUCCESS_REBOOT);
    default:
        return move(journal, PSA_FWU_READY, PSA_SUCCESS, PSA_SUCCESS);
    }
}

psa_status_t duet_update_run(const struct duet_update_request *request)
{
    if (!duet_flash_lock()) {
        return PSA_ERROR_BAD_STATE;
    }

    struct duet_journal journal = present();
    psa_status_t status = admit(request, journal.state);

    if (status == PSA_SUCCESS) {
        status = carry_out(request, journal);
    }
    duet_flash_unlock();
    return status;
}

struct duet_flash_range duet_update_will_erase(const void *argument)
{
    const struct duet_update_request *request = argument;
    struct duet_journal journal = present();

    if (admit(request, journal.state) != PSA_SUCCESS || request->function == DUET_UPDATE_START ||
        allowed[request->function] == UINT8_MAX) {
        return (struct duet_flash_range){0};
    }
    return request->function == DUET_UPDATE_WRITE
               ? duet_slot_will_erase(duet_journal_second(journal), request->value, request->size)
               : duet_journal_spare();
}

void duet_update_guest_ended(int outcome)
{
    if (duet_flash_lock()) {
        if (writer == DUET_UPDATER_GUEST) {
            writer = DUET_UPDATER_NONE;
        }
        if (duet_trial_end(outcome)) {
            duet_guest_start();
        }
        duet_flash_unlock();
    }
}
