/* SPDX-License-Identifier: Apache-2.0 */
/* A TEE without a kernel. It grants one key, and ends as the guest does. */
#include <stdio.h>

#include <duet/schedule.h>
#include <duet/services/crypto.h>

#include "expect.h"
#include "grant.h"

#define EXIT_REFUSED 3

int main(void)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    duet_guest_info_t guest;
    psa_key_id_t key;

    EXPECT(psa_crypto_init() == PSA_SUCCESS);
    psa_set_key_type(&attributes, PSA_KEY_TYPE_HMAC);
    psa_set_key_algorithm(&attributes, HMAC);
    psa_set_key_usage_flags(&attributes, PSA_KEY_USAGE_SIGN_MESSAGE | PSA_KEY_USAGE_COPY);
    EXPECT(psa_import_key(&attributes, (const uint8_t *)"Jefe", 4, &key) == PSA_SUCCESS);
    EXPECT(duet_crypto_grant(GRANTED_KEY, key, PSA_KEY_USAGE_SIGN_MESSAGE, HMAC) == PSA_SUCCESS);

    int outcome = duet_schedule_tee(NULL);

    EXPECT(duet_crypto_revoke(GRANTED_KEY) == PSA_SUCCESS);
    duet_guest_inspect(&guest);
    if (outcome == DUET_NS_REFUSED) {
        printf("the guest was refused: %s\n", guest.last_end.reason);
        return EXIT_REFUSED;
    }
    EXPECT(outcome == DUET_NS_EXITED);
    printf("the guest exited with %d\n", guest.last_end.exit_code);
    return guest.last_end.exit_code;
}
