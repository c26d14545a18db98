/* SPDX-License-Identifier: Apache-2.0 */
/* A bare-metal N-World's exceptions, and its way into S-World. */
#include <duet/arm.h>

#include "cortex_a53.h"

static uint32_t smc(uint32_t function, uint32_t first, uint32_t second)
{
    register uint64_t x0 __asm__("x0") = function;
    register uint64_t x1 __asm__("x1") = first;
    register uint64_t x2 __asm__("x2") = second;

    __asm__ volatile("smc #0" : "+r"(x0) : "r"(x1), "r"(x2) : "memory");
    return (uint32_t)x0;
}

uint32_t board_gate(gate_t gate, uint32_t first, uint32_t second)
{
    return smc(SMC_GATE + gate, first, second);
}

void board_init(void)
{
    duet_arm_unlock(0);
}

void normal_interrupt(void)
{
    const uint32_t irq = REGISTER(GICC_IAR);

    if (irq == NORMAL_DOORBELL_IRQ) {
        doorbell_interrupt();
    }
    if (irq < GIC_FIRST_SPECIAL) {
        REGISTER(GICC_EOIR) = irq;
    }
}

void normal_fault(void)
{
    smc(SMC_CRASH, (uint32_t)READ_SYSTEM(elr_el1), 0);
}
