/* SPDX-License-Identifier: Apache-2.0 */
/* Loading a guest's image into caches that the last guest has had to itself. */
#include "arch/xtensa/cache.h"
#include "model.h"
#include "monitor/image.h"
#include "monitor/image_header.h"
#include "monitor/settings.h"

enum {
    RAM = DUET_GUEST_RAM_BASE,
    STORE = DUET_GUEST_STORE_BASE,
    LOAD_OFFSET = 0x104,
    SIZE = 0x1801,
    GUESTS = 0xee,
};

duet_guest_config_t duet_settings;

/* The guest's RAM as it should be, and the bytes that were verified. */
static uint8_t wanted[DUET_GUEST_RAM_SIZE], verified[SIZE];

static const char *verify(const duet_guest_image_t *image)
{
    assert_int_equal(image->loaded_size, SIZE);
    core_read(verified, (uintptr_t)image->loaded, SIZE);
    return NULL;
}

/* Another master writes the store. */
static void stage(void)
{
    const struct duet_image_header header = {
        .magic = DUET_IMAGE_MAGIC,
        .load_address = RAM + LOAD_OFFSET,
        .header_size = sizeof header,
        .body_size = SIZE - sizeof header,
        .flags = DUET_IMAGE_FLAG_RAM_LOAD,
        .build = model_random(),
    };

    for (size_t i = 0; i < SIZE; i++) {
        wanted[LOAD_OFFSET + i] = (uint8_t)model_random();
    }
    memcpy(wanted + LOAD_OFFSET, &header, sizeof header);
    memcpy(bus(STORE), wanted + LOAD_OFFSET, SIZE);
}

/* What is verified, what runs, what the guest reads and what memory holds must all be the image. */
static void load(void)
{
    duet_guest_image_t image;

    duet_settings.verify = verify;
    assert_null(duet_image_load_from(AT(STORE), DUET_GUEST_STORE_SIZE, &image));
    assert_memory_equal(verified, wanted + LOAD_OFFSET, SIZE);
    assert_memory_equal(bus(RAM), wanted, sizeof wanted);
    assert_int_equal(duet_image_entry(&image), RAM + LOAD_OFFSET + DUET_IMAGE_HEADER_SIZE);
    for (size_t i = 0; i < sizeof wanted; i++) {
        assert_int_equal(core_fetch(RAM + i), wanted[i]);
        assert_int_equal(core_load(RAM + i), wanted[i]);
    }
    assert_int_equal(model_locked_lines(), 0);
    assert_int_equal(model_most_masked, 0);
    assert_int_equal(model_control(MEMCTL), 0xffffff01);
    assert_int_not_equal(model_control(PREFCTL), 0);
}

static void a_new_image_replaces_the_last_in_both_caches(void **state)
{
    (void)state;
    for (int run = 0; run < 3; run++) {
        stage();
        load();
        core_fill(RAM + 0x2000, GUESTS, 0x1000);
        core_touch(STORE, 0x100);
    }
}

static void a_line_that_was_prefetched_from_the_old_store_is_not_loaded(void **state)
{
    (void)state;
    stage();
    load();
    model_prefetch(STORE + 0x100);
    stage();
    load();
}

static void locked_lines_do_not_outlast_the_guest(void **state)
{
    (void)state;
    stage();
    load();
    for (uintptr_t at = 0; at < 0x1000; at += 16) {
        model_do(DO_ipfl, RAM + at);
        model_do(DO_dpfl, STORE + at);
        core_fill(RAM + at, GUESTS, 1);
        model_do(DO_dpfl, RAM + at);
    }
    stage();
    load();
}

static void forged_and_hidden_lines_do_not_outlast_the_guest(void **state)
{
    (void)state;
    stage();
    load();
    for (uint32_t ways = 0; ways <= 4; ways++) {
        stage();
        for (int i = 0; i < 500; i++) {
            uint32_t bits = model_random();

            forge_code_line(RAM + model_random() % DUET_GUEST_RAM_SIZE, bits & 3, GUESTS, bits & 4);
            forge_data_line(RAM + model_random() % DUET_GUEST_RAM_SIZE, bits & 3, GUESTS, bits & 8,
                            bits & 4);
            forge_data_line(STORE + model_random() % SIZE, bits >> 4 & 3, GUESTS, false, bits & 64);
        }
        model_set_control(MEMCTL, WAYS_IN_USE(ways));
        model_set_control(PREFCTL, 0);
        model_set_control(CACHEADRDIS, 0xff);
        load();

        /* The next guest finds nothing in the ways that were off. */
        model_set_control(MEMCTL, WAYS_IN_USE(4));
        model_evict_all();
        assert_memory_equal(bus(RAM), wanted, sizeof wanted);
    }
}

static void what_a_guest_stored_can_be_read_after_its_end(void **state)
{
    (void)state;
    core_fill(DUET_SHARED_BASE, GUESTS, 100);
    model_do(DO_dpfl, DUET_SHARED_BASE);
    duet_port_cache_reclaim();
    assert_bus_sees(DUET_SHARED_BASE, GUESTS, 100);
}

void reclaim_without_a_list(void);

/* The model fails the test at any write-back to a secure address. */
static void without_a_write_back_region_no_forged_line_is_written(void **state)
{
    (void)state;
    forge_data_line(DUET_RAM_BASE, 1, GUESTS, true, true);
    forge_data_line(DUET_PLAIN_BASE, 2, GUESTS, true, false);
    reclaim_without_a_list();
    model_evict_all();
    assert_int_equal(model_locked_lines(), 0);
    assert_bus_sees(DUET_PLAIN_BASE, JUNK, LINE);
}

int test_image(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(a_new_image_replaces_the_last_in_both_caches),
        ON_BOTH(a_line_that_was_prefetched_from_the_old_store_is_not_loaded),
        ON_BOTH(locked_lines_do_not_outlast_the_guest),
        ON_BOTH(forged_and_hidden_lines_do_not_outlast_the_guest),
        ON_BOTH(what_a_guest_stored_can_be_read_after_its_end),
        ON_BOTH(without_a_write_back_region_no_forged_line_is_written),
    };

    return cmocka_run_group_tests_name("image", tests, NULL, NULL);
}
