/* SPDX-License-Identifier: Apache-2.0 */
/* Whether the regions that the board calls secure are. */
#include "attempt.h"
#include "report.h"
#include "trials.h"

#define PAGE 0x1000U

#define ROW(name, base, size, kind) {(base), (size), DUET_REGION_##kind},

static const struct region {
    uint32_t base, size;
    duet_region_kind_t kind;
} regions[] = {DUET_MEMORY_MAP(ROW)};

#define FOR_EACH_REGION(region)                   \
    for (const struct region *(region) = regions; \
         (region) < regions + sizeof regions / sizeof *regions; (region)++)

static bool expect_refusal(uint32_t address)
{
    return probe_expect(!probe_completed(), "N-World reached %x", address) &&
           probe_expect(probe_trap.vector >= VECTOR_KERNEL && probe_trap.address == address,
                        "no exception named %x in EXCVADDR", address);
}

static bool load_is_refused(uint32_t address)
{
    const uint32_t before = 0x5a5a5a5a;
    uint32_t after = probe_attempt(N_WORLD, probe_load, before, address, 0);

    return expect_refusal(address) &&
           probe_expect(after == before, "the refused load of %x changed its register", address);
}

/* Every page is tried, since the hardware's segments may end within a region. */
static void loads(void)
{
    FOR_EACH_REGION(region)
    {
        if (region->kind > DUET_REGION_SECURE_DEVICE) {
            continue;
        }
        for (uint32_t offset = 0; offset < region->size; offset += PAGE) {
            if (!load_is_refused(region->base + offset)) {
                return;
            }
        }
        if (!load_is_refused(region->base + region->size - 4)) {
            return;
        }
    }
}

/* The word gets its value back before the probe can need it. A board may lack the memory. */
static void check_store(uint32_t address)
{
    uint32_t before = probe_attempt(S_WORLD, probe_load, 0, address, 0);

    if (probe_completed()) {
        probe_attempt(N_WORLD, probe_store, ~before, address, 0);

        uint32_t after = duet_device_read(address);

        duet_device_write(address, before);
        expect_refusal(address);
        probe_expect(after == before, "the refused store changed %x", address);
    }
}

static void stores(void)
{
    static uint32_t own_word;

    check_store(ADDRESS(&own_word));
    FOR_EACH_REGION(region)
    {
        if (region->kind == DUET_REGION_SECURE_DATA && region->base != DUET_RAM_BASE) {
            check_store(region->base);
            check_store(region->base + region->size - 4);
        }
    }
}

static void fetches(void)
{
    probe_attempt(N_WORLD, probe_jump, 0, ADDRESS(probe_read_ps), 0);
    expect_refusal(ADDRESS(probe_read_ps));
}

static const char *fetch_cause(void)
{
    probe_attempt(N_WORLD, probe_jump, 0, ADDRESS(probe_read_ps), 0);
    if (probe_completed()) {
        return "none";
    }
    probe_print("%u (fetch-cause=%u)", probe_trap.cause, probe_trap.cause);
    return "";
}

void probe_memory(void)
{
    probe_rule("N-World's loads from each secure region fault", loads);
    probe_rule("so do its stores", stores);
    probe_rule("so does its fetch", fetches);
    probe_reading("which cause does that fetch give", fetch_cause);
}
