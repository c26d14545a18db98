/* SPDX-License-Identifier: Apache-2.0 */
#include <duet/arm.h>
#include <duet/arm_normal.h>

#include "exchange.h"

int main(void)
{
    if (!exchange_open()) {
        return 1;
    }
    (void)duet_arm_lock();
    while (exchange_step()) {
        duet_arm_wait();
    }

    /* S-World's interrupts are to find this world running, as they would in use. */
    duet_arm_call_secure(0, 0);
    for (;;) {
        duet_arm_wait();
    }
}
