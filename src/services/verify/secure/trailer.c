/* SPDX-License-Identifier: Apache-2.0 */
/*
 * An area begins with a magic number and its whole size; each record with its type and the size of
 * its value. All four are 16 bits, little-endian. Nothing here is signed yet, so none is trusted.
 */
#include "trailer.h"

#include <string.h>

enum {
    AREA_MAGIC = 0x6907,
    PROTECTED_AREA_MAGIC = 0x6908,
    HEAD_SIZE = 4,

    KEY_HASH = 0x01,
    PUBLIC_KEY = 0x02,
    SHA256 = 0x10,
    FIRST_SIGNATURE = 0x20,
    ECDSA = 0x22,
    LAST_SIGNATURE = 0x24,
    SECURITY_COUNTER = 0x50,

    DER_INTEGER = 0x02,
    DER_SEQUENCE = 0x30,
    LONGEST_DER_SIGNATURE = 72,
};

static const char malformed[] = "the image's trailer is malformed";

struct span {
    const uint8_t *data;
    uint32_t size;
};

static bool take(struct span *from, uint32_t size, struct span *taken)
{
    if (size > from->size) {
        return false;
    }
    *taken = (struct span){from->data, size};
    *from = (struct span){from->data + size, from->size - size};
    return true;
}

static bool take_head(struct span *from, uint32_t *type, uint32_t *size)
{
    struct span head;

    if (!take(from, HEAD_SIZE, &head)) {
        return false;
    }

    /* Volatile, so that the size that is checked is the size that is used. */
    const volatile uint8_t *bytes = head.data;

    *type = bytes[0] | (uint32_t)bytes[1] << 8;
    *size = bytes[2] | (uint32_t)bytes[3] << 8;
    return true;
}

static bool take_record(struct span *from, uint32_t *type, struct span *value)
{
    uint32_t size;

    return take_head(from, type, &size) && take(from, size, value);
}

static bool take_der(struct span *from, uint8_t tag, struct span *value)
{
    struct span head;

    return take(from, 2, &head) && head.data[0] == tag && take(from, head.data[1], value);
}

/* A positive integer in its shortest form. */
static bool take_scalar(struct span *from, uint8_t scalar[SCALAR_SIZE])
{
    struct span digits, zero;

    if (!take_der(from, DER_INTEGER, &digits) || !digits.size || digits.data[0] >= 0x80) {
        return false;
    }
    if (!digits.data[0] && (!take(&digits, 1, &zero) || !digits.size || digits.data[0] < 0x80)) {
        return false;
    }
    if (digits.size > SCALAR_SIZE) {
        return false;
    }
    memset(scalar, 0, SCALAR_SIZE);
    memcpy(scalar + SCALAR_SIZE - digits.size, digits.data, digits.size);
    return true;
}

/* What follows the sequence is the padding of `imgtool --pad-sig`. */
static bool read_signature(struct span value, uint8_t signature[SIGNATURE_SIZE])
{
    uint8_t copy[LONGEST_DER_SIGNATURE];
    struct span der = {copy, value.size}, pair;

    if (value.size > sizeof copy) {
        return false;
    }
    memcpy(copy, value.data, value.size);
    return take_der(&der, DER_SEQUENCE, &pair) && take_scalar(&pair, signature) &&
           take_scalar(&pair, signature + SCALAR_SIZE) && !pair.size;
}

static bool equals(struct span value, const uint8_t *expected, uint32_t size)
{
    return value.size == size && !memcmp(value.data, expected, size);
}

const char *duet_trailer_read(const uint8_t *area, uint32_t room, const struct signer *signer,
                              struct trailer *trailer)
{
    struct span store = {area, room}, records, value;
    uint32_t type, size;
    bool ours = false; /* the key that the next signature belongs to */

    *trailer = (struct trailer){0};
    if (!take_head(&store, &type, &size) || type != AREA_MAGIC) {
        return "the image is truncated: it has no trailer";
    }
    if (size < HEAD_SIZE || !take(&store, size - HEAD_SIZE, &records)) {
        return malformed;
    }
    while (records.size) {
        if (!take_record(&records, &type, &value)) {
            return malformed;
        }
        if (type == SHA256) {
            if (trailer->has_hash || value.size != HASH_SIZE) {
                return malformed;
            }
            memcpy(trailer->hash, value.data, HASH_SIZE);
            trailer->has_hash = true;
        } else if (type == KEY_HASH) {
            ours = equals(value, signer->key_hash, HASH_SIZE);
        } else if (type == PUBLIC_KEY) {
            ours = equals(value, signer->key, DUET_GUEST_KEY_SIZE);
        } else if (type == ECDSA && ours && !trailer->has_signature) {
            if (!read_signature(value, trailer->signature)) {
                return "the image's signature is malformed";
            }
            trailer->has_signature = true;
        } else if (type >= FIRST_SIGNATURE && type <= LAST_SIGNATURE) {
            trailer->has_other_signature = true;
        }
    }
    return NULL;
}

bool duet_trailer_read_protected(const uint8_t *area, uint32_t size, uint32_t *counter)
{
    struct span records = {area, size}, value;
    uint32_t type, stated;

    if (!take_head(&records, &type, &stated) || type != PROTECTED_AREA_MAGIC || stated != size) {
        return false;
    }
    while (records.size) {
        if (!take_record(&records, &type, &value)) {
            return false;
        }
        if (type == SECURITY_COUNTER && value.size == sizeof *counter) {
            memcpy(counter, value.data, sizeof *counter);
        }
    }
    return true;
}
