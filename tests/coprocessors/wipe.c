/* SPDX-License-Identifier: Apache-2.0 */
/* Starts newcomer.c again and again, with or without coprocessors declared. */
#include <check.h>
#include <duet/monitor.h>

#include "unit.h"

static void run_guest(void)
{
    duet_guest_info_t guest;

    duet_guest_start();
    CHECK_EQ(duet_call_ns(), DUET_NS_EXITED);
    duet_guest_inspect(&guest);
    CHECK_EQ(guest.last_end.exit_code, 0);
}

int main(void)
{
    /* The first guest's state is still in the registers when the second starts. */
    run_guest();
    run_guest();
#ifdef DUET_USES_COPROCESSORS
    /* And now it is in memory. */
    unit_fill(0x5ec00001);
    run_guest();
    run_guest();
    CHECK(unit_holds(0x5ec00001));
#endif
    return check_finish();
}
