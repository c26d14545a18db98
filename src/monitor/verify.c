/* SPDX-License-Identifier: Apache-2.0 */
/* Deciding whether an image may be loaded, and whether it may then run. */
#include "image_header.h"
#include "internal.h"

/* See <duet/services/verify.h>. Being chosen by the link, no setting can switch it off. */
__attribute__((weak)) const char *duet_guest_verify(const duet_guest_image_t *image);

const char *duet_image_verify_header(const struct duet_image_header *header)
{
    static const struct duet_image_limits limits = {DUET_GUEST_STORE_SIZE, DUET_GUEST_RAM_BASE,
                                                    DUET_GUEST_RAM_SIZE};

    return duet_image_header_check(header, &limits);
}

const char *duet_image_verify_loaded(const uint8_t *loaded, uint32_t size)
{
    const duet_guest_image_t image = {loaded, size, (const uint8_t *)DUET_GUEST_STORE_BASE + size,
                                      DUET_GUEST_STORE_SIZE - size};
    const char *refusal = duet_guest_verify ? duet_guest_verify(&image) : NULL;
    /* Read once, since a handler may replace the settings. */
    const char *(*verify)(const duet_guest_image_t *) =
        __atomic_load_n(&monitor->config.verify, __ATOMIC_RELAXED);

    return !refusal && verify ? verify(&image) : refusal;
}
