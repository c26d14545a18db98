/* SPDX-License-Identifier: Apache-2.0 */
/* The account of what other threads have spent for the guest. */
#include <duet/ns_work.h>

#include "arch/xtensa/port.h"

static uint64_t total;

void duet_ns_charge(uint32_t counts)
{
    uint32_t ps = duet_port_lock();

    total += counts;
    duet_port_unlock(ps);
}

uint64_t duet_ns_charges(void)
{
    uint32_t ps = duet_port_lock();
    uint64_t result = total;

    duet_port_unlock(ps);
    return result;
}
