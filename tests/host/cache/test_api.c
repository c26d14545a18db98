/* SPDX-License-Identifier: Apache-2.0 */
/* <duet/cache.h>, for buffers that begin and end at every kind of place in a line. */
#include "model.h"

enum {
    AREA = DUET_GUEST_RAM_BASE + 0x1000,
    AREA_SIZE = 6 * LINE,
};

/* Sets `start` and `size` to each buffer in turn. */
#define EACH_BUFFER(pair)                                                                   \
    for (size_t pair = 0, start, size;                                                      \
         (pair) < PAIRS &&                                                                  \
         (start = AREA + LINE + edges[(pair) % EDGES], size = edges[(pair) / EDGES], true); \
         (pair)++)

static const size_t edges[] = {0, 1, LINE - 1, LINE, LINE + 1, (size_t)2 * LINE};

enum {
    EDGES = sizeof edges / sizeof *edges,
    PAIRS = EDGES * EDGES,
};

static void set_area(uint8_t value)
{
    core_fill(AREA, value, AREA_SIZE);
    model_evict_all();
    core_touch(AREA, AREA_SIZE);
}

static void the_model_goes_stale_without_maintenance(void **state)
{
    (void)state;
    set_area(1);
    assert_int_equal(core_fetch(AREA), 1);
    *bus(AREA) = 2;
    assert_int_equal(core_load(AREA), 1);
    core_fill(AREA, 3, 1);
    assert_int_equal(*bus(AREA), WRITES_BACK ? 2 : 3);
    assert_int_equal(core_fetch(AREA), 1);
}

static void clean_shows_the_cores_stores_to_another_master(void **state)
{
    (void)state;
    EACH_BUFFER (pair) {
        set_area(1);
        core_fill(start, 2, size);
        duet_cache_clean(AT(start), size);
        assert_bus_sees(start, 2, size);
    }
}

static void invalidate_and_flush_show_another_masters_stores_to_the_core(void **state)
{
    (void)state;
    EACH_BUFFER (pair) {
        set_area(1);
        memset(bus(start), 2, size);
        duet_cache_invalidate(AT(start), size);
        assert_core_sees(start, 2, size);
        memset(bus(start), 3, size);
        duet_cache_flush(AT(start), size);
        assert_core_sees(start, 3, size);
    }
}

static void invalidate_keeps_the_data_that_shares_its_lines(void **state)
{
    (void)state;
    EACH_BUFFER (pair) {
        set_area(1);
        core_fill(AREA, 2, AREA_SIZE);
        duet_cache_invalidate(AT(start), size);
        assert_core_sees(AREA, 2, start - AREA);
        assert_core_sees(start + size, 2, AREA + AREA_SIZE - start - size);
    }
}

static void invalidate_drops_changes_that_would_land_on_what_a_device_wrote(void **state)
{
    (void)state;
    core_fill(AREA, 1, AREA_SIZE);
    memset(bus(AREA), 2, AREA_SIZE);
    duet_cache_invalidate(AT(AREA), AREA_SIZE);
    assert_core_sees(AREA, 2, AREA_SIZE);
}

static void flush_loses_no_change_and_suits_read_only_memory(void **state)
{
    (void)state;
    core_fill(AREA + 1, 1, LINE);
    duet_cache_flush(AT(AREA + 1), LINE);
    assert_bus_sees(AREA + 1, 1, LINE);

    core_touch(DUET_GUEST_STORE_BASE, LINE);
    *bus(DUET_GUEST_STORE_BASE) = 2;
    duet_cache_flush(AT(DUET_GUEST_STORE_BASE), DUET_GUEST_STORE_SIZE);
    assert_core_sees(DUET_GUEST_STORE_BASE, 2, 1);
}

static void code_that_was_written_as_data_runs(void **state)
{
    (void)state;
    EACH_BUFFER (pair) {
        for (size_t i = 0; i < size; i++) {
            core_fetch(start + i);
        }
        core_fill(start, (uint8_t)pair, size);
        duet_cache_sync_code(AT(start), size);
        for (size_t i = 0; i < size; i++) {
            assert_int_equal(core_fetch(start + i), pair);
        }
    }
}

static void an_empty_buffer_touches_no_line(void **state)
{
    (void)state;
    duet_cache_clean(AT(1), 0);
    duet_cache_invalidate(AT(1), 0);
    duet_cache_flush(AT(1), 0);
    duet_cache_sync_code(AT(1), 0);
    assert_int_equal(model_instructions, 0);
    assert_false(duet_cache_covers(AT(AREA), 0));
    assert_true(duet_cache_covers(AT(DUET_GUEST_RAM_BASE - 1), 2));
}

int test_api(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_model_goes_stale_without_maintenance, calm),
        ON_BOTH(clean_shows_the_cores_stores_to_another_master),
        ON_BOTH(invalidate_and_flush_show_another_masters_stores_to_the_core),
        ON_BOTH(invalidate_keeps_the_data_that_shares_its_lines),
        cmocka_unit_test_setup(invalidate_drops_changes_that_would_land_on_what_a_device_wrote,
                               calm),
        ON_BOTH(flush_loses_no_change_and_suits_read_only_memory),
        ON_BOTH(code_that_was_written_as_data_runs),
        cmocka_unit_test_setup(an_empty_buffer_touches_no_line, calm),
    };

    return cmocka_run_group_tests_name("api", tests, NULL, NULL);
}
