/* SPDX-License-Identifier: Apache-2.0 */
/* The SSC. Every address, size and handle from the guest is checked in this file. */
#include <duet/buffer.h>
#include <duet/monitor.h>
#include <mbedtls/platform_util.h>

#include "../attributes.h"
#include "internal.h"

_Static_assert(DUET_CRYPTO_BUFFER_SIZE >= DUET_CRYPTO_PIECE + PSA_HASH_MAX_SIZE,
               "DUET_CRYPTO_BUFFER_SIZE must hold a piece and its hash");

/* Zero between calls. */
static struct {
    _Alignas(4) uint8_t input[DUET_CRYPTO_BUFFER_SIZE];
    _Alignas(4) uint8_t output[DUET_CRYPTO_BUFFER_SIZE];
    size_t input_used;
} staging;

static psa_status_t take_operation(struct call *call, const struct function *function)
{
    if (function->kind == NO_OPERATION) {
        return PSA_SUCCESS;
    }
    if (function->flags & OPENS) {
        call->operation = duet_crypto_open_operation(function->kind);
        return call->operation ? PSA_SUCCESS : PSA_ERROR_INSUFFICIENT_MEMORY;
    }

    struct operation *operation = duet_crypto_find_operation(call->request.operation);

    if (!operation || operation->kind != function->kind) {
        return PSA_ERROR_BAD_STATE;
    }
    call->operation = operation;
    return PSA_SUCCESS;
}

static psa_status_t take_key(struct call *call)
{
    uint32_t handle = call->request.key;
    const struct key *own = handle ? duet_crypto_find_key(handle) : NULL;

    if (own) {
        call->key = *own;
    } else if (!duet_crypto_find_grant(handle, &call->key)) {
        return PSA_ERROR_INVALID_HANDLE;
    }
    if (call->operation) {
        call->operation->grants |= call->key.grant;
    }
    return PSA_SUCCESS;
}

static psa_status_t take_buffers(struct call *call, const struct function *function)
{
    const struct duet_crypto_request *request = &call->request;
    /* With room for the tag, whatever can be encrypted can also be decrypted. */
    size_t capacity =
        sizeof staging.input - (function->flags & ADDS_TAG ? PSA_AEAD_TAG_MAX_SIZE : 0);

    if (!duet_guest_can_write(request->output.data, request->output.size)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    for (size_t i = 0; i < DUET_CRYPTO_INPUTS; i++) {
        struct duet_crypto_buffer input = request->input[i];
        uint8_t *copy = staging.input + staging.input_used;

        if (input.size > capacity - staging.input_used) {
            return duet_guest_can_read(input.data, input.size) ? PSA_ERROR_INSUFFICIENT_MEMORY
                                                               : PSA_ERROR_INVALID_ARGUMENT;
        }
        if (duet_copy_from_guest(copy, input.data, input.size) != DUET_OK) {
            return PSA_ERROR_INVALID_ARGUMENT;
        }
        call->input[i] = copy;
        staging.input_used += input.size;
    }
    if (request->output.size > sizeof staging.output && (function->flags & FILLS)) {
        return PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    call->output = staging.output;
    call->room =
        request->output.size < sizeof staging.output ? request->output.size : sizeof staging.output;
    return PSA_SUCCESS;
}

static psa_status_t make_key(struct call *call, const struct function *function)
{
    struct key *place = duet_crypto_find_key(0);

    if (call->request.attributes.bits > 8 * DUET_CRYPTO_LONGEST_KEY) {
        return PSA_ERROR_NOT_SUPPORTED;
    }
    if (!place) {
        return PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    call->attributes = attributes_unpack(&call->request.attributes);

    psa_status_t status = function->run(call);

    if (status == PSA_SUCCESS) {
        *place = (struct key){.handle = duet_crypto_new_handle(), .id = call->new_key};
        call->reply.value = place->handle;
    }
    return status;
}

static psa_status_t carry_out(struct call *call, const struct function *function)
{
    psa_status_t status = take_operation(call, function);

    if (status == PSA_SUCCESS && (function->flags & USES_KEY)) {
        status = take_key(call);
    }
    if (status == PSA_SUCCESS) {
        status = take_buffers(call, function);
    }
    if (status == PSA_SUCCESS) {
        status = function->flags & MAKES_KEY ? make_key(call, function) : function->run(call);
    }
    return status;
}

/* A derivation that has failed stays open, since PSA lets its capacity be read. */
static void settle_operation(struct call *call, const struct function *function, bool failed)
{
    bool opens = function->flags & OPENS;

    if ((function->flags & CLOSES) || (failed && (opens || function->kind != DERIVATION))) {
        duet_crypto_close_operation(call->operation);
    } else if (opens) {
        call->reply.value = call->operation->handle;
    }
}

/* Both buffers have passed their checks. */
static void answer(struct call *call, const struct function *function, duet_guest_ptr_t request)
{
    if (function->flags & FILLS) {
        call->written = call->room;
    }
    if (call->written) {
        call->reply.value = call->written;
        duet_copy_to_guest(call->request.output.data, call->output, call->written);
    }
    duet_copy_to_guest(duet_guest_offset(request, offsetof(struct duet_crypto_request, reply)),
                       &call->reply, sizeof call->reply);
}

DUET_SERVICE(duet_crypto_call, uint32_t number, duet_guest_ptr_t request)
{
    struct call call = {0};

    if (number >= DUET_CRYPTO_FUNCTIONS) {
        return PSA_ERROR_NOT_SUPPORTED;
    }
    if (!duet_guest_can_write(request, sizeof call.request) ||
        duet_copy_from_guest(&call.request, request, sizeof call.request) != DUET_OK) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }

    const struct function *function = &duet_crypto_functions[number];

    duet_crypto_enter();

    psa_status_t status = carry_out(&call, function);

    if (call.operation) {
        settle_operation(&call, function, status != PSA_SUCCESS);
    }
    duet_crypto_leave();
    if (status == PSA_SUCCESS) {
        answer(&call, function, request);
    }
    mbedtls_platform_zeroize(staging.input, staging.input_used);
    mbedtls_platform_zeroize(staging.output, call.room);
    staging.input_used = 0;
    return status;
}

static void forget_guest(duet_guest_event_t event)
{
    if (event == DUET_GUEST_ENDED) {
        duet_crypto_enter();
        duet_crypto_close_operations();
        duet_crypto_destroy_keys();
        duet_crypto_leave();
    }
}

DUET_GUEST_HOOK(forget_guest);
