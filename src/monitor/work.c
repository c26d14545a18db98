/* SPDX-License-Identifier: Apache-2.0 */
/* Work that has been posted waits in a queue. Each takes one step, and goes to the back. */
#include "work.h"

#include <cmsis_os2.h>

#include "entry/entry.h"
#include "lender.h"

duet_ns_work_t *duet_work_first;
static duet_ns_work_t *last;

int duet_ns_work_attach(duet_ns_work_t *work, uint32_t line, uintptr_t acknowledge)
{
    if (!work || !work->step) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t ps = duet_port_lock();
    int status = duet_irq_attach(line, duet_monitor_doorbell, work);

    if (status == DUET_OK) {
        work->acknowledge_ = acknowledge;
        status = duet_irq_enable(line);
    }
    duet_irq_unlock(ps);
    return status;
}

void duet_ns_work_post(duet_ns_work_t *work)
{
    uint32_t ps = duet_port_lock();

    if (!work->posted_) {
        work->posted_ = true;
        work->next_ = NULL;
        *(duet_work_first ? &last->next_ : &duet_work_first) = work;
        last = work;
    }
    duet_lender_summon();
    duet_port_unlock(ps);
}

void duet_work_step(void)
{
    duet_ns_work_t *work = duet_work_first;

    duet_work_first = work->next_;
    work->posted_ = false;
    duet_port_unlock_thread();

    /* Without a running kernel both calls fail, and there is no thread to keep out. */
    osKernelLock();
    if (work->step(work->argument)) {
        duet_ns_work_post(work);
    }
    osKernelUnlock();
}
