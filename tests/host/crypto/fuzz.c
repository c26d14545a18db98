/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Runs sequences of requests through the service and Mbed TLS. A call may write only its reply and
 * its output, a failed one only zeros, and nothing may be left when the guest has freed all.
 */
#include <assert.h>
#include <string.h>

#include <psa/crypto.h>

#include "platform.h"

#define COUNT(array)       (sizeof(array) / sizeof *(array))
#define PICK(array, index) (array)[(index) % COUNT(array)]

static const struct use {
    psa_algorithm_t algorithm;
    psa_key_type_t type;
} uses[] = {
    {PSA_ALG_GCM, PSA_KEY_TYPE_AES},
    {PSA_ALG_AEAD_WITH_SHORTENED_TAG(PSA_ALG_CCM, 8), PSA_KEY_TYPE_AES},
    {PSA_ALG_CHACHA20_POLY1305, PSA_KEY_TYPE_CHACHA20},
    {PSA_ALG_CTR, PSA_KEY_TYPE_AES},
    {PSA_ALG_CBC_PKCS7, PSA_KEY_TYPE_AES},
    {PSA_ALG_CBC_NO_PADDING, PSA_KEY_TYPE_AES},
    {PSA_ALG_ECB_NO_PADDING, PSA_KEY_TYPE_AES},
    {PSA_ALG_STREAM_CIPHER, PSA_KEY_TYPE_CHACHA20},
    {PSA_ALG_CMAC, PSA_KEY_TYPE_AES},
    {PSA_ALG_HMAC(PSA_ALG_SHA_512), PSA_KEY_TYPE_HMAC},
    {PSA_ALG_HKDF(PSA_ALG_SHA_256), PSA_KEY_TYPE_DERIVE},
    {PSA_ALG_HKDF_EXPAND(PSA_ALG_SHA_256), PSA_KEY_TYPE_DERIVE},
    {PSA_ALG_SHA_256, PSA_KEY_TYPE_RAW_DATA},
};

/* One request, as the fuzzer spells it. The key and the operation are the latest that were made. */
struct step {
    uint8_t function, value, lifetime;
    struct place {
        uint8_t address, size;
    } input[DUET_CRYPTO_INPUTS], output;
};

static duet_guest_ptr_t address_of(const void *memory)
{
    return (duet_guest_ptr_t){(uint32_t)(uintptr_t)memory};
}

static struct duet_crypto_buffer buffer_at(struct place place)
{
    /* The service is built to move 1,024 bytes at a time. */
    static const uint32_t sizes[] = {12,   16,   32,   0,    1,    13,   64,   257,
                                     1008, 1024, 1040, 1041, 2048, 2064, 3000, 0xfffffff0};
    duet_guest_ptr_t data = address_of(guest.data);

    data.address += place.address * 23U;
    return (struct duet_crypto_buffer){data, PICK(sizes, place.size)};
}

static psa_status_t call(uint32_t function)
{
    return duet_crypto_call_service(DUET_SSC_CRYPTO, function, address_of(&guest.request));
}

static psa_status_t checked_call(uint32_t function)
{
    static struct guest before;

    before = guest;

    psa_status_t status = call(function);
    size_t first = before.request.output.data.address - address_of(guest.data).address;

    assert(status <= PSA_SUCCESS && status != PSA_ERROR_CORRUPTION_DETECTED);
    if (status == PSA_SUCCESS) {
        before.request.reply = guest.request.reply;
    }
    assert(!memcmp(&before.request, &guest.request, sizeof guest.request));
    if (memcmp(before.data, guest.data, sizeof guest.data) != 0) {
        size_t size = status ? before.request.output.size : guest.request.reply.value;
        size_t end = first;

        assert(size <= before.request.output.size && first + size <= sizeof guest.data);
        while (end < first + size && (status == PSA_SUCCESS || !guest.data[end])) {
            end++;
        }
        assert(!memcmp(before.data, guest.data, first));
        assert(!memcmp(before.data + end, guest.data + end, sizeof guest.data - end));
    }
    return status;
}

static void take_step(const struct step *step, const struct use *use, uint32_t *key,
                      uint32_t *operation)
{
    const uint32_t values[] = {PSA_KEY_DERIVATION_INPUT_SECRET,
                               PSA_KEY_DERIVATION_INPUT_INFO,
                               PSA_KEY_DERIVATION_INPUT_SALT,
                               *operation,
                               0,
                               12,
                               3000};
    uint32_t function = step->function % (DUET_CRYPTO_FUNCTIONS + 1);

    guest.request = (struct duet_crypto_request){
        .key = *key,
        .operation = *operation,
        .algorithm = use->algorithm,
        .value = PICK(values, step->value),
        .attributes = {.type = use->type,
                       .bits = 256,
                       .lifetime = step->lifetime == 0xff,
                       .id = step->lifetime > 0xfd,
                       .usage = 0x7f03,
                       .algorithm = use->algorithm},
        .input = {buffer_at(step->input[0]), buffer_at(step->input[1]), buffer_at(step->input[2])},
        .output = buffer_at(step->output),
    };
    if (function == DUET_CRYPTO_AEAD_SET_LENGTHS) {
        guest.request.second_value = guest.request.input[0].size;
    }
    if (checked_call(function) == PSA_SUCCESS &&
        guest.request.reply.value >= PSA_KEY_ID_VENDOR_MIN) {
        uint32_t handle = guest.request.reply.value;

        guest.request = (struct duet_crypto_request){.key = handle};
        *(call(DUET_CRYPTO_GET_KEY_ATTRIBUTES) == PSA_SUCCESS ? key : operation) = handle;
    }

    /* No mutation would find a right tag, so a text that has been sealed is opened at once. */
    if (function == DUET_CRYPTO_AEAD_ENCRYPT && guest.request.reply.value) {
        guest.request.input[2].data = guest.request.output.data;
        guest.request.input[2].size = guest.request.reply.value;
        checked_call(DUET_CRYPTO_AEAD_DECRYPT);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct use *use = &PICK(uses, size ? *data : 0);
    uint32_t key = 0, operation = 0;

    psa_crypto_init();
    memset(guest.data, 0x33, sizeof guest.data);
    take_step(&(struct step){.function = DUET_CRYPTO_GENERATE_KEY}, use, &key, &operation);
    assert(key);
    for (size_t at = 1; at + sizeof(struct step) <= size; at += sizeof(struct step)) {
        struct step step;

        memcpy(&step, data + at, sizeof step);
        take_step(&step, use, &key, &operation);
    }
    guest.request = (struct duet_crypto_request){0};
    call(DUET_CRYPTO_FREE);
    assert(!allocated);
    return 0;
}
