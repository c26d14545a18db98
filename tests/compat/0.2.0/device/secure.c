/* SPDX-License-Identifier: Apache-2.0 */
/* A TEE without a kernel. It provisions a new device, and ends as the guest does. */
#include <stdio.h>

#include <duet/long_service.h>
#include <duet/schedule.h>
#include <duet/services/attestation.h>

#include "contents.h"
#include "expect.h"
#include "services.h"

DUET_LONG_SERVICE(dawdle, uint32_t rounds)
{
    volatile uint32_t done = 0;

    while (done < rounds) {
        done++;
    }
    return (int32_t)done;
}

static void provision(void)
{
    uint8_t key[DUET_ATTESTATION_KEY_SIZE];

    contents_write('S');
    EXPECT(!duet_attestation_public_key(key));
    printf("public key: ");
    for (size_t i = 0; i < sizeof key; i++) {
        printf("%02x", key[i]);
    }
    printf("\n");
    EXPECT(!duet_attestation_end_provisioning());
}

int main(void)
{
    duet_guest_info_t guest;

    if (!duet_attestation_is_provisioned()) {
        provision();
    }
    contents_check('S');
    printf("start %u\n", (unsigned)contents_count_start());
    EXPECT(duet_schedule_tee(NULL) == DUET_NS_EXITED);
    duet_guest_inspect(&guest);
    return guest.last_end.exit_code;
}
