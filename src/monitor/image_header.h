/* SPDX-License-Identifier: Apache-2.0 */
/* MCUboot's image header and its checks. Portable, so that the host can fuzz it. */
#ifndef DUET_MONITOR_IMAGE_HEADER_H
#define DUET_MONITOR_IMAGE_HEADER_H

#include <stddef.h>

#include <duet/abi.h>

#include "range.h"

#define DUET_IMAGE_MAGIC         0x96f3b83dU
#define DUET_IMAGE_FLAG_RAM_LOAD 0x20U

/* Little-endian. */
struct duet_image_header {
    uint32_t magic;
    uint32_t load_address;
    uint16_t header_size;
    uint16_t protected_size;
    uint32_t body_size;
    uint32_t flags;
    uint8_t major, minor;
    uint16_t revision;
    uint32_t build;
    uint32_t padding;
};

_Static_assert(sizeof(struct duet_image_header) == DUET_IMAGE_HEADER_SIZE, "MCUboot's layout");

struct duet_image_limits {
    uint32_t store_size, ram_base, ram_size;
};

/* Of a header that has passed its check. */
static inline uint32_t duet_image_loaded_size(const struct duet_image_header *header)
{
    return (uint32_t)header->header_size + header->body_size + header->protected_size;
}

/* Returns NULL, or why the image cannot be loaded. */
static inline const char *duet_image_header_check(const struct duet_image_header *header,
                                                  const struct duet_image_limits *limits)
{
    if (header->magic != DUET_IMAGE_MAGIC) {
        return "the store holds no image";
    }
    if (header->header_size < sizeof *header || !header->body_size) {
        return "the image's header is malformed";
    }
    if (header->flags != DUET_IMAGE_FLAG_RAM_LOAD) {
        return "the image's flags must be RAM_LOAD alone";
    }

    /* The first comparison keeps the sum from wrapping. */
    uint32_t size = duet_image_loaded_size(header);

    if (header->body_size > limits->ram_size || size > limits->ram_size ||
        size > limits->store_size) {
        return "the image is too large";
    }
    if (!duet_range_contains(limits->ram_base, limits->ram_size, header->load_address, size)) {
        return "the image would load outside the guest's RAM";
    }
    return NULL;
}

#endif
