/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Two sectors hold one entry each, and a new entry replaces the older. Each entry is followed by
 * its complement. A program only clears bits and an erase only sets them, so no mixture of before
 * and after can pass for an entry.
 */
#include "journal.h"

#include <string.h>

enum {
    MAGIC = 'D' | 'U' << 8,
    VERSION = 1,
    WORDS = 4,
};

/* Little-endian. */
struct entry {
    uint16_t magic;
    uint16_t version;
    uint32_t sequence; /* from 1; its lowest bit is the sector's number */
    uint8_t state, accepted;
    uint16_t zero;
    int32_t error;
};

union stored {
    struct entry entry;
    uint32_t words[2][WORDS];
};

_Static_assert(sizeof(struct entry) == sizeof(uint32_t[WORDS]), "the stored layout");

static uint32_t sector_for(uint32_t sequence)
{
    return DUET_FLASH_UPDATE + sequence % 2 * DUET_FLASH_SECTOR;
}

static bool is_sound(const union stored *stored, uint32_t sector)
{
    const struct entry *entry = &stored->entry;

    for (size_t i = 0; i < WORDS; i++) {
        if (stored->words[0][i] != ~stored->words[1][i]) {
            return false;
        }
    }
    return entry->magic == MAGIC && entry->version == VERSION && entry->sequence % 2 == sector &&
           entry->sequence != UINT32_MAX && entry->state <= PSA_FWU_UPDATED &&
           entry->state != PSA_FWU_WRITING && entry->accepted < DUET_PLACES;
}

static struct entry newest(void)
{
    struct entry best = {.state = PSA_FWU_READY, .accepted = DUET_IN_STORE};

    for (uint32_t sector = 0; sector < 2; sector++) {
        union stored stored;

        memcpy(&stored, duet_flash_at(sector_for(sector)), sizeof stored);
        if (is_sound(&stored, sector) && stored.entry.sequence > best.sequence) {
            best = stored.entry;
        }
    }
    return best;
}

struct duet_journal duet_journal_read(void)
{
    struct entry entry = newest();

    return (struct duet_journal){entry.state, entry.accepted, entry.error};
}

struct duet_flash_range duet_journal_spare(void)
{
    return (struct duet_flash_range){sector_for(newest().sequence + 1), DUET_FLASH_SECTOR};
}

bool duet_journal_write(struct duet_journal journal)
{
    uint32_t sequence = newest().sequence + 1, at = sector_for(sequence);
    union stored stored = {
        {MAGIC, VERSION, sequence, journal.state, journal.accepted, 0, journal.error}};

    for (size_t i = 0; i < WORDS; i++) {
        stored.words[1][i] = ~stored.words[0][i];
    }
    return is_sound(&stored, sequence % 2) && duet_flash_erase(at, DUET_FLASH_SECTOR) &&
           duet_flash_program(at, &stored, sizeof stored);
}
