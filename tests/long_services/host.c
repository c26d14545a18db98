/* SPDX-License-Identifier: Apache-2.0 */
/* S-World with a kernel, and with a thread that keeps preempting the lender. */
#include <check.h>
#include <duet/schedule.h>
#include <duet/system.h>

#include "cover.h"

const bool has_kernel = true;

static osMutexId_t mutex;
static osMessageQueueId_t queues[2];

void set_kernel_cover(enum cover cover, bool on)
{
    if (cover == MUTEX) {
        CHECK_EQ(on ? osMutexAcquire(mutex, osWaitForever) : osMutexRelease(mutex), osOK);
    } else if (cover == SCHEDULER_LOCK) {
        CHECK_EQ(on ? osKernelLock() : osKernelUnlock(), !on);
    }
}

int32_t pass_messages(uint32_t queue, uint32_t count)
{
    int32_t passed = 0;

    for (uint32_t i = 1; i <= count; i++) {
        uint32_t sent[32] = {[0] = i, [31] = ~i}, received[32];

        passed +=
            osMessageQueuePut(queues[queue], sent, 0, 1) == osOK &&
            osMessageQueueGet(queues[queue], received, NULL, 1) == osOK && received[0] == i &&
            received[31] == ~i &&
            (i % 256 || osMessageQueueGet(queues[queue], received, NULL, 1) == osErrorTimeout);
    }
    return passed;
}

static void keep_preempting(void *argument)
{
    (void)argument;
    for (volatile uint32_t rounds = 50;; osDelay(1)) {
        CHECK_EQ(stir(rounds, 1, 2, 3, 4), stir(50, 1, 2, 3, 4));
    }
}

static void on_end(const duet_guest_info_t *guest)
{
    CHECK_EQ(guest->last_end.outcome, DUET_NS_EXITED);
    CHECK_EQ(guest->last_end.exit_code, 0);
    CHECK_EQ(guest->violations, 0);
    duet_exit(check_finish());
}

int main(void)
{
    osKernelInitialize();
    mutex = osMutexNew(NULL);
    for (size_t i = 0; i < 2; i++) {
        queues[i] = osMessageQueueNew(2, 128, NULL);
    }
    osThreadNew(keep_preempting, NULL, NULL);
    duet_schedule_idle(&(duet_lender_t){.on_end = on_end});
    return osKernelStart();
}
