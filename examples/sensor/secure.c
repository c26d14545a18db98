/* SPDX-License-Identifier: Apache-2.0 */
/* Holds the keys, starts only a signed guest, and plays the server that reads the records. */
#include <stdio.h>

#include <duet/buffer.h>
#include <duet/schedule.h>
#include <duet/services/crypto.h>
#include <duet/system.h>

#include "record.h"

static psa_key_id_t record_key, identity_key;

/* Makes a key for both uses, and grants the guest one. A product would import it from fuses. */
static psa_key_id_t provide(psa_key_id_t id, psa_key_type_t type, psa_algorithm_t algorithm,
                            psa_key_usage_t guest_usage, psa_key_usage_t own_usage)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    psa_key_id_t key;

    psa_set_key_type(&attributes, type);
    psa_set_key_bits(&attributes, 256);
    psa_set_key_algorithm(&attributes, algorithm);
    psa_set_key_usage_flags(&attributes, guest_usage | own_usage | PSA_KEY_USAGE_COPY);
    if (psa_generate_key(&attributes, &key) != PSA_SUCCESS ||
        duet_crypto_grant(id, key, guest_usage, algorithm) != PSA_SUCCESS) {
        duet_panic("cannot provide key %u", id);
    }
    return key;
}

DUET_SERVICE(send_record, duet_guest_ptr_t source)
{
    struct record record;
    struct reading reading;
    size_t size;

    if (duet_copy_from_guest(&record, source, sizeof record) != DUET_OK) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }

    psa_status_t status =
        psa_verify_message(identity_key, SIGNATURE_ALGORITHM, (uint8_t *)&record, SIGNED_SIZE,
                           record.signature, sizeof record.signature);

    if (status == PSA_SUCCESS) {
        status =
            psa_aead_decrypt(record_key, PSA_ALG_GCM, record.nonce, sizeof record.nonce,
                             (uint8_t *)&record.sequence, sizeof record.sequence, record.sealed,
                             sizeof record.sealed, (uint8_t *)&reading, sizeof reading, &size);
    }
    if (status == PSA_SUCCESS) {
        printf("record %u is genuine: %.1f C, %u %%\n", (unsigned)record.sequence,
               reading.decicelsius / 10.0, reading.humidity);
    }
    return status;
}

static void on_end(const duet_guest_info_t *guest)
{
    bool passed = guest->last_end.outcome == DUET_NS_EXITED && !guest->last_end.exit_code;

    puts(passed ? "PASS" : "FAIL");
    duet_exit(!passed);
}

int main(void)
{
    if (psa_crypto_init() != PSA_SUCCESS) {
        duet_panic("cannot start the cryptography");
    }
    record_key = provide(RECORD_KEY, PSA_KEY_TYPE_AES, PSA_ALG_GCM, PSA_KEY_USAGE_ENCRYPT,
                         PSA_KEY_USAGE_DECRYPT);
    identity_key =
        provide(IDENTITY_KEY, PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1),
                SIGNATURE_ALGORITHM, PSA_KEY_USAGE_SIGN_MESSAGE, PSA_KEY_USAGE_VERIFY_MESSAGE);

    osKernelInitialize();
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    return osKernelStart();
}
