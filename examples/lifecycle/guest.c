/* SPDX-License-Identifier: Apache-2.0 */
/* Counts its starts, answers the server's challenge and installs what the server offers. */
#include <stdio.h>
#include <stdlib.h>

#include <duet/board.h>
#include <psa/initial_attestation.h>
#include <psa/protected_storage.h>
#include <psa/update.h>

#define STARTS 1
#define ERASED UINT32_MAX

/* In place of a network: story.py leaves this in the upper half of the guest's store. */
static const struct mail {
    uint32_t challenge_size, image_size;
    uint8_t challenge[PSA_INITIAL_ATTEST_CHALLENGE_SIZE_32];
    uint8_t image[];
} *const mail = (const struct mail *)(DUET_GUEST_STORE_BASE + DUET_GUEST_STORE_SIZE / 2);

static unsigned count_start(void)
{
    uint32_t starts = 0;
    size_t size;
    psa_status_t status = psa_ps_get(STARTS, 0, sizeof starts, &starts, &size);

    starts++;
    if ((status != PSA_SUCCESS && status != PSA_ERROR_DOES_NOT_EXIST) ||
        psa_ps_set(STARTS, sizeof starts, &starts, PSA_STORAGE_FLAG_NONE) != PSA_SUCCESS) {
        abort();
    }
    return starts;
}

static void answer_challenge(void)
{
    uint8_t token[PSA_INITIAL_ATTEST_MAX_TOKEN_SIZE];
    size_t size;

    if (psa_initial_attest_get_token(mail->challenge, mail->challenge_size, token, sizeof token,
                                     &size) == PSA_SUCCESS) {
        printf("token: ");
        for (size_t i = 0; i < size; i++) {
            printf("%02x", token[i]);
        }
        printf("\n");
    }
}

/* Returns only if the image is refused. */
static psa_status_t install(const uint8_t *image, size_t size)
{
    psa_status_t status = psa_fwu_start(DUET_FWU_GUEST, NULL, 0);

    for (size_t at = 0; at < size && status == PSA_SUCCESS; at += PSA_FWU_MAX_WRITE_SIZE) {
        size_t block = size - at < PSA_FWU_MAX_WRITE_SIZE ? size - at : PSA_FWU_MAX_WRITE_SIZE;

        status = psa_fwu_write(DUET_FWU_GUEST, at, image + at, block);
    }
    if (status == PSA_SUCCESS) {
        status = psa_fwu_finish(DUET_FWU_GUEST);
    }
    if (status == PSA_SUCCESS) {
        status = psa_fwu_install();
    }
    return status == PSA_SUCCESS_REBOOT ? psa_fwu_request_reboot() : status;
}

/* Deals with whatever the last run left, so that the state is READY. */
static void settle(const psa_fwu_component_info_t *info)
{
    if (info->state == PSA_FWU_TRIAL) {
        /* A product would first check that it works, and that it reaches its server. */
        printf("on trial: %s\n", psa_fwu_accept() == PSA_SUCCESS ? "accepted" : "cannot accept");
    } else if (info->state == PSA_FWU_CANDIDATE) {
        psa_fwu_cancel(DUET_FWU_GUEST);
    } else if (info->state == PSA_FWU_FAILED) {
        printf("the last update failed: %d\n", (int)info->error);
    }
    psa_fwu_clean(DUET_FWU_GUEST);
}

int main(void)
{
    psa_fwu_component_info_t info;

    if (psa_fwu_query(DUET_FWU_GUEST, &info) != PSA_SUCCESS) {
        abort();
    }
    printf("version %u, start %u\n", info.version.major, count_start());
#ifdef FAULTY
    abort();
#endif
    settle(&info);
    if (mail->image_size == ERASED) {
        return 0;
    }
    /* In any other state, this start is the outcome of the offer. */
    if (mail->image_size && info.state == PSA_FWU_READY) {
        printf("update refused: %d\n", (int)install(mail->image, mail->image_size));
        psa_fwu_clean(DUET_FWU_GUEST);
    }
    if (mail->challenge_size) {
        answer_challenge();
    }
    return 0;
}
