/* SPDX-License-Identifier: Apache-2.0 */
/*
 * What the guest's client and the storage service agree on. Not public, though its numbers and its
 * layout stay, for guests that are built already.
 */
#ifndef DUET_SERVICES_STORAGE_ABI_H
#define DUET_SERVICES_STORAGE_ABI_H

#include <duet/abi.h>
#include <psa/storage_common.h>

/* Takes the address of a request, and returns a psa_status_t. */
#define DUET_SSC_STORAGE (DUET_SSC_BASE + 0x20)

/* Each stands for the PSA function of that name. */
enum {
    DUET_STORAGE_SET,
    DUET_STORAGE_GET,
    DUET_STORAGE_GET_INFO,
    DUET_STORAGE_REMOVE,
    DUET_STORAGE_CREATE,
    DUET_STORAGE_SET_EXTENDED,
};

/* Members that the function does not have are zero. Only a call that succeeds writes anything. */
struct duet_storage_request {
    psa_storage_uid_t uid;
    uint32_t function;
    uint32_t is_protected; /* 1 for psa_ps_, 0 for psa_its_ */
    size_t offset, size;
    psa_storage_create_flags_t flags;
    const void *input; /* `size` bytes */
    void *output;      /* up to `size` bytes */
    void *reply;       /* a size_t for GET, a struct psa_storage_info_t for GET_INFO */
};

/* Each world has its own. */
psa_status_t duet_storage_call(const struct duet_storage_request *request);

#endif
