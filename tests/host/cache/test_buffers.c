/* SPDX-License-Identifier: Apache-2.0 */
/* The copies of <duet/buffer.h>, with buffers that share their first and last lines. */
#include <duet/buffer.h>

#include "model.h"

enum {
    AREA = DUET_SHARED_BASE,
    AREA_SIZE = 4 * LINE,
    BUFFER = AREA + LINE - 3,
    SIZE = 2 * LINE + 5,
};

static const duet_guest_ptr_t buffer = {BUFFER};

static void assert_reads(duet_guest_ptr_t from, uint8_t value)
{
    uint8_t copy[SIZE], wanted[SIZE];

    memset(wanted, value, SIZE);
    assert_int_equal(duet_copy_from_guest(copy, from, SIZE), DUET_OK);
    assert_memory_equal(copy, wanted, SIZE);
}

static void write_result(duet_guest_ptr_t to, uint8_t value)
{
    uint8_t result[SIZE];

    memset(result, value, SIZE);
    assert_int_equal(duet_copy_to_guest(to, result, SIZE), DUET_OK);
}

static void a_service_reads_what_the_guest_or_another_master_wrote_last(void **state)
{
    (void)state;
    core_fill(AREA, 1, AREA_SIZE);
    assert_reads(buffer, 1);
    assert_core_sees(AREA, 1, AREA_SIZE);
    memset(bus(BUFFER), 2, SIZE);
    assert_reads(buffer, 2);

    core_touch(DUET_GUEST_STORE_BASE, SIZE);
    memset(bus(DUET_GUEST_STORE_BASE), 3, SIZE);
    assert_reads((duet_guest_ptr_t){DUET_GUEST_STORE_BASE}, 3);
}

static void the_guest_cannot_undo_a_result_by_dropping_its_lines(void **state)
{
    (void)state;
    for (int locks = 0; locks < 2; locks++) {
        if (locks) {
            model_do(DO_dpfl, BUFFER);
        }
        write_result(buffer, (uint8_t)locks);
        assert_bus_sees(BUFFER, (uint8_t)locks, SIZE);
        for (uintptr_t line = AREA; line < AREA + AREA_SIZE; line += LINE) {
            model_do(DO_dhi, line);
        }
        assert_core_sees(BUFFER, (uint8_t)locks, SIZE);
    }
}

static void a_result_keeps_the_bytes_beside_it(void **state)
{
    (void)state;
    core_touch(AREA, AREA_SIZE);
    *bus(BUFFER - 1) = 1;
    core_fill(BUFFER + SIZE, 2, 1);
    write_result(buffer, 3);
    assert_bus_sees(BUFFER - 1, 1, 1);
    assert_bus_sees(BUFFER + SIZE, 2, 1);
}

static void a_refused_or_uncached_buffer_gets_no_maintenance(void **state)
{
    uint8_t bytes[SIZE] = {0};

    (void)state;
    assert_int_equal(
        duet_copy_from_guest(bytes, (duet_guest_ptr_t){AREA + DUET_SHARED_SIZE - 1}, SIZE),
        DUET_ERROR_DENIED);
    assert_int_equal(duet_copy_to_guest((duet_guest_ptr_t){DUET_GUEST_STORE_BASE}, bytes, SIZE),
                     DUET_ERROR_DENIED);
    assert_int_equal(duet_copy_to_guest((duet_guest_ptr_t){DUET_RAM2_BASE}, bytes, 1),
                     DUET_ERROR_DENIED);
    write_result((duet_guest_ptr_t){DUET_PLAIN_BASE}, 1);
    assert_reads((duet_guest_ptr_t){DUET_PLAIN_BASE}, 1);
    assert_int_equal(model_instructions, 0);
}

int test_buffers(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(a_service_reads_what_the_guest_or_another_master_wrote_last),
        ON_BOTH(the_guest_cannot_undo_a_result_by_dropping_its_lines),
        ON_BOTH(a_result_keeps_the_bytes_beside_it),
        ON_BOTH(a_refused_or_uncached_buffer_gets_no_maintenance),
    };

    return cmocka_run_group_tests_name("buffers", tests, NULL, NULL);
}
