/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The services that work in a guest's buffer itself. Their entries are Duet's; what lies behind
 * them here only reads the input and writes the output.
 */
#include <duet/long_service.h>

#include "model.h"
#include "services/attestation/secure/token.h"
#include "services/storage/secure/store.h"
#include "services/update/secure/update.h"

enum {
    INPUT = DUET_SHARED_BASE + 0x101,
    OUTPUT = DUET_SHARED_BASE + 0x401,
    REQUEST = DUET_SHARED_BASE + 0x800,
    SIZE = 32,
    FRESH = 1,
    RESULT = 2,
};

/* The monitor calls a service with six words, whatever its parameters. */
typedef int32_t service_t(uint32_t, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t);
service_t duet_storage_service, duet_update_service, duet_get_token_service;

__attribute__((no_sanitize("function"))) int32_t
duet_long_service_call_(const struct duet_long_call_ *call)
{
    const uint32_t *a = call->arguments;

    return ((service_t *)call->service)(a[0], a[1], a[2], a[3], a[4], a[5]);
}

/* Another master writes the input, and a byte beside the output, behind the cache. */
static void prepare(void)
{
    core_touch(INPUT, SIZE);
    core_touch(OUTPUT - 1, SIZE);
    memset(bus(INPUT), FRESH, SIZE);
    *bus(OUTPUT - 1) = FRESH;
}

static void assert_result(void)
{
    assert_bus_sees(OUTPUT - 1, FRESH, 1);
    assert_bus_sees(OUTPUT, RESULT, SIZE);
}

/* ---- Storage ---- */

psa_status_t duet_store_run(duet_space_t space, const struct duet_storage_request *request)
{
    (void)space;
    if (request->input) {
        assert_core_sees((uintptr_t)request->input, FRESH, request->size);
    } else {
        core_fill((uintptr_t)request->output, RESULT, request->size);
    }
    return PSA_SUCCESS;
}

static void store(struct duet_storage_request request)
{
    request.size = SIZE;
    core_write(REQUEST, &request, sizeof request);
    assert_int_equal(duet_storage_service(0, REQUEST, 0, 0, 0, 0), PSA_SUCCESS);
}

static void storage_maintains_an_items_buffer(void **state)
{
    (void)state;
    prepare();
    store((struct duet_storage_request){.function = DUET_STORAGE_SET, .input = AT(INPUT)});
    store((struct duet_storage_request){
        .function = DUET_STORAGE_GET, .output = AT(OUTPUT), .reply = AT(REQUEST)});
    assert_result();
}

/* ---- Update ---- */

psa_status_t duet_update_run(const struct duet_update_request *request)
{
    if (request->function == DUET_UPDATE_QUERY) {
        core_fill((uintptr_t)request->data, RESULT, request->size);
    } else {
        assert_core_sees((uintptr_t)request->data, FRESH, request->size);
    }
    return PSA_SUCCESS;
}

static void update_maintains_a_block_and_a_reply(void **state)
{
    (void)state;
    prepare();
    assert_int_equal(duet_update_service(0, DUET_UPDATE_WRITE, 0, 0, INPUT, SIZE), PSA_SUCCESS);
    assert_int_equal(duet_update_service(0, DUET_UPDATE_QUERY, 0, 0, OUTPUT, SIZE), PSA_SUCCESS);
    assert_result();
}

/* ---- Attestation ---- */

size_t duet_token_encode(uint8_t *out, const struct duet_claims *claims,
                         const uint8_t signature[SIGNATURE_SIZE])
{
    (void)signature;
    for (size_t i = 0; out && i < SIZE; i++) {
        assert_int_equal(claims->nonce[i], FRESH);
        core_fill((uintptr_t)out + i, RESULT, 1);
    }
    return SIZE;
}

static void attestation_maintains_the_challenge_and_the_token(void **state)
{
    (void)state;
    prepare();
    assert_int_equal(duet_get_token_service(0, INPUT, SIZE, OUTPUT, SIZE, REQUEST), PSA_SUCCESS);
    assert_result();
}

/* ---- What else the entries call. Each succeeds, and none touches the guest's memory. ---- */

static intptr_t zero(void)
{
    return 0;
}

static intptr_t one(void)
{
    return 1;
}

__attribute__((used)) static intptr_t (*const answers[])(void) = {zero, one};

#define ANSWERS(value, name) __asm__(".globl " #name "; .set " #name ", " #value)
ANSWERS(zero, duet_attestation_public_key);
ANSWERS(zero, duet_attestation_sign);
ANSWERS(zero, duet_board_counter);
ANSWERS(one, duet_counter_reach);
ANSWERS(zero, duet_crypto_begin_guest_work);
ANSWERS(zero, duet_crypto_end_guest_work);
ANSWERS(zero, duet_flash_erase_ahead);
ANSWERS(one, duet_flash_lock);
ANSWERS(zero, duet_flash_unlock);
ANSWERS(one, duet_measurement_get);
ANSWERS(zero, duet_store_will_erase);
ANSWERS(zero, duet_token_encode_signed_part);
ANSWERS(zero, duet_update_guest_ended);
ANSWERS(zero, duet_update_will_erase);
ANSWERS(one, duet_verify_sha256);

const uint8_t duet_implementation_id[HASH_SIZE];

int test_services(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(storage_maintains_an_items_buffer),
        ON_BOTH(update_maintains_a_block_and_a_reply),
        ON_BOTH(attestation_maintains_the_challenge_and_the_token),
    };

    return cmocka_run_group_tests_name("services", tests, NULL, NULL);
}
