/* SPDX-License-Identifier: Apache-2.0 */
#include "token.h"

#include <string.h>

/* CBOR's major types. */
enum {
    UNSIGNED = 0x00,
    NEGATIVE = 0x20,
    BYTES = 0x40,
    TEXT = 0x60,
    ARRAY = 0x80,
    MAP = 0xa0,
    TAG = 0xc0,
};

enum {
    CLAIM_NONCE = 10,
    CLAIM_INSTANCE = 256,
    CLAIM_PROFILE = 265,
    CLAIM_CLIENT = 2394,
    CLAIM_LIFECYCLE = 2395,
    CLAIM_IMPLEMENTATION = 2396,
    CLAIM_COMPONENTS = 2399,

    COMPONENT_TYPE = 1,
    COMPONENT_MEASUREMENT = 2,
    COMPONENT_VERSION = 4,
    COMPONENT_SIGNER = 5,
    COMPONENT_ALGORITHM = 6,

    COSE_SIGN1 = 18,
};

struct writer {
    uint8_t *out;
    size_t size;
};

static void put(struct writer *writer, const void *bytes, size_t size)
{
    if (writer->out) {
        memcpy(writer->out + writer->size, bytes, size);
    }
    writer->size += size;
}

/* In its shortest form. No number here has more than 16 bits. */
static void put_head(struct writer *writer, uint32_t type, size_t number)
{
    uint32_t extra = number < 24 ? 0 : number < 256 ? 1 : 2;
    const uint8_t first = (uint8_t)(type | (extra ? 23 + extra : number));
    const uint8_t rest[] = {(uint8_t)(number >> 8), (uint8_t)number};

    put(writer, &first, 1);
    put(writer, rest + sizeof rest - extra, extra);
}

static void put_string(struct writer *writer, uint32_t type, const void *bytes, size_t size)
{
    put_head(writer, type, size);
    put(writer, bytes, size);
}

static void put_bytes_of(struct writer *writer, uint32_t key, const uint8_t *bytes, size_t size)
{
    put_head(writer, UNSIGNED, key);
    put_string(writer, BYTES, bytes, size);
}

static void put_text_of(struct writer *writer, uint32_t key, const char *text)
{
    put_head(writer, UNSIGNED, key);
    put_string(writer, TEXT, text, strlen(text));
}

/* As MCUboot writes it. The text ends where the buffer does. */
static void put_version(struct writer *writer, duet_guest_version_t version)
{
    const uint32_t parts[] = {version.major, version.minor, version.revision, version.build};
    char buffer[sizeof "-255.255.65535+4294967295"], *text = buffer + sizeof buffer;

    *--text = '\0';
    for (size_t i = 4; i-- > 0;) {
        uint32_t rest = parts[i];

        do {
            *--text = (char)('0' + rest % 10);
        } while (rest /= 10);
        *--text = "-..+"[i];
    }
    put_text_of(writer, COMPONENT_VERSION, text + 1);
}

static void put_claims(struct writer *writer, const struct duet_claims *claims)
{
    static const uint8_t random_ueid = 1;

    put_head(writer, MAP, 7);
    put_bytes_of(writer, CLAIM_NONCE, claims->nonce, claims->nonce_size);
    put_head(writer, UNSIGNED, CLAIM_INSTANCE);
    put_head(writer, BYTES, sizeof random_ueid + HASH_SIZE);
    put(writer, &random_ueid, sizeof random_ueid);
    put(writer, claims->key_hash, HASH_SIZE);
    put_text_of(writer, CLAIM_PROFILE, "tag:psacertified.org,2023:psa#tfm");
    put_head(writer, UNSIGNED, CLAIM_CLIENT);
    put_head(writer, claims->client < 0 ? NEGATIVE : UNSIGNED,
             (size_t)(claims->client < 0 ? -1 - claims->client : claims->client));
    put_head(writer, UNSIGNED, CLAIM_LIFECYCLE);
    put_head(writer, UNSIGNED, claims->lifecycle);
    put_bytes_of(writer, CLAIM_IMPLEMENTATION, claims->implementation, HASH_SIZE);

    put_head(writer, UNSIGNED, CLAIM_COMPONENTS);
    put_head(writer, ARRAY, 1);
    put_head(writer, MAP, 5);
    put_text_of(writer, COMPONENT_TYPE, "App");
    put_bytes_of(writer, COMPONENT_MEASUREMENT, claims->guest.hash, HASH_SIZE);
    put_version(writer, claims->guest.version);
    put_bytes_of(writer, COMPONENT_SIGNER, claims->guest.signer, HASH_SIZE);
    put_text_of(writer, COMPONENT_ALGORITHM, "sha-256");
}

static void put_payload(struct writer *writer, const struct duet_claims *claims)
{
    struct writer counter = {0};

    put_claims(&counter, claims);
    put_head(writer, BYTES, counter.size);
    put_claims(writer, claims);
}

/* {1: -7}: the algorithm is ES256. */
static void put_protected_header(struct writer *writer)
{
    static const uint8_t header[] = {MAP | 1, UNSIGNED | 1, NEGATIVE | 6};

    put_string(writer, BYTES, header, sizeof header);
}

size_t duet_token_encode_signed_part(uint8_t *out, const struct duet_claims *claims)
{
    static const char context[] = "Signature1";
    struct writer writer = {out, 0};

    put_head(&writer, ARRAY, 4);
    put_string(&writer, TEXT, context, sizeof context - 1);
    put_protected_header(&writer);
    put_head(&writer, BYTES, 0); /* no external data */
    put_payload(&writer, claims);
    return writer.size;
}

size_t duet_token_encode(uint8_t *out, const struct duet_claims *claims,
                         const uint8_t signature[SIGNATURE_SIZE])
{
    struct writer writer = {out, 0};

    put_head(&writer, TAG, COSE_SIGN1);
    put_head(&writer, ARRAY, 4);
    put_protected_header(&writer);
    put_head(&writer, MAP, 0); /* no unprotected header */
    put_payload(&writer, claims);
    put_string(&writer, BYTES, signature, SIGNATURE_SIZE);
    return writer.size;
}
