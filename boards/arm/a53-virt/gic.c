/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Shares out the interrupts. S-World's are group 0 at priority 0 and arrive at EL3 as FIQs. The
 * GIC lets N-World change neither those, nor any priority or mask to a value above 0x80.
 */
#include "cortex_a53.h"

#define BOTH_GROUPS       0x3U
#define GICC_CTLR_ACKCTL  0x4U
#define GICC_CTLR_FIQEN   0x8U
#define TYPER_LINES       0x1fU
#define NORMAL_PRIORITIES 0x80U
#define NORMAL_PRIORITY   0xa0U
#define LOWEST_PRIORITY   0xffU

static uint32_t line_count(void)
{
    return ((REGISTER(GICD_TYPER) & TYPER_LINES) + 1) * 32;
}

void gic_init(void)
{
    for (uint32_t irq = 0; irq < line_count(); ++irq) {
        if (irq != SECURE_TIMER_IRQ && irq != SECURE_DOORBELL_IRQ) {
            GIC_WORD(GICD_IGROUPR, irq) |= GIC_BIT(irq);
            BYTE_REGISTER(GICD_IPRIORITYR + irq) = NORMAL_PRIORITY;
        }
    }
}

/* N-World may have died in a handler. AckCtl lets S-World end that interrupt for it. */
void gic_reset_normal(void)
{
    REGISTER(GICC_CTLR) = BOTH_GROUPS | GICC_CTLR_FIQEN | GICC_CTLR_ACKCTL;
    for (uint32_t first = 0; first < line_count(); first += 32) {
        const uint32_t normal = GIC_WORD(GICD_IGROUPR, first);

        GIC_WORD(GICD_ICENABLER, first) = normal;
        for (uint32_t active = GIC_WORD(GICD_ISACTIVER, first) & normal; active != 0;
             active &= active - 1) {
            REGISTER(GICC_EOIR) = first + (uint32_t)__builtin_ctz(active);
        }
    }
    REGISTER(GICC_CTLR) = BOTH_GROUPS | GICC_CTLR_FIQEN;
    REGISTER(GICC_PMR) = LOWEST_PRIORITY;
    REGISTER(GICD_CTLR) = BOTH_GROUPS;
}

void gic_shut_out_normal(void)
{
    REGISTER(GICC_PMR) = NORMAL_PRIORITIES;
}
