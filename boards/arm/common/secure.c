/* SPDX-License-Identifier: Apache-2.0 */
/* The life of S-World, and of N-World as S-World sees it. */
#include <duet/arm.h>
#include <duet/arm_secure.h>
#include <stddef.h>

#include "port.h"

#define STATUS_PANIC 70U

static const duet_arm_hooks_t *application;
static uint32_t normal_restarts;

void world_start(uint32_t restarts)
{
    (void)restarts;
    runtime_init();
    board_init();
    duet_arm_power_off((uint32_t)main());
}

void duet_arm_run_normal(const duet_arm_hooks_t *hooks)
{
    application = hooks;
    if (hooks->tick != NULL) {
        board_start_tick();
    }
    board_start_normal(0);
}

/* The runner ends both emulators when it reads a status on this port. */
void duet_arm_power_off(uint32_t status)
{
    (void)duet_arm_lock();
    status = status > UINT8_MAX ? UINT8_MAX : status;
    for (uint32_t place = 100; place > 0; place /= 10) {
        board_power_put((char)('0' + status / place % 10));
    }
    board_power_put('\n');
    for (;;) {
        board_sleep();
    }
}

void secure_tick(void)
{
    application->tick();
}

void secure_report(const duet_arm_fault_t *fault)
{
    if (application->fault != NULL) {
        application->fault(fault);
    }
}

void secure_restart_normal(void)
{
    board_start_normal(++normal_restarts);
}

uint32_t secure_gate(uint32_t gate, uint32_t first, uint32_t second)
{
    switch (gate) {
    case GATE_CALL:
        return application->call != NULL ? application->call(first, second) : 0;
    case GATE_EXIT:
        if (application->exit == NULL) {
            duet_arm_power_off(first);
        }
        application->exit(first);
        board_serve_without_normal();
    default:
        return UINT32_MAX;
    }
}

void secure_panic(uint32_t cause, uint32_t pc)
{
    duet_arm_print("S-World fault: cause 0x%08x at 0x%08x\n", (unsigned)cause, (unsigned)pc);
    duet_arm_power_off(STATUS_PANIC);
}
