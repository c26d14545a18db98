/* SPDX-License-Identifier: Apache-2.0 */
/* How the kernel's calls begin and end. */
#include "internal.h"

int duet_scheduler_lock(void)
{
    if (!in_thread()) {
        return 0;
    }
    current_thread()->lock_depth++;
    current_thread()->rank = RANK_LOCKED;
    __asm__ volatile("" ::: "memory");
    return 1;
}

uint32_t duet_scheduler_release(void)
{
    mask();
    if (!--current_thread()->lock_depth) {
        duet_ready_review();
        breathe(); /* An interrupt here makes the switch by preempting. */
    }
    return PS_THREAD;
}

uint32_t duet_scheduler_unlock(uint32_t result)
{
    if (!in_thread()) {
        return result;
    }
    current_thread()->result = result;
    return duet_port_switch(duet_scheduler_release());
}

uint32_t duet_leave(uint32_t result, uint32_t ps)
{
    if (!duet_port_is_thread(ps)) {
        duet_port_unlock(ps);
        return result;
    }
    breathe(); /* A wake and a switch together would be the longest masked step. */
    current_thread()->result = result;
    return duet_port_switch(ps);
}

osStatus_t duet_begin(const void *id, enum tag tag)
{
    if (!duet_scheduler_lock()) {
        return osErrorISR;
    }
    return has_tag(id, tag) ? osOK : osErrorParameter;
}
