/* SPDX-License-Identifier: Apache-2.0 */
/* Lends the core without a policy, and offers the services that the windowed guest calls. */
#include <stdio.h>

#include <cmsis_os2.h>
#include <duet/monitor.h>
#include <duet/ssc.h>

#include "expect.h"

DUET_SSC(nothing, DUET_SSC_USER + 0);
DUET_SSC(weighted_sum, DUET_SSC_USER + 1, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t);
DUET_SSC(compare, DUET_SSC_USER + 2, uint32_t, uint32_t, uint32_t);
DUET_SSC(foretell_crash, DUET_SSC_USER + 3, uint32_t, uint32_t);
DUET_SSC(identity, DUET_SSC_USER + 4, int32_t);

static unsigned comparisons;
static uint32_t foretold_cause, foretold_address;

DUET_SERVICE(nothing)
{
    return DUET_OK;
}

DUET_SERVICE(weighted_sum, uint32_t a, uint32_t b, uint32_t c, uint32_t d, uint32_t e)
{
    return (int32_t)(a + 2 * b + 3 * c + 4 * d + 5 * e);
}

DUET_SERVICE(compare, uint32_t actual, uint32_t expected, uint32_t line)
{
    if (actual != expected) {
        duet_panic("the guest's line %u has %x, not %x", line, actual, expected);
    }
    comparisons++;
    return 1;
}

DUET_SERVICE(foretell_crash, uint32_t cause, uint32_t address)
{
    foretold_cause = cause;
    foretold_address = address;
    return DUET_OK;
}

DUET_SERVICE(identity, int32_t value)
{
    return value;
}

static void lend(void *argument)
{
    duet_guest_info_t guest;
    int outcome;

    (void)argument;
    while ((outcome = duet_call_ns()) == DUET_NS_IDLE) {
        EXPECT(duet_ns_wait() == DUET_OK);
    }
    duet_guest_inspect(&guest);
    printf("%u comparisons\n", comparisons);
    if (foretold_cause) {
        EXPECT(outcome == DUET_NS_CRASHED);
        EXPECT(guest.last_end.cause == foretold_cause);
        EXPECT(guest.last_end.address == foretold_address);
        duet_exit(0);
    }
    EXPECT(outcome == DUET_NS_EXITED);
    duet_exit(guest.last_end.exit_code);
}

int main(void)
{
    osKernelInitialize();
    EXPECT(osThreadNew(lend, NULL, NULL));
    return osKernelStart();
}
