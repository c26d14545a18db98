/* SPDX-License-Identifier: Apache-2.0 */
/* The MPU's table, from reset and after an earlier boot stage. */
#include <mpu_instructions.h>
#include <stdio.h>
#include <stdlib.h>

#include <duet/segments.h>
#include <duet/system.h>

#include "arch/xtensa/port.h"
#include "model.h"

static jmp_buf at_panic;
static bool at_panic_is_set;
static char last_words[100];

void duet_panic(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(last_words, sizeof last_words, format, arguments);
    va_end(arguments);
    if (!at_panic_is_set) {
        fail_msg("%s", last_words);
    }
    longjmp(at_panic, 1);
}

/* Returns what the start stopped with, or "". */
static const char *start(void)
{
    last_words[0] = '\0';
    at_panic_is_set = true;
    if (!setjmp(at_panic)) {
        duet_port_lock_mpu();
    }
    at_panic_is_set = false;
    return last_words;
}

static const struct {
    uint32_t base, size, rights;
    int caching;
    bool is_secure;
} expected[] = {
#define REGION(name) DUET_##name##_BASE, DUET_##name##_SIZE
#define BACK         (WRITES_BACK ? DUET_CACHE_WRITE_BACK : DUET_CACHE_WRITE_THROUGH)
    {REGION(ROM), 5, DUET_CACHE_NONE, true},
    {REGION(RAM), 6, DUET_CACHE_NONE, true}, /* although the board lists it */
    {REGION(GUEST_STORE), 12, DUET_CACHE_WRITE_THROUGH, false},
    {REGION(RAM2), 6, DUET_CACHE_NONE, true},
    {REGION(GUEST_RAM), 15, BACK, false},
    {REGION(SHARED), 14, BACK, false},
    {REGION(PLAIN), 14, DUET_CACHE_NONE, false},
    {REGION(DEVICES), 14, DUET_CACHE_NONE, false},
};

static void assert_address(uint32_t address)
{
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++) {
        if (address - expected[i].base < expected[i].size) {
            assert_int_equal(mpu_model_rights(address), expected[i].rights);
            assert_int_equal(mpu_model_caching(address), expected[i].caching);
            assert_int_equal(duet_cache_covers(AT(address), 1), expected[i].caching != 0);
            assert_int_equal(duet_address_is_secure(address), expected[i].is_secure);
            return;
        }
    }
    assert_int_equal(mpu_model_rights(address), 0);
    assert_false(duet_cache_covers(AT(address), 1) || duet_address_is_secure(address));
}

static void assert_table(void)
{
    assert_address(0);
    assert_address(UINT32_MAX);
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++) {
        assert_address(expected[i].base - 1);
        assert_address(expected[i].base);
        assert_address(expected[i].base + expected[i].size - 1);
        assert_address(expected[i].base + expected[i].size);
    }
    for (size_t i = 0; i < MPU_ENTRIES; i++) {
        assert_true(mpu_model[i].enabled && mpu_model[i].locked);
    }
    assert_true(mpu_model_configuration >> 30 & 1);
}

static void the_table_follows_the_map_and_is_locked(void **state)
{
    (void)state;
    assert_table();
    assert_int_equal(mpu_model[1].start, DUET_ROM_BASE);
}

static int compare(const void *left, const void *right)
{
    uint32_t a = ((const struct mpu_model_entry *)left)->start;
    uint32_t b = ((const struct mpu_model_entry *)right)->start;

    return (a > b) - (a < b);
}

/* Every entry enabled and write-back, with starts at random. */
static void leave_a_table(void)
{
    mpu_model_reset();
    for (size_t i = 0; i < MPU_ENTRIES; i++) {
        mpu_model[i] = (struct mpu_model_entry){i ? model_random() << 12 : 0,
                                                WRITES_BACK ? 0xf7f00 : 0xc4f00, true, false};
    }
    qsort(mpu_model, MPU_ENTRIES, sizeof *mpu_model, compare);
}

static void an_earlier_stages_table_is_replaced_in_order_and_its_stores_kept(void **state)
{
    (void)state;
    for (uint8_t round = 0; round < 20; round++) {
        leave_a_table();
        core_fill(DUET_PLAIN_BASE, round, 100);
        assert_string_equal(start(), "");
        assert_table();
        assert_core_sees(DUET_PLAIN_BASE, round, 100);
    }
}

static void duet_may_start_again_on_its_own_locks(void **state)
{
    (void)state;
    assert_string_equal(start(), "");
    assert_table();

    /* A boot ROM has locked only the first entries. */
    for (size_t i = 3; i < MPU_ENTRIES; i++) {
        mpu_model[i] = (struct mpu_model_entry){mpu_model[3].start, 0x6f00, false, false};
    }
    assert_string_equal(start(), "");
    assert_table();
}

static void assert_obstacle(uint32_t index)
{
    struct mpu_model_entry before[MPU_ENTRIES];
    char words[100];

    memcpy(before, mpu_model, sizeof before);
    (void)snprintf(words, sizeof words,
                   "an earlier boot stage has locked MPU entry %u, which does not fit the map",
                   index);
    assert_string_equal(start(), words);
    assert_memory_equal(mpu_model, before, sizeof before);
}

static void a_foreign_lock_stops_the_start_before_any_write(void **state)
{
    for (uint32_t index = 0; index < MPU_ENTRIES; index++) {
        calm(state);
        mpu_model[index].attributes ^= 0x100;
        assert_obstacle(index);

        calm(state);
        mpu_model[index].enabled = false;
        assert_obstacle(index);

        leave_a_table();
        mpu_model[index].locked = true;
        assert_obstacle(index);
    }

    /* The entry is as Duet would have it, but ends elsewhere. */
    calm(state);
    mpu_model[2].locked = false;
    mpu_model[2].start -= MPU_ALIGN;
    assert_obstacle(1);
}

static void an_mpu_that_does_not_lock_stops_the_start(void **state)
{
    (void)state;
    mpu_model_reset();
    mpu_model_ignored = 2;
    assert_string_equal(start(), "MPU entry 0 reads back as 0x1 0x6000");
}

int test_mpu(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_table_follows_the_map_and_is_locked, calm),
        cmocka_unit_test_setup(an_earlier_stages_table_is_replaced_in_order_and_its_stores_kept,
                               calm),
        cmocka_unit_test_setup(duet_may_start_again_on_its_own_locks, calm),
        cmocka_unit_test_setup(a_foreign_lock_stops_the_start_before_any_write, calm),
        cmocka_unit_test_setup(an_mpu_that_does_not_lock_stops_the_start, calm),
    };

    return cmocka_run_group_tests_name("mpu", tests, NULL, NULL);
}
