/* SPDX-License-Identifier: Apache-2.0 */
/* Never linked: the build adds these to offsets.h. */
#include <duet/ns_work.h>

#include "arch/xtensa/offsets_define.h"
#include "monitor/state.h"

/* Relative to duet_cpu. */
#define MONITOR(symbol, member) \
    DEFINE(symbol, sizeof(struct duet_cpu) + offsetof(struct duet_monitor, member))

void monitor_offsets(void)
{
    MONITOR(NEEDS_SCRUB, needs_scrub);
    MONITOR(NEEDS_LENDER, needs_lender);
    MONITOR(LEAVE_REASON, leave_reason);
    MONITOR(GUEST, guest);
    MONITOR(GUEST_LCOUNT, guest_lcount);
#ifdef DUET_USES_COPROCESSORS
    MONITOR(COPROCESSORS_TAKEN, coprocessors_taken);
    MONITOR(GUEST_EPC1, guest_epc1);
    MONITOR(GUEST_EXCCAUSE, guest_exccause);
#endif
    MONITOR(KERNEL_INTERRUPT_VECTOR, kernel_interrupt_vector);
    MONITOR(USER_INTERRUPT_VECTOR, user_interrupt_vector);
    MONITOR(LENDER_SP, lender.sp);
    MONITOR(LENDER_CANARY, lender.canary);
    MONITOR(LENDER_RESUME, lender.resume);
    MONITOR(LENDER_RESUME_PS, lender.resume_ps);
    MONITOR(LENDER_LOST_CORE_AT, lender.lost_core_at);
    MONITOR(GUARD_FIRE_BY, guard.fire_by);
    MONITOR(GUARD_ROUTINE, guard.routine);
    MONITOR(GUARD_PROBATION, guard.probation);
    MONITOR(GUARD_STARTED_FOR, guard.started_for);
    MONITOR(SERVICE_SAMPLER, service_sampler);
    MONITOR(SPARE_A0, spare_a0);
    MONITOR(SPARE_A2, spare_a2);
    MONITOR(SPARE_A3, spare_a3);
    MONITOR(SERVICES, services);

    OFFSET(WORK_STEP, duet_ns_work_t, step);
    OFFSET(WORK_ARGUMENT, duet_ns_work_t, argument);
    OFFSET(WORK_ACKNOWLEDGE, duet_ns_work_t, acknowledge_);
}
