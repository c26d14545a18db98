/* SPDX-License-Identifier: Apache-2.0 */
/* Provisions a new device, and keeps a 1 kHz control loop on time whatever the guest does. */
#include <stdio.h>

#include <duet/board.h>
#include <duet/config.h>
#include <duet/schedule.h>
#include <duet/services/attestation.h>
#include <duet/system.h>
#include <psa/internal_trusted_storage.h>

#define CALIBRATION 1
#define PERIOD      (DUET_TIME_HZ / DUET_TICK_HZ)

static unsigned rounds, missed;

/* The factory records the public key. Each step may be repeated, in case the power fails. */
static void provision(void)
{
    const uint32_t calibration = 1000 + duet_board_random() % 100;
    uint8_t key[DUET_ATTESTATION_KEY_SIZE];
    psa_status_t stored =
        psa_its_set(CALIBRATION, sizeof calibration, &calibration, PSA_STORAGE_FLAG_WRITE_ONCE);

    if ((stored != PSA_SUCCESS && stored != PSA_ERROR_NOT_PERMITTED) ||
        duet_attestation_public_key(key) != PSA_SUCCESS) {
        duet_panic("provisioning failed");
    }
    printf("public key: ");
    for (size_t i = 0; i < sizeof key; i++) {
        printf("%02x", key[i]);
    }
    printf("\n");
    duet_attestation_end_provisioning();
}

static void control(void *unused)
{
    (void)unused;
    osDelay(1);
    for (uint32_t due = duet_time_count() + PERIOD;; due += PERIOD) {
        osDelay(1);
        rounds++;
        missed += (int32_t)(duet_time_count() - due) > PERIOD / 10;
    }
}

static void on_end(const duet_guest_info_t *guest)
{
    /* After a failed trial, the update has the guest due to start again. */
    if (!duet_ns_has_work()) {
        printf("control loop: %u rounds, %u deadlines missed\n", rounds, missed);
        duet_exit(missed || guest->last_end.outcome != DUET_NS_EXITED);
    }
}

int main(void)
{
    uint32_t calibration;
    size_t size;

    if (!duet_attestation_is_provisioned()) {
        provision();
    }
    if (psa_its_get(CALIBRATION, 0, sizeof calibration, &calibration, &size) != PSA_SUCCESS) {
        printf("the flash has been tampered with\n");
        return 2;
    }
    printf("calibration %u\n", (unsigned)calibration);

    osKernelInitialize();
    osThreadNew(control, NULL, &(osThreadAttr_t){.name = "control", .priority = osPriorityHigh});
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    return osKernelStart();
}
