/* SPDX-License-Identifier: Apache-2.0 */
/* Loading the guest from its store. The format is MCUboot's, for images that are loaded to RAM. */
#include <string.h>

#include "image_header.h"
#include "internal.h"

static void zero_words(uint32_t *first, const uint32_t *end)
{
    /* Volatile, so that it does not become the library's slower memset(). */
    for (volatile uint32_t *word = first; word != end; word += 4) {
        word[0] = 0, word[1] = 0, word[2] = 0, word[3] = 0;
    }
}

const char *duet_image_load(uint32_t *entry)
{
    const uint8_t *store = (const uint8_t *)DUET_GUEST_STORE_BASE;
    uint32_t *ram = (uint32_t *)DUET_GUEST_RAM_BASE;
    struct duet_image_header header;

    zero_words(ram, ram + DUET_GUEST_RAM_SIZE / sizeof *ram);
    memcpy(&header, store, sizeof header);

    const char *refusal = duet_image_verify_header(&header);

    if (refusal) {
        return refusal;
    }

    /* The header that is loaded is the one that was checked, even if the store has changed. */
    uint8_t *loaded = (uint8_t *)(uintptr_t)header.load_address;
    uint32_t size = duet_image_loaded_size(&header);

    *entry = header.load_address + header.header_size;
    memcpy(loaded, store, size);
    memcpy(loaded, &header, sizeof header);
    __asm__ volatile("memw; isync" ::: "memory");
    return duet_image_verify_loaded(loaded, size);
}
