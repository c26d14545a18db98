/* SPDX-License-Identifier: Apache-2.0 */
/* S-World makes the device's key, and lets the guest sign with it. */
#include <duet/schedule.h>
#include <duet/services/crypto.h>
#include <duet/system.h>

#include "identity.h"

int main(void)
{
    duet_guest_info_t guest;

    if (psa_crypto_init() != PSA_SUCCESS ||
        duet_crypto_grant(DEVICE_KEY, make_signing_key(), PSA_KEY_USAGE_SIGN_HASH, SIGNATURE) !=
            PSA_SUCCESS) {
        duet_panic("cannot make the device's key");
    }

    int outcome = duet_schedule_tee(NULL);

    duet_guest_inspect(&guest);
    return outcome == DUET_NS_EXITED ? guest.last_end.exit_code : DUET_EXIT_PANIC;
}
