/* SPDX-License-Identifier: Apache-2.0 */
/* Never linked: the build adds these to offsets.h. All are relative to duet_cpu. */
#include "arch/xtensa/offsets_define.h"
#include "internal.h"

#define MONITOR(symbol, member) \
    DEFINE(symbol, sizeof(struct duet_cpu) + offsetof(struct duet_monitor, member))

void monitor_offsets(void)
{
    MONITOR(GUEST, guest);
    MONITOR(GUEST_LCOUNT, guest_lcount);
    MONITOR(INTERRUPT_VECTOR, interrupt_vector);
    MONITOR(LENDER_SP, lender_sp);
    MONITOR(CANARY, lender.canary);
    MONITOR(LENDER_RESUME, lender.resume);
    MONITOR(LENDER_RESUME_PS, lender.resume_ps);
    MONITOR(LENDER_TIME, lender.time);
    MONITOR(TRIPWIRE, tripwire);
    MONITOR(GUARD_PERIOD, guard_period);
    MONITOR(GUARD_GRACE, guard_grace);
    MONITOR(GUARD_SUSPECTS, guard_suspects);
    MONITOR(SERVICES, services);
}
