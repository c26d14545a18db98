/* SPDX-License-Identifier: Apache-2.0 */
/* The digests that the firmware is held to are those of the host's own arithmetic. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "operators.h"

static void host_hardware_gives_the_expected_digests(void **state)
{
    (void)state;
    assert_int_equal(operators_count_wrong(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(host_hardware_gives_the_expected_digests),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
