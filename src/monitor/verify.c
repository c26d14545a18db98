/* SPDX-License-Identifier: Apache-2.0 */
#include "verify.h"

#include <duet/board.h>

#include "settings.h"

/* See <duet/services/verify.h>. Being chosen by the link, no setting can switch it off. */
__attribute__((weak)) const char *duet_guest_verify(const duet_guest_image_t *image);

const char *duet_image_verify_header(const struct duet_image_header *header, uint32_t store_size)
{
    const struct duet_image_limits limits = {store_size, DUET_GUEST_RAM_BASE, DUET_GUEST_RAM_SIZE};

    return duet_image_header_check(header, &limits);
}

const char *duet_image_verify_loaded(const duet_guest_image_t *image)
{
    const char *refusal = duet_guest_verify ? duet_guest_verify(image) : NULL;
    /* Read once, since a handler may replace the settings. */
    const char *(*verify)(const duet_guest_image_t *) =
        __atomic_load_n(&duet_settings.verify, __ATOMIC_RELAXED);

    return !refusal && verify ? verify(image) : refusal;
}
