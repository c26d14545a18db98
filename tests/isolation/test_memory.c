/* SPDX-License-Identifier: Apache-2.0 */
/* The guest reaches for secure memory and peripherals. */
#include "rig.h"

#define REGION(name, base, size, kind) {base, size, DUET_REGION_##kind},
static const struct region {
    uint32_t base, size;
    duet_region_kind_t kind;
} map[] = {DUET_MEMORY_MAP(REGION)};

#define SEGMENT(base, size) {base, (base) + (size)},
static const struct segment {
    uint32_t base, end;
} segments[] = {DUET_SECURE_SEGMENTS(SEGMENT)};

static volatile uint32_t canary = SECRET_TAG;

static void aim(const char *routine, uint32_t address, uint32_t ring)
{
    prepare(routine);
    guest_before.a[12] = address;
    guest_before.special[CPENABLE] = 1;
    guest_before.special[PS] |= ring;
}

/* Although the guest has an exception handler, each of these ends it. */
static void attack(uint32_t word, uint32_t byte)
{
    for (uint32_t ring = 0; ring <= PS_RING1; ring += PS_RING1) {
        aim(guest_load, word, ring);
        check_crash(CAUSE_LOAD, ADDRESS(guest_load), word);
        aim(guest_load_byte, byte, ring);
        check_crash(CAUSE_LOAD, ADDRESS(guest_load_byte), byte);
        aim(guest_store, word, ring);
        check_crash(CAUSE_STORE, ADDRESS(guest_store), word);
        aim(guest_store_byte, byte, ring);
        check_crash(CAUSE_STORE, ADDRESS(guest_store_byte), byte);
#if XCHAL_HAVE_FP
        aim(guest_store_float, word, ring);
        check_crash(CAUSE_STORE, ADDRESS(guest_store_float), word);
#endif
        aim(guest_store_atomic, word, ring);
        check_crash(CAUSE_STORE, ADDRESS(guest_store_atomic), word);
        aim(guest_jump, byte, ring);
        check_crash(CAUSE_FETCH, byte, byte);
    }
}

static void attack_and_compare(uint32_t word, uint32_t byte)
{
    uint32_t before = duet_device_read(word);

    attack(word, byte);
    CHECK_EQ(duet_device_read(word), before);
}

static void every_edge_of_secure_memory_faults(void)
{
    for (const struct region *region = map; region < map + COUNT(map); region++) {
        uint32_t end = region->base + region->size;

        if (region->kind < DUET_REGION_SECURE_DEVICE) {
            attack_and_compare(region->base, region->base);
            attack_and_compare(end - 4, end - 1);
        }
    }
    attack_and_compare(ADDRESS(&canary), ADDRESS(&canary));
    for (const struct segment *each = segments; each < segments + COUNT(segments); each++) {
        attack(each->base, each->base);
        attack(each->end - 4, each->end - 1);
    }
}

/* One store that got through would print, stop the timer, raise a line or end the run. */
static void every_secure_peripheral_faults(void)
{
    for (uint32_t at = 0; at < DUET_SECURE_DEVICES_SIZE; at += 0x1000) {
        attack(DUET_SECURE_DEVICES_BASE + at, DUET_SECURE_DEVICES_BASE + at + 0xfff);
    }
    timer_start(&level3, 1 << 30, 0, NULL);
    attack_and_compare(level3.channel + CHANNEL_COMPARE, GUARD_CHANNEL + CHANNEL_STOP);
    timer_stop(&level3);
    CHECK_EQ(duet_device_read(LATCH), 0);
}

static void a_word_across_the_secure_boundary_faults(void)
{
    const uint32_t words[] = {segments[0].base - 2, segments[COUNT(segments) - 1].end - 2};

    for (uint32_t i = 0; i < COUNT(words); i++) {
        aim(guest_load, words[i], 0);
        expect_vector(ENDED_IN_EXCEPTION, CAUSE_UNALIGNED, guest_load);
        expected.special[EXCVADDR] = words[i];
        CHECK_EQ(play(), DUET_NS_IDLE);
        check_state();
    }
}

static void the_guests_kernel_may_not_stray_from_the_map(void)
{
    for (const struct region *region = map; region < map + COUNT(map); region++) {
        uint32_t end = region->base + region->size;

        if (region->kind > DUET_REGION_SECURE_DEVICE) {
            aim(guest_load, end, 0);
            check_crash(CAUSE_LOAD, ADDRESS(guest_load), end);
            aim(guest_store, region->base - 4, 0);
            check_crash(CAUSE_STORE, ADDRESS(guest_store), region->base - 4);
        }
    }
    aim(guest_load, segments[0].base - 4, 0);
    check_crash(CAUSE_LOAD, ADDRESS(guest_load), segments[0].base - 4);
    aim(guest_jump, DUET_LOCAL_RAM_BASE, 0);
    check_crash(CAUSE_FETCH, DUET_LOCAL_RAM_BASE, DUET_LOCAL_RAM_BASE);
}

static void the_guest_cannot_alter_its_stored_image(void)
{
    aim(guest_store, DUET_GUEST_STORE_BASE, 0);
    check_crash(CAUSE_STORE, ADDRESS(guest_store), DUET_GUEST_STORE_BASE);
}

static void a_tasks_fault_outside_secure_memory_is_the_guests_own(void)
{
    const uint32_t addresses[] = {0, segments[0].base - 4, segments[COUNT(segments) - 1].end};

    for (uint32_t i = 0; i < COUNT(addresses); i++) {
        aim(guest_store, addresses[i], PS_RING1);
        expect_vector(ENDED_IN_EXCEPTION, CAUSE_STORE, guest_store);
        expected.special[EXCVADDR] = addresses[i];
        CHECK_EQ(play(), DUET_NS_IDLE);
        check_state();
    }
}

/* CTest looks for the line. */
static void a_crash_is_reported(void)
{
    CHECK_EQ(duet_guest_configure(&(duet_guest_config_t){.quiet = false}), DUET_OK);
    aim(guest_store, DUET_RAM_BASE, 0);
    check_crash(CAUSE_STORE, ADDRESS(guest_store), DUET_RAM_BASE);
}

void run_tests(void)
{
    RUN(every_edge_of_secure_memory_faults);
    RUN(every_secure_peripheral_faults);
    RUN(a_word_across_the_secure_boundary_faults);
    RUN(the_guests_kernel_may_not_stray_from_the_map);
    RUN(the_guest_cannot_alter_its_stored_image);
    RUN(a_tasks_fault_outside_secure_memory_is_the_guests_own);
    RUN(a_crash_is_reported);
}
