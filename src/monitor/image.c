/* SPDX-License-Identifier: Apache-2.0 */
/* Loading the guest from its store. The format is MCUboot's, for images that are loaded to RAM. */
#include <string.h>

#include "image_header.h"
#include "internal.h"

/* See <duet/services/verify.h>. Being chosen by the link, no setting can switch it off. */
__attribute__((weak)) const char *duet_guest_verify(const duet_guest_image_t *image);

static void zero_words(uint32_t *first, const uint32_t *end)
{
    /* Unrolled, and volatile so that it does not become the library's slower memset(). */
    for (volatile uint32_t *word = first; word < end; word += 8) {
        word[0] = 0, word[1] = 0, word[2] = 0, word[3] = 0;
        word[4] = 0, word[5] = 0, word[6] = 0, word[7] = 0;
    }
}

const char *duet_image_load(duet_guest_image_t *image, uint32_t *entry)
{
    static const struct duet_image_limits limits = {DUET_GUEST_STORE_SIZE, DUET_GUEST_RAM_BASE,
                                                    DUET_GUEST_RAM_SIZE};
    const uint8_t *store = (const uint8_t *)DUET_GUEST_STORE_BASE;
    uint32_t *ram = (uint32_t *)DUET_GUEST_RAM_BASE;
    struct duet_image_header header;

    zero_words(ram, ram + DUET_GUEST_RAM_SIZE / sizeof *ram);
    memcpy(&header, store, sizeof header);

    const char *refusal = duet_image_header_check(&header, &limits);

    if (refusal) {
        return refusal;
    }

    /* The header that is loaded is the one that was checked, even if the store has changed. */
    uint8_t *loaded = (uint8_t *)(uintptr_t)header.load_address;
    uint32_t size = duet_image_loaded_size(&header);

    memcpy(loaded, &header, sizeof header);
    memcpy(loaded + sizeof header, store + sizeof header, size - sizeof header);
    __asm__ volatile("memw; isync" ::: "memory");

    *image = (duet_guest_image_t){loaded, size, store + size, DUET_GUEST_STORE_SIZE - size};
    *entry = header.load_address + header.header_size;
    return duet_guest_verify ? duet_guest_verify(image) : NULL;
}
