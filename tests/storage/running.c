/* SPDX-License-Identifier: Apache-2.0 */
/* While one thread of the guest waits for an erase or a token, another wakes at each tick. */
#include <cmsis_os2.h>
#include <duet/system.h>
#include <psa/initial_attestation.h>
#include <psa/protected_storage.h>
#include <psa/update.h>

#include "check.h"

enum {
    ERASE_TICKS = 20 - 2, /* a sector's, less the part of a tick at each end */
};

static volatile uint32_t wakes;

static void it_runs_while_storage_erases_a_block(void)
{
    wakes = 0;
    CHECK_EQ(psa_ps_set(1, 1, "x", PSA_STORAGE_FLAG_NONE), PSA_SUCCESS);
    CHECK(wakes >= 4 * ERASE_TICKS);
}

static void it_runs_while_the_update_erases_slot_and_journal(void)
{
    wakes = 0;
    CHECK_EQ(psa_fwu_start(DUET_FWU_GUEST, NULL, 0), PSA_SUCCESS);
    CHECK_EQ(psa_fwu_write(DUET_FWU_GUEST, 4080, "across the end of a sector", 26), PSA_SUCCESS);
    CHECK_EQ(psa_fwu_cancel(DUET_FWU_GUEST), PSA_SUCCESS);
    CHECK(wakes >= 3 * ERASE_TICKS);
}

static void it_runs_while_a_token_is_signed(void)
{
    static uint8_t challenge[32], token[PSA_INITIAL_ATTEST_MAX_TOKEN_SIZE];
    size_t size;

    wakes = 0;
    CHECK_EQ(psa_initial_attest_get_token(challenge, sizeof challenge, token, sizeof token, &size),
             PSA_SUCCESS);
    CHECK(wakes >= 10);
}

/* Ticks that were held back arrive together, and wake this once. */
static void count_wakes(void *unused)
{
    (void)unused;
    for (;;) {
        osDelay(1);
        wakes++;
    }
}

static void run_tests(void *unused)
{
    (void)unused;
    RUN(it_runs_while_storage_erases_a_block);
    RUN(it_runs_while_the_update_erases_slot_and_journal);
    RUN(it_runs_while_a_token_is_signed);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    osThreadNew(count_wakes, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    osThreadNew(run_tests, NULL, NULL);
    return osKernelStart();
}
