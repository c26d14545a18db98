/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The verified guest. S-World. duet_verify_guest() in CMake generates a duet_guest_verify() that
 * calls duet_guest_check() with the image's key, so applications do not need this header unless
 * their key or minimum version comes from somewhere else, such as fuses: then they say CUSTOM.
 */
#ifndef DUET_SERVICES_VERIFY_H
#define DUET_SERVICES_VERIFY_H

#include <duet/monitor.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Of a P-256 key as a DER SubjectPublicKeyInfo, which is what `imgtool getpub` prints. */
#define DUET_GUEST_KEY_SIZE 91

typedef struct {
    uint8_t major, minor;
    uint16_t revision;
    uint32_t build;
} duet_guest_version_t;

typedef struct {
    uint8_t key[DUET_GUEST_KEY_SIZE];
    duet_guest_version_t minimum_version;
} duet_guest_policy_t;

/**
 * If the secure image defines this function, the loader calls it before each start, whatever
 * duet_guest_configure() says. It runs inside duet_call_ns(), and returns NULL to accept the image,
 * or the reason to refuse it.
 */
const char *duet_guest_verify(const duet_guest_image_t *image);

/**
 * Checks the image's SHA-256, signature and version. Returns NULL, or the reason to refuse it. Only
 * from duet_guest_verify() or the `verify` callback of duet_guest_config_t.
 */
const char *duet_guest_check(const duet_guest_image_t *image, const duet_guest_policy_t *policy);

#ifdef __cplusplus
}
#endif

#endif
