/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The cryptography service. service.c checks a request whole and copies it in; functions.c carries
 * it out on those copies, and never sees an address or a handle that the guest chose.
 *
 * The guest's keys and operations belong to the lending thread between duet_crypto_enter() and
 * duet_crypto_leave(), and to whoever holds the lock at other times.
 */
#ifndef DUET_SERVICES_CRYPTO_INTERNAL_H
#define DUET_SERVICES_CRYPTO_INTERNAL_H

#include <duet/services/crypto.h>
#include <duet/services/crypto_abi.h>

#include "../mbedtls/port.h"

_Static_assert(DUET_CRYPTO_LONGEST_KEY <= DUET_CRYPTO_GUEST_BLOCK &&
                   DUET_CRYPTO_LONGEST_INFO <= DUET_CRYPTO_GUEST_BLOCK,
               "the guest's arena must hold its quota");

/* ---- Keys ---- */

struct key {
    uint32_t handle; /* the guest's name for it, or 0 while this is free */
    psa_key_id_t id; /* Mbed TLS's */
    uint32_t grant;  /* its bit among the grants, or 0 if it is the guest's own */
};

/* Returns a handle that is outside the range of grants, and recurs only after 2^30 others. */
uint32_t duet_crypto_new_handle(void);

/* Finds the guest's own key, or a free place if `handle` is 0. */
struct key *duet_crypto_find_key(uint32_t handle);

psa_status_t duet_crypto_destroy_key(uint32_t handle);

void duet_crypto_destroy_keys(void);

/* Copies a grant, which stays usable until duet_crypto_leave(). */
bool duet_crypto_find_grant(uint32_t handle, struct key *key);

void duet_crypto_enter(void);

void duet_crypto_leave(void);

/* ---- Multi-part operations ---- */

enum kind {
    NO_OPERATION,
    HASH,
    MAC,
    DERIVATION,
};

struct operation {
    uint32_t handle; /* 0 while this is free */
    enum kind kind;
    uint32_t grants; /* the bits of those that it has absorbed */
    union {
        psa_hash_operation_t hash;
        psa_mac_operation_t mac;
        psa_key_derivation_operation_t derivation;
    };
};

/* Returns NULL if the quota is used up. */
struct operation *duet_crypto_open_operation(enum kind kind);

/* Returns NULL unless `handle` is open. */
struct operation *duet_crypto_find_operation(uint32_t handle);

void duet_crypto_close_operation(struct operation *operation);

void duet_crypto_close_operations(void);

void duet_crypto_close_operations_of(uint32_t grant);

/* ---- Functions ---- */

/* All of it is in secure memory. */
struct call {
    struct duet_crypto_request request;
    struct key key;
    struct operation *operation;
    const uint8_t *input[DUET_CRYPTO_INPUTS];
    uint8_t *output;
    size_t room, written;
    psa_key_attributes_t attributes; /* of a new key */
    psa_key_id_t new_key;
    struct duet_crypto_reply reply;
};

enum {
    USES_KEY = 1 << 0,
    MAKES_KEY = 1 << 1,
    OPENS = 1 << 2,  /* an operation of its kind; otherwise it uses one */
    CLOSES = 1 << 3, /* that operation */
    FILLS = 1 << 4,  /* the whole output buffer */
    ADDS_TAG = 1 << 5,
};

struct function {
    psa_status_t (*run)(struct call *call);
    uint8_t flags;
    uint8_t kind;
};

extern const struct function duet_crypto_functions[DUET_CRYPTO_FUNCTIONS];

#endif
