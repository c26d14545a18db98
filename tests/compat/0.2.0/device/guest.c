/* SPDX-License-Identifier: Apache-2.0 */
/* Checks what it has stored, installs the image that is on offer, and proves what it is. */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/board.h>
#include <psa/initial_attestation.h>
#include <psa/update.h>

#include "contents.h"
#include "expect.h"
#include "services.h"

#define ROUNDS 200000

/* test_device.py leaves this in the upper half of the guest's store. */
static const struct mail {
    uint32_t image_size;
    uint8_t challenge[PSA_INITIAL_ATTEST_CHALLENGE_SIZE_32];
    uint8_t image[];
} *const mail = (const struct mail *)(DUET_GUEST_STORE_BASE + 0x80000);

/* Returns only if the image is refused. */
static psa_status_t install(void)
{
    EXPECT(!psa_fwu_start(DUET_FWU_GUEST, NULL, 0));
    for (uint32_t at = 0; at < mail->image_size; at += PSA_FWU_MAX_WRITE_SIZE) {
        uint32_t left = mail->image_size - at;

        EXPECT(!psa_fwu_write(DUET_FWU_GUEST, at, mail->image + at,
                              left < PSA_FWU_MAX_WRITE_SIZE ? left : PSA_FWU_MAX_WRITE_SIZE));
    }

    psa_status_t status = psa_fwu_finish(DUET_FWU_GUEST);

    if (status == PSA_SUCCESS) {
        EXPECT(psa_fwu_install() == PSA_SUCCESS_REBOOT);
        status = psa_fwu_request_reboot();
    }
    EXPECT(!psa_fwu_clean(DUET_FWU_GUEST));
    return status;
}

static void attest(void)
{
    uint8_t token[PSA_INITIAL_ATTEST_MAX_TOKEN_SIZE];
    size_t size, foretold;

    EXPECT(!psa_initial_attest_get_token_size(sizeof mail->challenge, &foretold));
    EXPECT(!psa_initial_attest_get_token(mail->challenge, sizeof mail->challenge, token,
                                         sizeof token, &size));
    EXPECT(size == foretold);
    printf("token: ");
    for (size_t i = 0; i < size; i++) {
        printf("%02x", token[i]);
    }
    printf("\n");
}

static void run(void *unused)
{
    psa_fwu_component_info_t info;
    uint32_t starts = contents_count_start();

    (void)unused;
    if (starts == 1) {
        contents_write('N');
    }
    contents_check('N');
    EXPECT(dawdle(ROUNDS) == ROUNDS);

    EXPECT(!psa_fwu_query(DUET_FWU_GUEST, &info));
    printf("start %u, version %u in place %u, counter %u\n", (unsigned)starts, info.version.major,
           (unsigned)info.location, (unsigned)info.impl.security_counter);
    if (info.state == PSA_FWU_TRIAL) {
        EXPECT(!psa_fwu_accept() && !psa_fwu_clean(DUET_FWU_GUEST));
    } else if (mail->image_size) {
        printf("refused: %d\n", (int)install());
    }
    attest();
    duet_exit(0);
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(run, NULL, NULL);
    return osKernelStart();
}
