/* SPDX-License-Identifier: Apache-2.0 */
#include "services.h"

#include <duet/ssc.h>
#include <duet/system.h>

#include "lender.h"
#include "lifecycle.h"
#include "vectors.h"

extern const struct duet_ssc_entry duet_ssc_entries[], duet_ssc_entries_end[];

bool duet_guest_has_yielded;

DUET_SSC(duet_yield, DUET_SSC_YIELD);
DUET_SSC(duet_set_vectors, DUET_SSC_SET_VECTORS, uint32_t, uint32_t);
DUET_SSC(duet_exit, DUET_SSC_EXIT, int32_t);
DUET_SSC(duet_abort, DUET_SSC_ABORT);

DUET_SERVICE(duet_yield)
{
    duet_guest_has_yielded = true;
    duet_lender_conclude(DUET_NS_IDLE);
    return DUET_OK;
}

DUET_SERVICE(duet_set_vectors, uint32_t interrupt, uint32_t exception)
{
    return duet_vectors_set(interrupt, exception);
}

DUET_SERVICE(duet_exit, int32_t code)
{
    duet_monitor.guest.pc = SR_READ(SR_EPC(1));
    duet_lifecycle_exit(code);
    return DUET_OK;
}

DUET_SERVICE(duet_abort)
{
    duet_monitor.guest.pc = SR_READ(SR_EPC(1));
    duet_lifecycle_end(DUET_NS_CRASHED, DUET_CAUSE_ABORT, 0, "it reported a crash");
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
        duet_monitor.services[i] = none;
    }
    /* Every file that includes a declaration contributes its entry, so repeats are normal. */
    for (const struct duet_ssc_entry *entry = duet_ssc_entries; entry < duet_ssc_entries_end;
         entry++) {
        void (**slot)(void) = &duet_monitor.services[entry->number - DUET_SSC_BASE];

        if (*slot != none && *slot != entry->service) {
            duet_panic("two services have the SSC number 0x%x", entry->number);
        }
        *slot = entry->service;
    }
}
