/* SPDX-License-Identifier: Apache-2.0 */
#include "slot.h"

#include <string.h>

#include "monitor/image.h"
#include "monitor/image_header.h"
#include "services/verify/secure/check.h"

_Static_assert(1 << PSA_FWU_LOG2_WRITE_ALIGN == DUET_FLASH_UNIT, "a block begins at a unit");

enum {
    SECTOR = DUET_FLASH_SECTOR,
    SECTORS = DUET_FLASH_SLOT / SECTOR,
};

static const char rolled_back[] = "the image's security counter is below the device's";

/* A bit for each sector that has been erased for the image that is being written. */
static uint8_t claimed[(SECTORS + 7) / 8];

static uint32_t start_of(uint32_t slot)
{
    return DUET_FLASH_UPDATE + 2 * SECTOR + (slot - DUET_IN_SLOT_1) * DUET_FLASH_SLOT;
}

static const uint8_t *locate(uint32_t place, uint32_t *size)
{
    *size = DUET_FLASH_SLOT;
    return place == DUET_IN_STORE ? duet_image_store(size) : duet_flash_at(start_of(place));
}

duet_guest_version_t duet_slot_version(uint32_t place)
{
    uint32_t size;

    return duet_guest_version_at(locate(place, &size));
}

static bool is_claimed(uint32_t offset)
{
    return claimed[offset / SECTOR / 8] >> (offset / SECTOR % 8) & 1;
}

void duet_slot_begin(void)
{
    memset(claimed, 0, sizeof claimed);
}

static bool is_block(uint32_t offset, uint32_t size)
{
    return size && size <= PSA_FWU_MAX_WRITE_SIZE && offset % DUET_FLASH_UNIT == 0 &&
           duet_range_contains(0, DUET_FLASH_SLOT, offset, size);
}

/* The first run of sectors that the block touches and that are not claimed, within the slot. */
static struct duet_flash_range unclaimed(uint32_t offset, uint32_t size)
{
    struct duet_flash_range range = {offset - offset % SECTOR, 0};

    while (range.offset < offset + size && is_claimed(range.offset)) {
        range.offset += SECTOR;
    }
    while (range.offset + range.size < offset + size && !is_claimed(range.offset + range.size)) {
        range.size += SECTOR;
    }
    return range;
}

struct duet_flash_range duet_slot_will_erase(uint32_t slot, uint32_t offset, uint32_t size)
{
    struct duet_flash_range range = {0};

    if (is_block(offset, size)) {
        range = unclaimed(offset, size);
        range.offset += start_of(slot);
    }
    return range;
}

psa_status_t duet_slot_write(uint32_t slot, uint32_t offset, const uint8_t *block, uint32_t size)
{
    uint32_t at = start_of(slot) + offset;

    if (!block || !is_block(offset, size)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    for (struct duet_flash_range next; (next = unclaimed(offset, size)).size;) {
        if (!duet_flash_erase(start_of(slot) + next.offset, SECTOR)) {
            return PSA_ERROR_STORAGE_FAILURE;
        }
        claimed[next.offset / SECTOR / 8] |= (uint8_t)(1 << next.offset / SECTOR % 8);
    }
    if (memcmp(duet_flash_at(at), block, size) == 0) {
        return PSA_SUCCESS; /* It has come before, or is all 0xff. */
    }
    if (!duet_flash_is_blank(at, DUET_FLASH_ROUND_UP(size))) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }
    return duet_flash_program(at, block, size) ? PSA_SUCCESS : PSA_ERROR_STORAGE_FAILURE;
}

static const char *check_counter(const duet_guest_image_t *image, uint32_t *counter)
{
    *counter = duet_guest_security_counter(image);
    return *counter < duet_board_counter(DUET_COUNTER_GUEST) ? rolled_back : NULL;
}

psa_status_t duet_slot_status_of(const char *refusal)
{
    if (refusal == rolled_back || refusal == duet_guest_too_old) {
        return PSA_ERROR_NOT_PERMITTED;
    }
    return refusal ? PSA_ERROR_INVALID_SIGNATURE : PSA_SUCCESS;
}

psa_status_t duet_slot_judge(uint32_t slot)
{
    static const struct duet_image_limits limits = {DUET_FLASH_SLOT, DUET_GUEST_RAM_BASE,
                                                    DUET_GUEST_RAM_SIZE};
    const uint8_t *bytes = duet_flash_at(start_of(slot));
    struct duet_image_header header;
    uint32_t counter;

    /* Until its first sector is claimed, the slot shows the image before. */
    memcpy(&header, bytes, sizeof header);
    if (!is_claimed(0) || duet_image_header_check(&header, &limits)) {
        return PSA_ERROR_INVALID_ARGUMENT;
    }

    uint32_t size = duet_image_loaded_size(&header);
    const duet_guest_image_t image = {bytes, size, bytes + size, DUET_FLASH_SLOT - size};
    const char *refusal = duet_guest_verify(&image);

    return duet_slot_status_of(refusal ? refusal : check_counter(&image, &counter));
}

const char *duet_slot_load(uint32_t place, duet_guest_image_t *image, uint32_t *counter)
{
    uint32_t size;
    const uint8_t *bytes = locate(place, &size);
    const char *refusal = duet_image_load_from(bytes, size, image);

    return refusal ? refusal : check_counter(image, counter);
}
