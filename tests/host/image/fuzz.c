/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Takes any bytes for the guest's store, through the checks of header, trailer and signature. The
 * cryptography is replaced by functions that a mutation can satisfy, so that every branch is in
 * reach. Each buffer has its exact size, so that the sanitizer sees any read beyond it.
 */
#define _GNU_SOURCE
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "monitor/image_header.h"
#include "services/verify/secure/trailer.h"

enum {
    RAM_BASE = 0x60000000,
    RAM_SIZE = 256,
};

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

static const duet_guest_policy_t policy = {.minimum_version = {1, 2, 3, 4}};

/* What the cryptography was last given. */
static struct {
    const uint8_t *hashed;
    size_t hashed_size;
    unsigned verifications;
    uint8_t signature[SIGNATURE_SIZE];
} seen;

bool duet_verify_sha256(const uint8_t *data, size_t size, uint8_t hash[HASH_SIZE])
{
    for (const volatile uint8_t *byte = data; byte < data + size; byte++) {
        (void)*byte;
    }
    memset(hash, data == policy.key ? 'K' : 'H', HASH_SIZE);
    seen.hashed = data;
    seen.hashed_size = size;
    return true;
}

bool duet_verify_ecdsa(const uint8_t point[POINT_SIZE], const uint8_t hash[HASH_SIZE],
                       const uint8_t signature[SIGNATURE_SIZE])
{
    assert(point + POINT_SIZE == policy.key + sizeof policy.key && hash[0] == 'H');
    memcpy(seen.signature, signature, SIGNATURE_SIZE);
    seen.verifications++;
    return signature[SIGNATURE_SIZE - 1] & 1;
}

static size_t encode_integer(uint8_t *der, const uint8_t scalar[SCALAR_SIZE])
{
    size_t zeros = 0, size = 2;

    while (zeros < SCALAR_SIZE - 1 && !scalar[zeros]) {
        zeros++;
    }
    if (scalar[zeros] >= 0x80) {
        der[size++] = 0;
    }
    memcpy(der + size, scalar + zeros, SCALAR_SIZE - zeros);
    size += SCALAR_SIZE - zeros;
    der[0] = 2;
    der[1] = (uint8_t)(size - 2);
    return size;
}

static size_t encode_signature(uint8_t *der, const uint8_t signature[SIGNATURE_SIZE])
{
    size_t size = encode_integer(der + 2, signature);

    size += encode_integer(der + 2 + size, signature + SCALAR_SIZE);
    der[0] = 0x30;
    der[1] = (uint8_t)size;
    return size + 2;
}

static void check_accepted(const struct duet_image_header *header, const duet_guest_image_t *image)
{
    const uint32_t version[] = {header->major, header->minor, header->revision, header->build};
    uint8_t der[72], hash_record[4 + HASH_SIZE] = {0x10, 0, HASH_SIZE, 0};
    size_t part = 0;

    while (part < 3 && version[part] == part + 1) {
        part++;
    }
    assert(version[part] >= part + 1);
    assert(seen.hashed == image->loaded && seen.hashed_size == image->loaded_size);
    assert(seen.verifications == 1 && (seen.signature[SIGNATURE_SIZE - 1] & 1));

    /* Only the one DER encoding of a signature passes. */
    assert(memmem(image->trailer, image->trailer_room, der, encode_signature(der, seen.signature)));
    memset(hash_record + 4, 'H', HASH_SIZE);
    assert(memmem(image->trailer, image->trailer_room, hash_record, sizeof hash_record));
}

/* The steps of duet_image_load(). */
static bool is_accepted(const uint8_t *store, size_t store_size)
{
    const struct duet_image_limits limits = {(uint32_t)store_size, RAM_BASE, RAM_SIZE};
    struct duet_image_header header;

    if (store_size < sizeof header) {
        return false;
    }
    memcpy(&header, store, sizeof header);
    if (duet_image_header_check(&header, &limits)) {
        return false;
    }

    uint64_t size = (uint64_t)header.header_size + header.body_size + header.protected_size;

    assert(size == duet_image_loaded_size(&header) && size > sizeof header && size <= store_size);
    assert(header.load_address >= RAM_BASE && header.load_address + size <= RAM_BASE + RAM_SIZE);

    uint8_t *loaded = memcpy(malloc(size), store, size);
    duet_guest_image_t image = {loaded, (uint32_t)size, store + size,
                                (uint32_t)(store_size - size)};

    seen.verifications = 0;

    bool accepted = !duet_guest_check(&image, &policy);

    assert(seen.verifications <= 1);
    if (accepted) {
        check_accepted(&header, &image);
    }
    free(loaded);
    return accepted;
}

static uint8_t *put_record(uint8_t *at, uint16_t type, uint16_t size, uint8_t fill)
{
    memcpy(at, (uint16_t[]){type, size}, 4);
    memset(at + 4, fill, size);
    return at + 4 + size;
}

/* An acceptable image, with each kind of record. */
static size_t make_sample(uint8_t *store, bool whole_key)
{
    const struct duet_image_header header = {
        DUET_IMAGE_MAGIC, RAM_BASE, 32, 12, 4, DUET_IMAGE_FLAG_RAM_LOAD, 1, 2, 3, 4, 0};
    uint8_t signature[SIGNATURE_SIZE], *trailer = store + duet_image_loaded_size(&header);

    memcpy(store, &header, sizeof header);
    memcpy(store + sizeof header, (uint16_t[]){0, 0, 0x6908, 12, 0x50, 4, 1, 0}, 16);

    uint8_t *at = put_record(trailer + 4, 0x10, HASH_SIZE, 'H');

    at = whole_key ? put_record(at, 2, DUET_GUEST_KEY_SIZE, 0) : put_record(at, 1, HASH_SIZE, 'K');
    memset(signature, 0x81, sizeof signature);
    signature[0] = signature[1] = 0;

    uint8_t *end = put_record(at, 0x22, 72, 0);

    encode_signature(at + 4, signature);
    memcpy(trailer, (uint16_t[]){0x6907, (uint16_t)(end - trailer)}, 4);
    assert(is_accepted(store, (size_t)(end - store)));
    return (size_t)(end - store);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    if (seed % 4 == 0 && room >= 256) {
        size = make_sample(data, seed & 4);
    }
    return LLVMFuzzerMutate(data, size, room);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    is_accepted(data, size);
    return 0;
}
