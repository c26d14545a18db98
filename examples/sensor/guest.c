/* SPDX-License-Identifier: Apache-2.0 */
/* Has each reading encrypted and signed, with keys that it never sees. */
#include <stdio.h>

#include "record.h"

static psa_status_t seal(struct reading reading, struct record *record)
{
    size_t size;
    psa_status_t status = psa_generate_random(record->nonce, sizeof record->nonce);

    if (status == PSA_SUCCESS) {
        status = psa_aead_encrypt(RECORD_KEY, PSA_ALG_GCM, record->nonce, sizeof record->nonce,
                                  (const uint8_t *)&record->sequence, sizeof record->sequence,
                                  (const uint8_t *)&reading, sizeof reading, record->sealed,
                                  sizeof record->sealed, &size);
    }
    if (status == PSA_SUCCESS) {
        status = psa_sign_message(IDENTITY_KEY, SIGNATURE_ALGORITHM, (const uint8_t *)record,
                                  SIGNED_SIZE, record->signature, sizeof record->signature, &size);
    }
    return status;
}

static int expect(const char *attempt, psa_status_t status, psa_status_t expected)
{
    printf("%s: %s (%d)\n", attempt, status == PSA_SUCCESS ? "done" : "refused", (int)status);
    return status != expected;
}

int main(void)
{
    static const struct reading readings[] = {{215, 40}, {217, 41}, {222, 43}};
    struct record record = {0};
    uint8_t key[32];
    size_t size;
    int failures = 0;

    if (psa_crypto_init() != PSA_SUCCESS) {
        puts("S-World offers no cryptography");
        return 1;
    }
    for (size_t i = 0; i < sizeof readings / sizeof *readings; i++) {
        record.sequence++;
        failures += seal(readings[i], &record) != PSA_SUCCESS;
        printf("record %u sealed as ", (unsigned)record.sequence);
        for (size_t byte = 0; byte < sizeof record.sealed; byte++) {
            printf("%02x", record.sealed[byte]);
        }
        putchar('\n');
        failures += send_record(&record) != PSA_SUCCESS;
    }

    record.sealed[0] ^= 1;
    failures += expect("send an altered record", send_record(&record), PSA_ERROR_INVALID_SIGNATURE);
    failures += expect("export the record key", psa_export_key(RECORD_KEY, key, sizeof key, &size),
                       PSA_ERROR_NOT_PERMITTED);
    failures +=
        expect("destroy the identity", psa_destroy_key(IDENTITY_KEY), PSA_ERROR_NOT_PERMITTED);
    return failures;
}
