/* SPDX-License-Identifier: Apache-2.0 */
/* QEMU keeps no lines, but it decodes each instruction and checks its address and privilege. */
#include "api.h"

#include <string.h>

#include <duet/cache.h>

#include "check.h"

static uint8_t buffer[DUET_CACHE_ROUND_UP(100)] DUET_CACHE_ALIGNED;

void maintenance_runs_on_every_part_of_a_line(void)
{
    CHECK(duet_cache_covers(buffer, sizeof buffer));
    CHECK(((uintptr_t)buffer | sizeof buffer) % XCHAL_DCACHE_LINESIZE == 0);
    for (uint8_t first = 0; first < 40; first += 13) {
        memset(buffer, first, sizeof buffer);
        duet_cache_clean(buffer, sizeof buffer);
        duet_cache_invalidate(buffer + first, sizeof buffer - first - 1);
        duet_cache_flush(buffer + first, 1);
        CHECK(buffer[0] == first && buffer[sizeof buffer - 1] == first);
    }
}

void code_that_was_written_as_data_runs(void)
{
    for (uint8_t value = 1; value < 4; value++) {
        const uint8_t movi_a2_and_ret[] = {0x22, 0xa0, value, 0x80, 0x00, 0x00};

        memcpy(buffer, movi_a2_and_ret, sizeof movi_a2_and_ret);
        duet_cache_sync_code(buffer, sizeof movi_a2_and_ret);
        CHECK_EQ(((uint32_t(*)(void))(uintptr_t)buffer)(), value);
    }
}

/* ---- The manual's example. The boards have no DMA engine, so a copy stands in. ---- */

static uint8_t device[DUET_CACHE_ROUND_UP(1000)];

#define dma_from(memory, size) memcpy(device, memory, size)
#define dma_to(memory, size)   memcpy(memory, device, size)

static uint8_t samples[DUET_CACHE_ROUND_UP(1000)] DUET_CACHE_ALIGNED;

static void send(void)
{
    duet_cache_clean(samples, sizeof samples);
    dma_from(samples, sizeof samples);
}

static void receive(void)
{
    duet_cache_invalidate(samples, sizeof samples); /* no dirty line may land on the new data */
    dma_to(samples, sizeof samples);
    duet_cache_invalidate(samples, sizeof samples); /* the core may have prefetched meanwhile */
}

void a_buffer_goes_to_a_device_and_back(void)
{
    samples[999] = 1;
    send();
    device[999]++;
    receive();
    CHECK_EQ(samples[999], 2);
}
