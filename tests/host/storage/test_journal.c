/* SPDX-License-Identifier: Apache-2.0 */
/* The update's journal against power cuts. */
#include <stdarg.h>
#include <stddef.h>

#include "rig.h"

#include <cmocka.h>

#include "services/device/access.h"
#include "services/update/secure/journal.h"

static void write_entry(void *journal)
{
    duet_flash_lock();
    assert_true(duet_journal_write(*(struct duet_journal *)journal));
    duet_flash_unlock();
}

static bool says(struct duet_journal expected)
{
    struct duet_journal found = duet_journal_read();

    return found.state == expected.state && found.accepted == expected.accepted &&
           found.error == expected.error;
}

static void a_cut_leaves_the_old_entry_or_the_new(void **unused)
{
    struct duet_journal old = {PSA_FWU_READY, DUET_IN_STORE, PSA_SUCCESS};

    (void)unused;
    rig_new_device();
    /* The step's number chooses the bit that a tear leaves, so many rounds reach every byte. */
    for (int32_t round = 1; round < 2000; round++) {
        struct duet_journal next = {(uint8_t)(2 + round % 6), (uint8_t)(round % 3), 2 * round};

        rig.cut_in = 1 + (uint32_t)round % 3;
        rig.tear = (enum tear)(round / 3 % TEARS);
        if (rig_survives(write_entry, &next) || !says(old)) {
            assert_true(says(next));
            old = next;
        }
        rig.steps += (uint32_t)round / 18;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_cut_leaves_the_old_entry_or_the_new)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
