/* SPDX-License-Identifier: Apache-2.0 */
/* The guest passes buffers that are not its own. */
#include <string.h>

#include <duet/buffer.h>

#include "rig.h"

#define REGION(name, base, size, kind) {base, size, DUET_REGION_##kind},
static const struct region {
    uint32_t base, size;
    duet_region_kind_t kind;
} map[] = {DUET_MEMORY_MAP(REGION)};

static uint8_t store[64];
static const char secret[sizeof store] = "a secret";

DUET_SSC(take, SSC_OF_TEST, duet_guest_ptr_t, uint32_t);
DUET_SSC(give, SSC_OF_TEST + 1, duet_guest_ptr_t, uint32_t);
DUET_SSC(give_by_descriptor, SSC_OF_TEST + 2, duet_guest_ptr_t);

DUET_SERVICE(take, duet_guest_ptr_t source, uint32_t size)
{
    return duet_copy_from_guest(store, source, size);
}

DUET_SERVICE(give, duet_guest_ptr_t destination, uint32_t size)
{
    return duet_copy_to_guest(destination, store, size);
}

struct descriptor {
    duet_guest_ptr_t buffer;
    uint32_t size;
};

DUET_SERVICE(give_by_descriptor, duet_guest_ptr_t where)
{
    struct descriptor copy;
    int status = duet_copy_from_guest(&copy, where, sizeof copy);

    if (status == DUET_OK && copy.size > sizeof store) {
        status = DUET_ERROR_PARAMETER;
    }
    return status == DUET_OK ? duet_copy_to_guest(copy.buffer, store, copy.size) : status;
}

static int32_t call(uint32_t number, uint32_t address, uint32_t size)
{
    prepare_ssc(number);
    guest_before.a[3] = address;
    guest_before.a[4] = size;
    CHECK_EQ(play(), DUET_NS_IDLE);
    expect_ssc(guest_syscall, (int32_t)guest_after.a[2]);
    check_state();
    return (int32_t)guest_after.a[2];
}

/* The rule, in arithmetic that cannot wrap. */
static bool should_pass(uint64_t address, uint64_t size, bool writing)
{
    for (const struct region *region = map; region < map + COUNT(map); region++) {
        bool memory = region->kind == DUET_REGION_NORMAL_CODE ||
                      region->kind == DUET_REGION_NORMAL_DATA ||
                      (region->kind == DUET_REGION_NORMAL_CONSTANT && !writing);

        if (memory && address >= region->base &&
            address + size <= (uint64_t)region->base + region->size) {
            return true;
        }
    }
    return size == 0;
}

static void check_rule(uint32_t address, uint32_t size)
{
    duet_guest_ptr_t buffer = {address};

    CHECK_EQ(duet_guest_can_read(buffer, size), should_pass(address, size, false));
    CHECK_EQ(duet_guest_can_write(buffer, size), should_pass(address, size, true));
}

static uint32_t edge(uint32_t n)
{
    uint32_t at = n / 3;
    uint32_t address = at / 2 == COUNT(map) ? 0 : map[at / 2].base + at % 2 * map[at / 2].size;

    return address + n % 3 - 1;
}

/* From just before, at and just after each edge to the same of every other, round the top too. */
static void only_a_buffer_inside_one_normal_memory_passes(void)
{
    const uint32_t edges = 3 * (2 * COUNT(map) + 1);

    for (uint32_t from = 0; from < edges; from++) {
        for (uint32_t to = 0; to < edges; to++) {
            check_rule(edge(from), edge(to) - edge(from));
        }
    }
}

static void a_refused_copy_moves_nothing(void)
{
    const uint32_t end = DUET_GUEST_RAM_BASE + DUET_GUEST_RAM_SIZE;
    const struct descriptor bad[] = {
        {{ADDRESS(secret)}, sizeof secret},
        {{ADDRESS(&in_lender)}, 4},
        {{POWER}, 4},
        {{NORMAL_CONSOLE}, 4},
        {{end - 4}, 5},
        {{DUET_GUEST_RAM_BASE - 1}, 2},
        {{end - 4}, 0 - 8U},
        {{end - 4}, 8U - (uint32_t)DUET_GUEST_RAM_SIZE},
        {{UINT32_MAX}, 2},
    };
    uint8_t pattern[sizeof store];

    memset(pattern, 0x77, sizeof pattern);
    memcpy(store, pattern, sizeof store);
    for (uint32_t i = 0; i < COUNT(bad); i++) {
        CHECK_EQ(call(SSC_OF_TEST, bad[i].buffer.address, bad[i].size), DUET_ERROR_DENIED);
        CHECK_EQ(call(SSC_OF_TEST + 1, bad[i].buffer.address, bad[i].size), DUET_ERROR_DENIED);
        CHECK_EQ(memcmp(store, pattern, sizeof store), 0);
        CHECK_EQ(duet_device_read(end - 4), 0);
    }
    CHECK_EQ(call(SSC_OF_TEST + 1, DUET_GUEST_STORE_BASE, 4), DUET_ERROR_DENIED);
    CHECK_EQ(call(SSC_OF_TEST, DUET_GUEST_STORE_BASE, 4), DUET_OK);
    CHECK_EQ(call(SSC_OF_TEST + 1, ADDRESS(secret), 0), DUET_OK);
}

/* A copy that touched a word too many would fault in S-World, since the neighbours are gaps. */
static void copy_both_ways(uint8_t *buffer, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        buffer[i] = (uint8_t)(size + i + 1);
    }
    memset(store, 0, sizeof store);
    CHECK_EQ(call(SSC_OF_TEST, ADDRESS(buffer), size), DUET_OK);
    CHECK(memcmp(store, buffer, size) == 0 && store[size] == 0);
    memset(buffer, 0, size);
    CHECK_EQ(call(SSC_OF_TEST + 1, ADDRESS(buffer), size), DUET_OK);
    CHECK_EQ(memcmp(store, buffer, size), 0);
}

static void a_copy_may_touch_a_regions_edge(void)
{
    uint8_t *first = (uint8_t *)DUET_LOCAL_RAM_BASE;

    for (uint32_t size = 1; size <= 40; size++) {
        for (uint32_t gap = 0; gap < 4; gap++) {
            copy_both_ways(first + gap, size);
            copy_both_ways(first + DUET_LOCAL_RAM_SIZE - gap - size, size);
        }
    }
}

static struct descriptor *const shared = (struct descriptor *)DUET_NORMAL_WINDOW_BASE;
static uint32_t bait;

static void turn_descriptor(void)
{
    shared->buffer.address = ADDRESS(&bait);
}

/* An interrupt stands in for the main processor, and changes it at every instruction. */
static void a_descriptor_that_changes_is_used_as_it_was_checked(void)
{
    uint32_t served = 0;
    uint32_t denied = 0;

    memset(store, 0x77, sizeof store);
    for (uint32_t delay = 0; served < 300; delay++) {
        *shared = (struct descriptor){{ADDRESS(guest_arena)}, 4};
        guest_arena[0] = 0;
        prepare_ssc(SSC_OF_TEST + 2);
        guest_before.a[3] = ADDRESS(shared);
        timer_start(&level2, delay, 0, turn_descriptor);
        CHECK_EQ(play(), DUET_NS_IDLE);
        served += guest_after.a[2] == DUET_OK;
        denied += guest_after.a[2] == (uint32_t)DUET_ERROR_DENIED;
        CHECK_EQ(guest_arena[0], guest_after.a[2] == DUET_OK ? 0x77 : 0);
        if (!CHECK_EQ(bait, 0) || !CHECK_EQ(served + denied, delay + 1)) {
            break;
        }
    }
    CHECK(denied > 100);
}

void run_tests(void)
{
    RUN(only_a_buffer_inside_one_normal_memory_passes);
    RUN(a_refused_copy_moves_nothing);
    RUN(a_copy_may_touch_a_regions_edge);
    RUN(a_descriptor_that_changes_is_used_as_it_was_checked);
}
