/* SPDX-License-Identifier: Apache-2.0 */
/* The life of a bare-metal N-World. */
#include <duet/arm.h>
#include <duet/arm_normal.h>

#include "port.h"

static uint32_t restart_count;

void world_start(uint32_t restarts)
{
    runtime_init();
    restart_count = restarts;
    board_init();
    board_gate(GATE_EXIT, (uint32_t)main(), 0);
    __builtin_trap();
}

void duet_arm_wait(void)
{
    board_sleep();
    duet_arm_unlock(0);
    __asm__ volatile("isb" ::: "memory");
    (void)duet_arm_lock();
}

uint32_t duet_arm_restarts(void)
{
    return restart_count;
}

uint32_t duet_arm_call_secure(uint32_t request, uint32_t argument)
{
    return board_gate(GATE_CALL, request, argument);
}
