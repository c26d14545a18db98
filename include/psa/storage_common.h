/* SPDX-License-Identifier: Apache-2.0 */
/* What the two parts of the PSA Certified Secure Storage API 1.0 share. */
#ifndef PSA_STORAGE_COMMON_H
#define PSA_STORAGE_COMMON_H

#include <stddef.h>
#include <stdint.h>

#include <psa/error.h>

/** Names an item. Any value but 0. */
typedef uint64_t psa_storage_uid_t;

typedef uint32_t psa_storage_create_flags_t;

#define PSA_STORAGE_FLAG_NONE       0u
#define PSA_STORAGE_FLAG_WRITE_ONCE (1u << 0) /* it can never be changed or removed */
/* Duet reports these two back, and protects the item all the same. */
#define PSA_STORAGE_FLAG_NO_CONFIDENTIALITY   (1u << 1)
#define PSA_STORAGE_FLAG_NO_REPLAY_PROTECTION (1u << 2)

/** In the result of psa_ps_get_support(). */
#define PSA_STORAGE_SUPPORT_SET_EXTENDED (1u << 0)

struct psa_storage_info_t {
    size_t capacity; /* the bytes that are reserved for the item */
    size_t size;     /* the bytes that it holds */
    psa_storage_create_flags_t flags;
};

#endif
