/* SPDX-License-Identifier: Apache-2.0 */
/* The SSC. Every address, size and handle from the guest is checked in this file. */
#include <duet/buffer.h>
#include <duet/long_service.h>
#include <duet/monitor.h>

#include "../attributes.h"
#include "functions.h"
#include "grants.h"
#include "services/mbedtls/secure/arena.h"
#include "staging.h"

_Static_assert(DUET_CRYPTO_LONGEST_KEY <= DUET_CRYPTO_KEY_BLOCK &&
                   DUET_CRYPTO_LONGEST_INFO < DUET_CRYPTO_OPERATION_BLOCKS,
               "the guest's arena must hold its quota");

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

    if (!is_persistent_id(handle)) {
        const struct key *key = handle ? duet_crypto_find_key(handle) : NULL;

        if (!key) {
            return PSA_ERROR_INVALID_HANDLE;
        }
        call->key = *key;
    } else if (!duet_crypto_find_grant(handle, &call->key)) {
        call->key = (struct key){.handle = handle, .id = duet_crypto_alias_used_key(handle)};
    } else if (call->operation) {
        call->operation->grants |= call->key.grant;
    }
    return PSA_SUCCESS;
}

static psa_status_t take_buffers(struct call *call, const struct function *function)
{
    const struct duet_crypto_request *request = &call->request;

    if (!duet_guest_can_write(request->output.data, request->output.size)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    duet_staging_open_output(call);
    for (size_t i = 0; i < DUET_CRYPTO_INPUTS; i++) {
        struct duet_crypto_buffer input = request->input[i];
        const uint8_t *data = (const uint8_t *)(uintptr_t)input.data.address;

        if (!input.size) {
            call->input[i] = call->output; /* any address but the guest's, which is unchecked */
        } else if (!duet_guest_can_read(input.data, input.size)) {
            return PSA_ERROR_INVALID_ARGUMENT;
        } else {
            call->input[i] =
                function->flags & UNCOPIED(i) ? data : duet_staging_copy(data, input.size);
        }
        if (!call->input[i]) {
            return PSA_ERROR_INSUFFICIENT_MEMORY;
        }
    }
    return PSA_SUCCESS;
}

static psa_status_t make_volatile_key(struct call *call, const struct function *function)
{
    struct key *place = duet_crypto_find_key(0);
    psa_status_t status = place ? function->run(call) : PSA_ERROR_INSUFFICIENT_MEMORY;

    if (status == PSA_SUCCESS) {
        *place = (struct key){.handle = duet_crypto_new_handle(), .id = call->new_key};
        call->reply.value = place->handle;
    }
    return status;
}

static psa_status_t make_persistent_key(struct call *call, const struct function *function)
{
    uint32_t handle = call->request.attributes.id;
    struct key grant;

    if (!is_persistent_id(handle)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    if (duet_crypto_find_grant(handle, &grant)) {
        return PSA_ERROR_ALREADY_EXISTS;
    }
    psa_set_key_id(&call->attributes, duet_crypto_alias_made_key(handle));
    call->reply.value = handle;
    return function->run(call);
}

static psa_status_t make_key(struct call *call, const struct function *function)
{
    if (call->request.attributes.bits > 8 * DUET_CRYPTO_LONGEST_KEY) {
        return PSA_ERROR_NOT_SUPPORTED;
    }
    call->attributes = attributes_unpack(&call->request.attributes);
    return PSA_KEY_LIFETIME_IS_VOLATILE(call->request.attributes.lifetime)
               ? make_volatile_key(call, function)
               : make_persistent_key(call, function);
}

static psa_status_t carry_out(struct call *call, const struct function *function)
{
    psa_status_t status = take_operation(call, function);

    if (status == PSA_SUCCESS && !function->run) {
        status = PSA_ERROR_NOT_SUPPORTED;
    }
    if (status == PSA_SUCCESS && (function->flags & USES_KEY)) {
        status = take_key(call);
    }
    if (status == PSA_SUCCESS) {
        status = take_buffers(call, function);
    }
    if (status == PSA_SUCCESS) {
        status = function->flags & MAKES_KEY ? make_key(call, function) : function->run(call);
    }
    return duet_crypto_drop_aliases(status);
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
static void answer(struct call *call, duet_guest_ptr_t request)
{
    if (call->written) {
        duet_staging_deliver(call);
    }
    if (call->delivered) {
        call->reply.value = call->delivered;
    }
    duet_copy_to_guest(duet_guest_offset(request, offsetof(struct duet_crypto_request, reply)),
                       &call->reply, sizeof call->reply);
}

DUET_LONG_SERVICE(duet_crypto_call, uint32_t number, duet_guest_ptr_t request)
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
        answer(&call, request);
    } else {
        duet_staging_retract(&call);
    }
    duet_staging_wipe(&call);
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
