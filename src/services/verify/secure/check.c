/* SPDX-License-Identifier: Apache-2.0 */
/* The verdict on a loaded image. Portable, so that the host can fuzz it. */
#include "check.h"

#include <string.h>

#include "monitor/image_header.h"
#include "trailer.h"

#pragma weak duet_guest_measured

const char duet_guest_too_old[] = "the image is older than the minimum version";

static uint64_t rank(duet_guest_version_t version)
{
    return (uint64_t)version.major << 56 | (uint64_t)version.minor << 48 |
           (uint64_t)version.revision << 32 | version.build;
}

static bool read_protected(const duet_guest_image_t *image, uint32_t *counter)
{
    struct duet_image_header header;

    memcpy(&header, image->loaded, sizeof header);

    uint32_t size = header.protected_size;

    return !size ||
           (size <= image->loaded_size &&
            duet_trailer_read_protected(image->loaded + image->loaded_size - size, size, counter));
}

uint32_t duet_guest_security_counter(const duet_guest_image_t *image)
{
    uint32_t counter = 0;

    return read_protected(image, &counter) ? counter : 0;
}

duet_guest_version_t duet_guest_version_at(const uint8_t *image)
{
    struct duet_image_header header;

    memcpy(&header, image, sizeof header);
    return header.magic == DUET_IMAGE_MAGIC
               ? (duet_guest_version_t){header.major, header.minor, header.revision, header.build}
               : (duet_guest_version_t){0};
}

/* What the signature has vouched for. */
static const char *check_signed_part(const duet_guest_image_t *image,
                                     const duet_guest_policy_t *policy)
{
    uint32_t counter;

    if (!read_protected(image, &counter)) {
        return "the image's protected trailer is malformed";
    }
    if (rank(duet_guest_version_at(image->loaded)) < rank(policy->minimum_version)) {
        return duet_guest_too_old;
    }
    return NULL;
}

const char *duet_guest_check(const duet_guest_image_t *image, const duet_guest_policy_t *policy)
{
    struct signer signer = {.key = policy->key};
    struct trailer trailer;
    uint8_t hash[HASH_SIZE];

    if (!duet_verify_sha256(policy->key, sizeof policy->key, signer.key_hash) ||
        !duet_verify_sha256(image->loaded, image->loaded_size, hash)) {
        return "SHA-256 failed";
    }

    const char *refusal = duet_trailer_read(image->trailer, image->trailer_room, &signer, &trailer);

    if (refusal) {
        return refusal;
    }
    if (!trailer.has_hash) {
        return "the image has no SHA-256";
    }
    if (memcmp(hash, trailer.hash, sizeof hash) != 0) {
        return "the image has been altered: its SHA-256 does not match";
    }
    if (!trailer.has_signature) {
        return trailer.has_other_signature ? "the image is signed with another key"
                                           : "the image is not signed";
    }
    /* The point ends the key's encoding. */
    if (!duet_verify_ecdsa(policy->key + sizeof policy->key - POINT_SIZE, hash,
                           trailer.signature)) {
        return "the image's signature is wrong";
    }
    refusal = check_signed_part(image, policy);
    if (!refusal && duet_guest_measured) {
        duet_guest_measured(image, hash, signer.key_hash);
    }
    return refusal;
}
