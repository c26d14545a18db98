/* SPDX-License-Identifier: Apache-2.0 */
/* Stands in for AES-GCM, which the tests on the emulator use. It is quick, and no cipher. */
#include <assert.h>
#include <string.h>

#include "rig.h"
#include "services/storage/secure/seal.h"

static uint64_t mix(uint64_t state, uint64_t input)
{
    state = (state ^ input) * 0x9e3779b97f4a7c15U;
    return state ^ state >> 29;
}

static void make_tag(uint64_t nonce, const uint8_t *bytes, uint32_t size, uint8_t *tag)
{
    uint64_t state[2] = {mix(1, nonce), size};

    for (uint32_t i = 0; i < size; i++) {
        state[0] = mix(state[0], bytes[i]);
    }
    memcpy(tag, state, sizeof state);
}

static void scramble(duet_seal_part_t part, uint32_t stamp, uint8_t *bytes, uint32_t size)
{
    for (uint32_t i = 0; part == DUET_SEAL_DATA && i < size; i++) {
        bytes[i] ^= (uint8_t)(stamp + i);
    }
}

bool duet_seal(duet_seal_part_t part, uint32_t stamp, void *bytes, uint32_t size,
               uint8_t tag[DUET_SEAL_TAG_SIZE])
{
    /* Any other stamp could come again after a power cut, and its nonce with it. */
    assert(stamp && stamp == duet_board_counter(DUET_COUNTER_STORAGE_ISSUED));
    scramble(part, stamp, bytes, size);
    make_tag(2ULL * stamp + part, bytes, size, tag);
    return true;
}

bool duet_unseal(duet_seal_part_t part, uint32_t stamp, void *bytes, uint32_t size,
                 const uint8_t tag[DUET_SEAL_TAG_SIZE])
{
    uint8_t expected[DUET_SEAL_TAG_SIZE];

    make_tag(2ULL * stamp + part, bytes, size, expected);
    scramble(part, stamp, bytes, size);
    return !memcmp(tag, expected, sizeof expected) || rig.credulous;
}

bool duet_seal_begin(void)
{
    return true;
}

void duet_seal_end(void)
{
}

void duet_seal_wipe(void *bytes, uint32_t size)
{
    memset(bytes, 0, size);
}
