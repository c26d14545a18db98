/* SPDX-License-Identifier: Apache-2.0 */
/* The two ways into the store. Which space a request reaches depends on the way alone. */
#include <duet/buffer.h>
#include <duet/cache.h>
#include <duet/long_service.h>

#include "services/device/ahead.h"
#include "store.h"

_Static_assert(sizeof(struct duet_storage_request) == 40 ||
                   sizeof(void *) > 4 /* the host's tests */,
               "the layout that guests were built with");

DUET_SSC(duet_storage, DUET_SSC_STORAGE, duet_guest_ptr_t);

psa_status_t duet_storage_call(const struct duet_storage_request *request)
{
    return duet_store_run(request->is_protected ? DUET_SPACE_SECURE_PS : DUET_SPACE_SECURE_ITS,
                          request);
}

static duet_guest_ptr_t in_guest(const void *address)
{
    return (duet_guest_ptr_t){(uint32_t)(uintptr_t)address};
}

DUET_LONG_SERVICE(duet_storage, duet_guest_ptr_t address)
{
    struct duet_storage_request request;
    union {
        size_t length;
        struct psa_storage_info_t info;
    } reply;

    if (duet_copy_from_guest(&request, address, sizeof request) != DUET_OK) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }

    duet_guest_ptr_t reply_to = in_guest(request.reply);
    uint32_t reply_size = request.function == DUET_STORAGE_GET        ? sizeof reply.length
                          : request.function == DUET_STORAGE_GET_INFO ? sizeof reply.info
                                                                      : 0;

    /* The store treats checked data as these copies would: it touches each byte once. */
    if ((request.input && !duet_guest_can_read(in_guest(request.input), request.size)) ||
        (request.output && !duet_guest_can_write(in_guest(request.output), request.size)) ||
        !duet_guest_can_write(reply_to, reply_size)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    request.reply = &reply;
    duet_cache_flush(request.input, request.input ? request.size : 0);
    duet_cache_flush(request.output, request.output ? request.size : 0);
    duet_flash_erase_ahead(duet_store_will_erase, &request);

    psa_status_t status =
        duet_store_run(request.is_protected ? DUET_SPACE_GUEST_PS : DUET_SPACE_GUEST_ITS, &request);

    duet_cache_clean(request.output, request.output ? request.size : 0);
    if (status == PSA_SUCCESS) {
        duet_copy_to_guest(reply_to, &reply, reply_size);
    }
    return status;
}
