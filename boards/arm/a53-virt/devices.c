/* SPDX-License-Identifier: Apache-2.0 */
/* Either world's console, doorbell and interrupt mask. */
#include <duet/arm.h>

#include "cortex_a53.h"
#include "world.h"

#define NS16550_LSR  5U
#define LSR_TX_EMPTY 0x20U

#define PL011_DR    0x00U
#define PL011_FR    0x18U
#define PL011_LCR_H 0x2cU
#define PL011_CR    0x30U
#define PL011_IMSC  0x38U

#define FR_RX_EMPTY      0x010U
#define LCR_H_8_BIT_FIFO 0x070U
#define CR_RUN           0x301U
#define IMSC_RX          0x050U
#define FIFO_DEPTH       16U

static void (*doorbell_handler)(void);

void uart_put(uintptr_t uart, char character)
{
    while ((BYTE_REGISTER(uart + NS16550_LSR) & LSR_TX_EMPTY) == 0) {
    }
    BYTE_REGISTER(uart) = (uint8_t)character;
}

const char *duet_arm_name(void)
{
    return "Cortex-A53";
}

void board_console_put(char character)
{
    uart_put(OWN(CONSOLE), character);
}

void gic_enable(uint32_t irq)
{
    BYTE_REGISTER(GICD_ITARGETSR + irq) = 1;
    GIC_WORD(GICD_ISENABLER, irq) = GIC_BIT(irq);
}

/*
 * The interrupt stays raised while a byte is left, so the loop may stop early. It reads even an
 * empty FIFO: enabling the FIFO drops a byte that came earlier, but not that byte's interrupt.
 */
void doorbell_interrupt(void)
{
    for (unsigned i = 0; i < FIFO_DEPTH; ++i) {
        (void)REGISTER(OWN(DOORBELL) + PL011_DR);
        if ((REGISTER(OWN(DOORBELL) + PL011_FR) & FR_RX_EMPTY) != 0) {
            break;
        }
    }
    __asm__ volatile("dmb sy" ::: "memory");
    doorbell_handler();
}

void duet_arm_doorbell_attach(void (*handler)(void))
{
    doorbell_handler = handler;
    REGISTER(OWN(DOORBELL) + PL011_LCR_H) = LCR_H_8_BIT_FIFO;
    REGISTER(OWN(DOORBELL) + PL011_IMSC) = IMSC_RX;
    REGISTER(OWN(DOORBELL) + PL011_CR) = CR_RUN;
    gic_enable(OWN(DOORBELL_IRQ));
}

void duet_arm_doorbell_ring(void)
{
    __asm__ volatile("dsb sy" ::: "memory");
    REGISTER(OWN(DOORBELL) + PL011_DR) = 1;
}

void duet_arm_doorbell_pend(void)
{
    GIC_WORD(GICD_ISPENDR, OWN(DOORBELL_IRQ)) = GIC_BIT(OWN(DOORBELL_IRQ));
}

uint32_t duet_arm_lock(void)
{
    const uint32_t state = (uint32_t)READ_SYSTEM(daif);

    __asm__ volatile("msr daifset, #3" ::: "memory");
    return state;
}

void duet_arm_unlock(uint32_t state)
{
    WRITE_SYSTEM(daif, state);
}

void board_sleep(void)
{
    __asm__ volatile("dsb sy\n\twfi" ::: "memory");
}
