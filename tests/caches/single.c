/* SPDX-License-Identifier: Apache-2.0 */
/* A single OS on a core with caches, whose board lists ROM and RAM as write-back. */
#include "api.h"
#include "check.h"
#include "types.h"

#define DATA_LINES (XCHAL_DCACHE_SIZE / XCHAL_DCACHE_LINESIZE)
#define CODE_LINES (XCHAL_ICACHE_SIZE / XCHAL_ICACHE_LINESIZE)

#if defined(XCHAL_HAVE_MPU) && XCHAL_HAVE_MPU
#define HAS_MPU 1
#else
#define HAS_MPU 0
#endif

enum {
    CACHEADRDIS_CLEARED = 98 << 24,
    ALL_WAYS_ON = 97 << 24 | 0xffff01,
};

uint32_t *traced_reset(uint32_t *log);

static struct log {
    uint32_t entries[3 * DATA_LINES + 2 * CODE_LINES + 3], *end;
} cold, warm;

/* The names are those of the linker's --wrap. */
void start_caches(void) __asm__("__real_duet_port_cache_start");
void before_caches(void) __asm__("__wrap_duet_port_cache_start");

/* The memory types are still those of reset. */
void before_caches(void)
{
    cold.end = traced_reset(cold.entries);
    start_caches();
}

/* Checks that the log goes on with one instruction at every index of a cache. */
static const uint32_t *sweep(const uint32_t *log, char letter, uint32_t lines, uint32_t line_size)
{
    uint32_t wrong = 0;

    while (lines--) {
        wrong += *log++ != ((uint32_t)letter << 24 | lines * line_size);
    }
    CHECK_EQ(wrong, 0);
    return log;
}

static void check_reset(const struct log *log, bool writes_back)
{
    const uint32_t *at = log->entries;

    if (HAS_MPU) {
        CHECK_EQ(*at++, CACHEADRDIS_CLEARED);
    }
    CHECK_EQ(*at++, ALL_WAYS_ON);
    if (XCHAL_DCACHE_LINE_LOCKABLE) {
        at = sweep(at, 'u', DATA_LINES, XCHAL_DCACHE_LINESIZE);
    }
    if (writes_back) {
        at = sweep(at, 'w', DATA_LINES, XCHAL_DCACHE_LINESIZE);
    }
    at = sweep(at, 'd', DATA_LINES, XCHAL_DCACHE_LINESIZE);
    if (XCHAL_ICACHE_LINE_LOCKABLE) {
        at = sweep(at, 'U', CODE_LINES, XCHAL_ICACHE_LINESIZE);
    }
    at = sweep(at, 'I', CODE_LINES, XCHAL_ICACHE_LINESIZE);
    if (HAS_MPU) {
        CHECK_EQ(*at++, CACHEADRDIS_CLEARED);
    }
    CHECK(at == log->end);
}

static void a_cold_start_unlocks_and_drops_every_line_and_writes_none_back(void)
{
    check_reset(&cold, false);
}

static void a_start_on_cached_ram_first_writes_every_line_back(void)
{
    warm.end = traced_reset(warm.entries);
    check_reset(&warm, true);
}

/* The reset vector is one jump. Within reach of its target lies a diwb, which no other code has. */
static void the_reset_code_holds_that_sweep(void)
{
    extern const uint32_t duet_reset[];
    const uint8_t *code = (const uint8_t *)duet_reset + 4 + (duet_reset[0] >> 6 & 0x3ffff);
    uint32_t found = 0;

    for (const uint8_t *at = code; at < code + 256; at++) {
        found += at[0] == 0x82 && at[1] >> 4 == 7 && at[2] == 0x04;
    }
    CHECK_EQ(found, 1);
}

static void the_listed_regions_are_cached_and_nothing_else(void)
{
#define CHECK_REGION(name, base, size, kind)                  \
    CHECK_EQ(caching_at(base, false), DUET_##name##_CACHING); \
    CHECK_EQ(caching_at((base) + (size)-1, true), DUET_##name##_CACHING);
    DUET_MEMORY_MAP(CHECK_REGION)
    CHECK_EQ(caching_at(DUET_RAM_BASE, false), DUET_CACHE_WRITE_BACK);
    CHECK_EQ(caching_at(DUET_ROM_BASE, true), DUET_CACHE_WRITE_BACK);
    CHECK_EQ(caching_at(0xa0000000, false), DUET_CACHE_NONE);
}

int main(void)
{
    RUN(a_cold_start_unlocks_and_drops_every_line_and_writes_none_back);
    RUN(a_start_on_cached_ram_first_writes_every_line_back);
    RUN(the_reset_code_holds_that_sweep);
    RUN(the_listed_regions_are_cached_and_nothing_else);
    RUN(maintenance_runs_on_every_part_of_a_line);
    RUN(a_buffer_goes_to_a_device_and_back);
    RUN(a_link_in_cached_memory_needs_whole_lines_and_carries_messages);
    RUN(code_that_was_written_as_data_runs);
    return check_finish();
}
