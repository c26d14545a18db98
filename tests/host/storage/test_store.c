/* SPDX-License-Identifier: Apache-2.0 */
/* The store against power cuts, failing cells, wear and tampering. */
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "rig.h"

#include <cmocka.h>

#include <duet/services/storage.h>

#include "model.h"
#include "services/device/access.h"
#include "services/storage/secure/log.h"

enum {
    AREA = DUET_FLASH_STORAGE_BLOCKS * DUET_FLASH_STORAGE_BLOCK
};

static struct model model;
static uint32_t chance;

static uint32_t below(uint32_t limit)
{
    chance = chance * 1664525 + 1013904223;
    return (chance >> 8) % limit;
}

static struct change any_change(void)
{
    struct change change = {.item = below(ITEMS)};

    change.value.size = below(5) ? (uint16_t)below(DUET_STORAGE_ITEM_SIZE + 10) : ABSENT;
    change.value.seed = (uint8_t)below(256);
    return change;
}

static void make(struct change change)
{
    model_send(&change);
    assert_int_equal(change.status, model_apply(&model, &change));
}

static void make_some(uint32_t count)
{
    while (count--) {
        make(any_change());
    }
}

static void reset_to(const struct retained *retained)
{
    rig_restore(retained);
    duet_log_unmount();
}

static int new_device(void **unused)
{
    (void)unused;
    rig_new_device();
    duet_log_unmount();
    model = model_empty();
    chance = 1;
    return 0;
}

/* Returns false if the change had fewer steps. Otherwise the store holds the old or the new. */
static bool cut(struct change change, uint32_t step, enum tear tear)
{
    struct model changed = model;
    psa_status_t expected = model_apply(&changed, &change);

    rig.cut_in = step;
    rig.tear = tear;

    bool returned = rig_survives(model_send, &change), was_cut = !rig.cut_in;

    rig.cut_in = 0;
    if (!returned) {
        duet_log_unmount();
    } else if (change.status != PSA_ERROR_STORAGE_FAILURE || !was_cut) {
        assert_int_equal(change.status, expected);
        model = changed;
    }
    if (!model_matches(&model)) {
        assert_false(returned);
        model = changed;
        assert_true(model_matches(&model));
    }
    return was_cut;
}

static void sweep(uint32_t changes)
{
    uint32_t cuts = 0;

    while (changes--) {
        struct change change = any_change();
        struct model before = model;
        struct retained retained;

        rig_save(&retained);
        for (uint32_t n = 0; cut(change, 1 + n / TEARS, (enum tear)(n % TEARS)); n++, cuts++) {
            /* The recovery is cut too, and the store then takes more. */
            cut(any_change(), 1 + below(16), (enum tear)below(TEARS));
            make_some(2);
            duet_log_unmount();
            assert_true(model_matches(&model));
            reset_to(&retained);
            model = before;
        }
    }
    assert_true(cuts > 2000);
    print_message("%u cuts\n", cuts);
}

static void a_cut_at_any_step_leaves_the_old_or_the_new(void **unused)
{
    (void)unused;
    sweep(120);
}

static void a_failed_step_is_reported_and_changes_nothing(void **unused)
{
    (void)unused;
    rig.carries_on = true;
    sweep(80);
}

static void cuts_without_end_do_not_use_up_a_full_store(void **unused)
{
    (void)unused;
    for (uint32_t item = 0; item < 6; item++) {
        make((struct change){item, {(uint16_t)(item % 2 ? 90 : 100), 1}, 0});
    }
    for (uint32_t i = 0; i < 3000; i++) {
        cut((struct change){0, {100, (uint8_t)i}, 0}, 1 + below(30), (enum tear)below(TEARS));
    }
    make((struct change){1, {90, 2}, 0});
    assert_true(model_matches(&model));
}

static void wear_is_even_though_one_item_does_all_the_changing(void **unused)
{
    const uint32_t first = DUET_FLASH_STORAGE / DUET_FLASH_SECTOR;

    (void)unused;
    make_some(30);
    make((struct change){0, {0, 0}, 0});
    for (uint32_t i = 0; i < 2000; i++) {
        make((struct change){0, {(uint16_t)(i % 20), (uint8_t)i}, 0});
    }
    for (uint32_t sector = 0; sector < DUET_FLASH_SIZE / DUET_FLASH_SECTOR; sector++) {
        if (sector - first < AREA / DUET_FLASH_SECTOR) {
            assert_in_range(rig.erases[sector], rig.erases[first] - 1, rig.erases[first] + 1);
        } else {
            assert_int_equal(rig.erases[sector], 0);
        }
    }
    assert_in_range(rig.erases[first], 50, 150);
}

static void any_older_copy_is_noticed_and_kept(void **unused)
{
    static struct retained copies[40];
    struct retained now;

    (void)unused;
    for (uint32_t i = 0; i < 40; i++) {
        rig_save(&copies[i]);
        make((struct change){i % 3, {50, (uint8_t)i}, 0});
    }
    rig_save(&now);
    for (uint32_t i = 0; i < 40; i++) {
        struct change change = {0, {1, 1}, 0};

        memcpy(copies[i].counters, now.counters, sizeof now.counters);
        reset_to(&copies[i]);
        assert_int_equal(model_compare(&model, 0), PSA_ERROR_DATA_CORRUPT);
        assert_int_equal(model_compare(&model, 7), PSA_ERROR_DATA_CORRUPT);
        model_send(&change);
        assert_int_equal(change.status, PSA_ERROR_STORAGE_FAILURE);
        assert_memory_equal(rig_cells, copies[i].cells, sizeof rig_cells);
    }
    reset_to(&now);
    assert_true(model_matches(&model));
}

/* Returns whether the store noticed. */
static bool gives_nothing_wrong(void)
{
    bool noticed = false;

    duet_log_unmount();
    for (uint32_t item = 0; item < ITEMS; item++) {
        psa_status_t status = model_compare(&model, item);

        assert_true(status == PSA_SUCCESS || status == PSA_ERROR_DATA_CORRUPT);
        noticed |= status != PSA_SUCCESS;
    }
    return noticed;
}

static void no_changed_byte_gives_a_wrong_answer(void **unused)
{
    uint32_t noticed = 0;

    (void)unused;
    make_some(100);
    for (uint32_t at = DUET_FLASH_STORAGE; at < DUET_FLASH_STORAGE + AREA; at++) {
        rig_cells[at] ^= (uint8_t)(1 << at % 8);
        noticed += gives_nothing_wrong();
        rig_cells[at] ^= (uint8_t)(1 << at % 8);
    }
    assert_true(noticed > AREA / 4);
}

/* Each record has the same size here, so that an old one fits exactly where a newer one was. */
static void an_old_record_in_place_of_a_newer_gives_no_wrong_answer(void **unused)
{
    const uint32_t size = DUET_RECORD_ITEM_SIZE(16);
    uint8_t *first = rig_cells + DUET_FLASH_STORAGE + DUET_FLASH_STORAGE_BLOCK + 48;

    (void)unused;
    make((struct change){0, {16, 1}, 0});
    make((struct change){0, {16, 2}, 0});
    make((struct change){1, {16, 3}, 0});
    memcpy(first + size, first, size);
    assert_true(gives_nothing_wrong());
}

static void a_record_that_was_cut_cannot_replace_a_later_one(void **unused)
{
    struct retained withheld;

    (void)unused;
    make((struct change){0, {16, 1}, 0});
    assert_true(cut((struct change){0, {16, 2}, 0}, 5, NOTHING));
    rig_save(&withheld);
    make((struct change){0, {16, 3}, 0});
    memcpy(rig_cells, withheld.cells, sizeof rig_cells);
    assert_true(gives_nothing_wrong());
}

static void erase(void *status)
{
    *(psa_status_t *)status = duet_storage_erase();
}

static void erasing_is_whole_and_mends_a_corrupt_store(void **unused)
{
    const struct model empty = model_empty();
    struct retained retained;
    psa_status_t status = 1;

    (void)unused;
    make_some(100);
    rig_save(&retained);
    for (uint32_t n = 0; status != PSA_SUCCESS; n++) {
        reset_to(&retained);
        rig.cut_in = 1 + n / TEARS;
        rig.tear = (enum tear)(n % TEARS);
        rig_survives(erase, &status);
        duet_log_unmount();
        assert_true(model_matches(&empty) || (status != PSA_SUCCESS && model_matches(&model)));
    }
    rig.cut_in = 0;
    memset(rig_cells, 0, sizeof rig_cells);
    assert_true(gives_nothing_wrong());
    assert_int_equal(duet_storage_erase(), PSA_SUCCESS);
    model = empty;
    make_some(100);
    assert_false(gives_nothing_wrong());
}

static void a_spent_counter_leaves_the_store_readable(void **unused)
{
    struct change change = {0, {0, 0}, 0};

    (void)unused;
    make_some(20);
    rig.retained.counters[DUET_COUNTER_STORAGE_ISSUED] = UINT32_MAX;
    model_send(&change);
    assert_int_equal(change.status, PSA_ERROR_STORAGE_FAILURE);
    assert_true(model_matches(&model));
}

/* Some of the spare block, all of it or none, as if secure threads kept coming in between. */
static void erasing_ahead_costs_no_more_erases_and_misses_none(void **unused)
{
    const struct duet_storage_request request = {.function = DUET_STORAGE_SET};
    uint32_t steps[2];

    for (uint32_t ahead = 0; ahead < 2; ahead++) {
        new_device(unused);
        for (uint32_t i = 0; i < 300; i++) {
            duet_flash_lock();
            for (uint32_t sectors = ahead * (i % 5); sectors; sectors--) {
                duet_flash_begin_erase(duet_store_will_erase(&request));
            }
            duet_flash_unlock();
            make((struct change){0, {100, (uint8_t)i}, 0});
        }
        steps[ahead] = rig.steps;
    }
    assert_in_range(steps[1], steps[0], steps[0] + DUET_FLASH_STORAGE_BLOCK / DUET_FLASH_SECTOR);

    /* A program that was cut before it changed a bit leaves the sector blank, and not fresh. */
    duet_flash_lock();
    while (duet_flash_begin_erase(duet_log_will_erase(DUET_FLASH_STORAGE_BLOCK))) {
    }
    duet_flash_unlock();
    rig.carries_on = true;
    assert_true(cut((struct change){0, {100, 1}, 0}, 2, NOTHING));
    assert_true(cut((struct change){0, {100, 2}, 0}, 2, NOTHING));
    make((struct change){0, {100, 3}, 0});
}

#define TEST(name) cmocka_unit_test_setup(name, new_device)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_cut_at_any_step_leaves_the_old_or_the_new),
        TEST(a_failed_step_is_reported_and_changes_nothing),
        TEST(cuts_without_end_do_not_use_up_a_full_store),
        TEST(wear_is_even_though_one_item_does_all_the_changing),
        TEST(any_older_copy_is_noticed_and_kept),
        TEST(no_changed_byte_gives_a_wrong_answer),
        TEST(an_old_record_in_place_of_a_newer_gives_no_wrong_answer),
        TEST(a_record_that_was_cut_cannot_replace_a_later_one),
        TEST(erasing_is_whole_and_mends_a_corrupt_store),
        TEST(a_spent_counter_leaves_the_store_readable),
        TEST(erasing_ahead_costs_no_more_erases_and_misses_none),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
