/* SPDX-License-Identifier: Apache-2.0 */
#include "image.h"

#include <string.h>

#include <cache_instructions.h>
#include <duet/board.h>

#include "arch/xtensa/cache.h"
#include "arch/xtensa/port.h"
#include "image_header.h"
#include "verify.h"

static struct store {
    const uint8_t *base;
    uint32_t size;
} chosen = {(const uint8_t *)DUET_GUEST_STORE_BASE, DUET_GUEST_STORE_SIZE};

int duet_guest_set_store(const void *base, uint32_t size)
{
    uint32_t first = (uintptr_t)base;

    /* The guest's RAM is zeroed before the image is read. */
    if (size < sizeof(struct duet_image_header) || first + (size - 1) < first ||
        first - DUET_GUEST_RAM_BASE < DUET_GUEST_RAM_SIZE || DUET_GUEST_RAM_BASE - first < size) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t ps = duet_port_lock();

    chosen = (struct store){base, size};
    duet_port_unlock(ps);
    return DUET_OK;
}

const uint8_t *duet_image_store(uint32_t *size)
{
    uint32_t ps = duet_port_lock();
    struct store store = chosen;

    duet_port_unlock(ps);
    *size = store.size;
    return store.base;
}

static void zero_words(uint32_t *first, const uint32_t *end)
{
    /* Volatile, so that it does not become the library's slower memset(). */
    for (volatile uint32_t *word = first; word != end; word += 4) {
        word[0] = 0, word[1] = 0, word[2] = 0, word[3] = 0;
    }
}

const char *duet_image_load_from(const uint8_t *store, uint32_t store_size,
                                 duet_guest_image_t *image)
{
    uint32_t *ram = (uint32_t *)DUET_GUEST_RAM_BASE;
    struct duet_image_header header;

    /* Another master may have written the store. */
    duet_port_cache_reclaim();
    zero_words(ram, ram + DUET_GUEST_RAM_SIZE / sizeof *ram);
    memcpy(&header, store, sizeof header);

    const char *refusal = duet_image_verify_header(&header, store_size);

    if (refusal) {
        return refusal;
    }

    /* The header that is loaded is the one that was checked, even if the store has changed. */
    uint8_t *loaded = (uint8_t *)(uintptr_t)header.load_address;
    uint32_t size = duet_image_loaded_size(&header);

    memcpy(loaded, store, size);
    memcpy(loaded, &header, sizeof header);
    /* From here on a load and a fetch find the same bytes: those in memory. */
    duet_port_cache_reclaim();
    CACHE_ORDER_DATA();
    CACHE_ORDER_CODE();
    *image = (duet_guest_image_t){loaded, size, store + size, store_size - size};
    return duet_image_verify_loaded(image);
}

__attribute__((weak)) const char *duet_image_load(duet_guest_image_t *image)
{
    uint32_t size;
    const uint8_t *store = duet_image_store(&size);

    return duet_image_load_from(store, size, image);
}

uint32_t duet_image_entry(const duet_guest_image_t *image)
{
    struct duet_image_header header;

    memcpy(&header, image->loaded, sizeof header);
    return (uintptr_t)image->loaded + header.header_size;
}
