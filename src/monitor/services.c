/* SPDX-License-Identifier: Apache-2.0 */
/* The table of services, and the few that every guest needs. */
#include <duet/system.h>

#include "internal.h"
#include "range.h"

extern const struct duet_ssc_entry duet_ssc_entries[], duet_ssc_entries_end[];

DUET_SSC(duet_yield, DUET_SSC_YIELD);
DUET_SSC(duet_set_vectors, DUET_SSC_SET_VECTORS, uint32_t, uint32_t);
DUET_SSC(duet_exit, DUET_SSC_EXIT, int32_t);
DUET_SSC(duet_abort, DUET_SSC_ABORT);

DUET_SERVICE(duet_yield)
{
    monitor->awake = false;
    monitor_conclude(DUET_NS_IDLE);
    return DUET_OK;
}

static bool is_guest_code(uint32_t address)
{
    return duet_range_contains(DUET_GUEST_RAM_BASE, DUET_GUEST_RAM_SIZE, address, 1);
}

DUET_SERVICE(duet_set_vectors, uint32_t interrupt, uint32_t exception)
{
    if (!is_guest_code(interrupt) || !is_guest_code(exception)) {
        return DUET_ERROR_DENIED;
    }
    monitor->interrupt_vector = interrupt;
    monitor->exception_vector = exception;
    return DUET_OK;
}

DUET_SERVICE(duet_exit, int32_t code)
{
    monitor->guest.pc = SR_READ(SR_EPC(1));
    monitor->info.last_end.exit_code = code;
    duet_lifecycle_end(0, 0, DUET_NS_EXITED, "it exited");
    return DUET_OK;
}

DUET_SERVICE(duet_abort)
{
    monitor->guest.pc = SR_READ(SR_EPC(1));
    duet_lifecycle_end(DUET_CAUSE_ABORT, 0, DUET_NS_CRASHED, "it reported a crash");
    return DUET_OK;
}

static int32_t no_service(void)
{
    return DUET_ERROR_NO_SERVICE;
}

void duet_services_init(void)
{
    void (*const none)(void) = (void (*)(void))no_service;

    for (size_t i = 0; i < DUET_SSC_COUNT; i++) {
        monitor->services[i] = none;
    }
    /* Every file that includes a declaration contributes its entry, so repeats are normal. */
    for (const struct duet_ssc_entry *entry = duet_ssc_entries; entry < duet_ssc_entries_end;
         entry++) {
        void (**slot)(void) = &monitor->services[entry->number - DUET_SSC_BASE];

        if (*slot != none && *slot != entry->service) {
            duet_panic("two services have the SSC number 0x%x", entry->number);
        }
        *slot = entry->service;
    }
}
