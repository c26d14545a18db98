/* SPDX-License-Identifier: Apache-2.0 */
/*
 * AS attaches to a doorbell that has already been rung. If that leaves the interrupt raised, the
 * handler runs for ever and AN never starts.
 */
#include <duet/arm.h>
#include <duet/arm_secure.h>

#define SPINS_UNTIL_THE_RING_HAS_LANDED 20000000U
#define MOST_CALLS                      2U

static void on_ring(void)
{
    static unsigned calls;

    if (++calls > MOST_CALLS) {
        duet_arm_print("the interrupt stays raised\n");
        duet_arm_power_off(1);
    }
}

static void on_exit(uint32_t status)
{
    duet_arm_print("AN has run\n");
    duet_arm_power_off(status);
}

int main(void)
{
    static const duet_arm_hooks_t hooks = {.exit = on_exit};

    for (volatile uint32_t spins = 0; spins < SPINS_UNTIL_THE_RING_HAS_LANDED; ++spins) {
    }
    duet_arm_doorbell_attach(on_ring);
    duet_arm_run_normal(&hooks);
}
