/* SPDX-License-Identifier: Apache-2.0 */
/* PSA's rules and the quotas, on top of the log. */
#include "store.h"

#include <string.h>

#include <duet/services/storage.h>

#include "index.h"
#include "log.h"
#include "services/device/access.h"

#define KNOWN_FLAGS                                                      \
    (PSA_STORAGE_FLAG_WRITE_ONCE | PSA_STORAGE_FLAG_NO_CONFIDENTIALITY | \
     PSA_STORAGE_FLAG_NO_REPLAY_PROTECTION)

_Static_assert(DUET_STORAGE_ITEM_SIZE > 0 && DUET_STORAGE_ITEM_SIZE <= UINT16_MAX,
               "DUET_STORAGE_ITEM_SIZE must be from 1 to 65535");

typedef struct duet_storage_request request_t;

/* One item's data, while a call runs. */
static uint8_t plain[DUET_STORAGE_ITEM_SIZE];

static bool is_guests(uint32_t space)
{
    return space & 1;
}

static bool is_write_once(const struct duet_record *item)
{
    return item && (item->header.flags & PSA_STORAGE_FLAG_WRITE_ONCE);
}

static bool fits(duet_space_t space, size_t size, const struct duet_record *replaced)
{
    static const struct {
        size_t items, bytes;
    } quotas[] = {{DUET_STORAGE_SECURE_ITEMS, DUET_STORAGE_SECURE_BYTES},
                  {DUET_STORAGE_GUEST_ITEMS, DUET_STORAGE_GUEST_BYTES}};
    bool guest = is_guests(space);
    size_t items = 1, bytes = size;

    for (uint32_t i = 0; i < duet_index.count; i++) {
        const struct duet_record *item = &duet_index.items[i];

        if (item != replaced && is_guests(item->header.space) == guest) {
            items++;
            bytes += item->header.capacity;
        }
    }
    /* The other world may be over its quota, if an earlier image allowed it more. */
    return size <= sizeof plain && (replaced || duet_index.count < DUET_INDEX_SIZE) &&
           items <= quotas[guest].items && bytes <= quotas[guest].bytes;
}

static psa_status_t load(const request_t *request, const struct duet_record *item)
{
    /* An image with a larger DUET_STORAGE_ITEM_SIZE wrote it. */
    if (item->header.capacity > sizeof plain) {
        return PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    if (!duet_record_read_data(item, plain)) {
        return request->is_protected ? PSA_ERROR_INVALID_SIGNATURE : PSA_ERROR_DATA_CORRUPT;
    }
    return PSA_SUCCESS;
}

/* Also creates: that leaves the item empty, with the size in reserve. */
static psa_status_t set(duet_space_t space, const request_t *request,
                        const struct duet_record *item)
{
    bool creating = request->function == DUET_STORAGE_CREATE;

    if ((request->flags & ~KNOWN_FLAGS) ||
        (creating && (request->flags & PSA_STORAGE_FLAG_WRITE_ONCE))) {
        return PSA_ERROR_NOT_SUPPORTED;
    }
    if (creating && item) {
        return PSA_ERROR_ALREADY_EXISTS;
    }
    if (is_write_once(item)) {
        return PSA_ERROR_NOT_PERMITTED;
    }
    if (!fits(space, request->size, item)) {
        return PSA_ERROR_INSUFFICIENT_STORAGE;
    }

    const struct duet_record_header header = {.kind = DUET_RECORD_ITEM,
                                              .uid = request->uid,
                                              .size = creating ? 0 : (uint16_t)request->size,
                                              .capacity = (uint16_t)request->size,
                                              .space = (uint8_t)space,
                                              .flags = (uint8_t)request->flags};

    if (header.size) {
        memcpy(plain, request->input, header.size);
    }
    return duet_log_append(&header, plain);
}

static psa_status_t set_extended(const request_t *request, const struct duet_record *item)
{
    struct duet_record_header header = item->header;

    if (is_write_once(item)) {
        return PSA_ERROR_NOT_PERMITTED;
    }
    if (request->offset > header.size || request->size > header.capacity - request->offset) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }

    psa_status_t status = load(request, item);

    if (status != PSA_SUCCESS || !request->size) {
        return status;
    }
    memcpy(plain + request->offset, request->input, request->size);
    if (header.size < request->offset + request->size) {
        header.size = (uint16_t)(request->offset + request->size);
    }
    return duet_log_append(&header, plain);
}

static psa_status_t get(const request_t *request, const struct duet_record *item)
{
    if (request->offset > item->header.size) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }

    psa_status_t status = load(request, item);

    if (status == PSA_SUCCESS) {
        size_t rest = item->header.size - request->offset;
        size_t length = request->size < rest ? request->size : rest;

        if (length) {
            memcpy(request->output, plain + request->offset, length);
        }
        *(size_t *)request->reply = length;
    }
    return status;
}

static psa_status_t get_info(const request_t *request, const struct duet_record *item)
{
    *(struct psa_storage_info_t *)request->reply =
        (struct psa_storage_info_t){item->header.capacity, item->header.size, item->header.flags};
    return PSA_SUCCESS;
}

static psa_status_t remove_item(const struct duet_record *item)
{
    const struct duet_record_header header = {
        .kind = DUET_RECORD_REMOVAL, .uid = item->header.uid, .space = item->header.space};

    return is_write_once(item) ? PSA_ERROR_NOT_PERMITTED : duet_log_append(&header, NULL);
}

static bool only_reads(const request_t *request)
{
    return request->function == DUET_STORAGE_GET || request->function == DUET_STORAGE_GET_INFO;
}

static psa_status_t carry_out(duet_space_t space, const request_t *request)
{
    psa_status_t status = duet_log_mount();

    if (status != PSA_SUCCESS) {
        return only_reads(request) ? status : PSA_ERROR_STORAGE_FAILURE;
    }

    const struct duet_record *item = duet_index_find(space, request->uid);

    if (request->function == DUET_STORAGE_SET || request->function == DUET_STORAGE_CREATE) {
        return set(space, request, item);
    }
    if (!item) {
        return PSA_ERROR_DOES_NOT_EXIST;
    }
    switch (request->function) {
    case DUET_STORAGE_GET:
        return get(request, item);
    case DUET_STORAGE_GET_INFO:
        return get_info(request, item);
    case DUET_STORAGE_REMOVE:
        return remove_item(item);
    default:
        return set_extended(request, item);
    }
}

static bool has_its_buffers(const request_t *request)
{
    switch (request->function) {
    case DUET_STORAGE_SET:
    case DUET_STORAGE_SET_EXTENDED:
        return request->input || !request->size;
    case DUET_STORAGE_GET:
        return request->reply && (request->output || !request->size);
    case DUET_STORAGE_GET_INFO:
        return request->reply;
    default:
        return true;
    }
}

static void leave(void)
{
    duet_seal_wipe(plain, sizeof plain);
    duet_seal_end();
    duet_flash_unlock();
}

static psa_status_t enter(void)
{
    if (!duet_flash_lock()) {
        return PSA_ERROR_BAD_STATE;
    }
    if (!duet_seal_begin()) {
        leave();
        return PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    return PSA_SUCCESS;
}

psa_status_t duet_store_run(duet_space_t space, const struct duet_storage_request *request)
{
    if (request->function > DUET_STORAGE_SET_EXTENDED) {
        return PSA_ERROR_NOT_SUPPORTED;
    }
    if (!request->uid || !has_its_buffers(request)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }

    psa_status_t status = enter();

    if (status == PSA_SUCCESS) {
        status = carry_out(space, request);
        leave();
    }
    return status;
}

/* Any record is taken for the largest. What is erased too soon stays ready for later. */
struct duet_flash_range duet_store_will_erase(const void *request)
{
    struct duet_flash_range range = {0};

    if (!only_reads(request) && enter() == PSA_SUCCESS) {
        if (duet_log_mount() == PSA_SUCCESS) {
            range = duet_log_will_erase(DUET_RECORD_ITEM_SIZE(DUET_STORAGE_ITEM_SIZE));
        }
        leave();
    }
    return range;
}

psa_status_t duet_storage_erase(void)
{
    psa_status_t status = enter();

    if (status == PSA_SUCCESS) {
        status = duet_log_restart();
        leave();
    }
    return status;
}
