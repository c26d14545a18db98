/* SPDX-License-Identifier: Apache-2.0 */
/* Requests made of plausible and implausible parts, in any order. */
#include <duet/board.h>
#include <duet/config.h>
#include <duet/services/crypto_abi.h>

#include "control.h"
#include "support.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define PICK(array)  (next() % 32 ? (array)[next() % COUNT(array)] : next() << 16 ^ next())

static uint8_t memory[300 + 0x1ff];
static uint32_t keys[DUET_CRYPTO_GUEST_KEYS], operations[DUET_CRYPTO_GUEST_OPERATIONS];
static unsigned successes[DUET_CRYPTO_FUNCTIONS + 1];

static uint32_t next(void)
{
    static uint32_t state = 1;

    state = state * 1664525 + 1013904223;
    return state >> 12;
}

static struct duet_crypto_buffer any_buffer(void)
{
    static const uint32_t sizes[] = {0, 1, 12, 16, 16, 32, 32, 32, 64, 65, 257};

    return (struct duet_crypto_buffer){next() % 64 ? memory + next() % 300 : (void *)DUET_RAM_BASE,
                                       PICK(sizes) & 0x800001ff};
}

static struct duet_crypto_request any_request(void)
{
    /* No private key can be used, since each use would take as long as all other requests. */
    static const uint32_t types[] = {PSA_KEY_TYPE_AES,      PSA_KEY_TYPE_HMAC, PSA_KEY_TYPE_DERIVE,
                                     PSA_KEY_TYPE_RAW_DATA, PSA_KEY_TYPE_NONE, PUBLIC};
    static const uint32_t algorithms[] = {PSA_ALG_GCM, HMAC, HKDF, SHA256, PSA_ALG_NONE, ECDSA};
    static const uint32_t usages[] = {CIPHERING | MACING | PSA_KEY_USAGE_DERIVE |
                                      PSA_KEY_USAGE_COPY | PSA_KEY_USAGE_EXPORT};
    static const uint32_t bits[] = {0, 0, 128, 256, 2048, 7};
    static const uint32_t values[] = {PSA_KEY_DERIVATION_INPUT_SECRET,
                                      PSA_KEY_DERIVATION_INPUT_INFO, PSA_KEY_DERIVATION_INPUT_SALT};
    size_t kind = next() % COUNT(types);

    return (struct duet_crypto_request){
        .key = PICK(keys),
        .operation = PICK(operations),
        .algorithm = PICK(algorithms),
        .value = next() % 4 ? PICK(values) : PICK(operations),
        .attributes = {.type = (uint16_t)(next() % 8 ? types[kind] : PICK(types)),
                       .bits = (uint16_t)PICK(bits),
                       .lifetime = next() % 16 ? 0 : next(),
                       .usage = PICK(usages),
                       .algorithm = algorithms[kind]},
        .input = {any_buffer(), any_buffer(), any_buffer()},
        .output = any_buffer(),
    };
}

/* Puts a new handle in place of one that the service no longer knows. */
static void keep(uint32_t handle, bool is_key)
{
    if (is_key) {
        for (size_t i = 0; i < COUNT(keys); i++) {
            if (psa_purge_key(keys[i]) != PSA_SUCCESS) {
                keys[i] = handle;
                return;
            }
        }
        CHECK(!"more keys than the quota");
    } else {
        uint32_t *place = &operations[next() % COUNT(operations)];

        OK(duet_crypto_call(DUET_CRYPTO_ABORT, &(struct duet_crypto_request){.operation = *place}));
        *place = handle;
    }
}

static void service_answers_every_request(void)
{
    for (int i = 0; i < 30000; i++) {
        uint32_t function = next() % COUNT(successes);

        if (function == DUET_CRYPTO_FREE && next() % 64) {
            continue; /* or nothing would ever build up */
        }

        struct duet_crypto_request request = any_request();
        psa_status_t status = duet_crypto_call(function, &request);

        if (status != PSA_SUCCESS) {
            CHECK(status <= PSA_ERROR_NOT_PERMITTED && status >= PSA_ERROR_INVALID_SIGNATURE);
            CHECK(is_filled((const uint8_t *)&request.reply, sizeof request.reply, 0));
            continue;
        }
        successes[function]++;
        if (request.reply.value >= PSA_KEY_ID_VENDOR_MIN) {
            keep(request.reply.value, psa_purge_key(request.reply.value) == PSA_SUCCESS);
        }
    }
    CHECK(successes[DUET_CRYPTO_AEAD_ENCRYPT] && successes[DUET_CRYPTO_MAC_SIGN_FINISH]);
    CHECK(successes[DUET_CRYPTO_DERIVATION_INPUT_KEY] && successes[DUET_CRYPTO_HASH_CLONE]);
}

static void nothing_has_leaked(void)
{
    struct bytes sample = text("sample"), signature = hex(RFC6979_SAMPLE);

    for (size_t i = 0; i < COUNT(keys); i++) {
        psa_destroy_key(keys[i]);
    }
    for (size_t i = 1; i < COUNT(keys); i++) {
        generate(PSA_KEY_TYPE_HMAC, 8 * DUET_CRYPTO_LONGEST_KEY, 0, 0);
    }
    OK(psa_verify_message(import(PUBLIC, SIGNING, ECDSA, hex(RFC6979_POINT)), ECDSA, IN(sample),
                          IN(signature)));
    OK(secure_use_quota());
}

void run_tests(void)
{
    RUN(service_answers_every_request);
    RUN(nothing_has_leaked);
}
