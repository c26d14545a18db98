/* SPDX-License-Identifier: Apache-2.0 */
/* A guest that uses its caches, and then leaves them as awkward as it can. */
#include <string.h>

#include <duet/status.h>

#include "api.h"
#include "check.h"
#include "services.h"
#include "types.h"

static void only_the_listed_normal_regions_are_cached(void)
{
    CHECK_EQ(caching_at(DUET_GUEST_RAM_BASE, false), DUET_CACHE_WRITE_BACK);
    CHECK_EQ(caching_at(DUET_GUEST_STORE_BASE, false), DUET_CACHE_WRITE_THROUGH);
    CHECK_EQ(caching_at(DUET_NORMAL_WINDOW_BASE, false), DUET_CACHE_NONE);
    CHECK_EQ(caching_at(DUET_ROM_BASE, true), DUET_CACHE_NONE);
    CHECK_EQ(caching_at(DUET_RAM_BASE, false), DUET_CACHE_NONE);
}

/* An instruction that strayed over an edge, or needed to write the store, would fault S-World. */
static void buffers_at_the_edges_of_cached_regions_are_served(void)
{
    char *last = (char *)DUET_GUEST_RAM_BASE + DUET_GUEST_RAM_SIZE - 33;
    const char *store = (const char *)DUET_GUEST_STORE_BASE;

    CHECK_EQ(copy(last, store, 33), DUET_OK);
    CHECK_EQ(memcmp(last, store, 33), 0);
    CHECK_EQ(copy(last, store + DUET_GUEST_STORE_SIZE - 33, 33), DUET_OK);
    CHECK_EQ(copy(last + 1, store, 33), DUET_ERROR_DENIED);
    CHECK_EQ(copy(NULL, NULL, 0), DUET_OK);
}

int main(void)
{
    RUN(only_the_listed_normal_regions_are_cached);
    RUN(maintenance_runs_on_every_part_of_a_line);
    RUN(a_buffer_goes_to_a_device_and_back);
    RUN(code_that_was_written_as_data_runs);
    __asm__ volatile("dpfl %0, 0; ipfl %0, 0" : : "r"(DUET_GUEST_RAM_BASE));
    __asm__ volatile("wsr.memctl %0; isync" : : "r"(0));
    RUN(buffers_at_the_edges_of_cached_regions_are_served);
    return check_finish();
}
