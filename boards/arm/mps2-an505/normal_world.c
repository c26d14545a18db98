/* SPDX-License-Identifier: Apache-2.0 */
/* N-World's vectors, and its way into S-World. It has no fault handlers: faults go to S-World. */
#include <duet/arm.h>

#include "cortex_m33.h"
#include "memory_map.h"

#define THUMB          1U
#define ICSR_PENDSVCLR 0x08000000U
#define ICSR_PENDSTCLR 0x02000000U

/* The linker script's entry point. S-World leaves the restart count in the argument register. */
__attribute__((naked)) void reset(void)
{
    __asm__("b world_start");
}

void doorbell_vector(void)
{
    doorbell_interrupt();
}

__attribute__((section(".start"), used)) static const vector_t vectors[] = {
    (vector_t)(uintptr_t)__stack_top,
    [EXCEPTION_RESET] = reset,
    [EXCEPTION_IRQ(NORMAL_DOORBELL_IRQ)] = doorbell_vector,
};

void board_init(void)
{
    WRITE_SPECIAL(msplim, __stack_limit);
    uart_init(NORMAL_CONSOLE);
    uart_init(NORMAL_DOORBELL);
    REGISTER(SYST_CSR) = 0;
    REGISTER(ICSR) = ICSR_PENDSVCLR | ICSR_PENDSTCLR;
    duet_arm_unlock(0);
}

uint32_t board_gate(gate_t gate, uint32_t first, uint32_t second)
{
    return ((uint32_t(*)(uint32_t, uint32_t, uint32_t))(SECURE_GATE | THUMB))(gate, first, second);
}
