/* SPDX-License-Identifier: Apache-2.0 */
/* Either world's console, doorbell and interrupt mask. */
#include <duet/arm.h>

#include "cortex_m33.h"
#include "memory_map.h"
#include "world.h"

/* The CMSDK APB UART. */
#define UART_DATA     0x00U
#define UART_STATE    0x04U
#define UART_CTRL     0x08U
#define UART_INTCLEAR 0x0cU
#define UART_BAUDDIV  0x10U

#define STATE_TX_FULL     0x1U
#define CTRL_TX           0x1U
#define CTRL_RX           0x2U
#define CTRL_RX_INTERRUPT 0x8U
#define INTERRUPT_RX      0x2U
#define FASTEST_BAUDDIV   16U

static void (*doorbell_handler)(void);

void uart_init(uintptr_t uart)
{
    REGISTER(uart + UART_BAUDDIV) = FASTEST_BAUDDIV;
    REGISTER(uart + UART_CTRL) = CTRL_TX;
}

void uart_put(uintptr_t uart, char character)
{
    while ((REGISTER(uart + UART_STATE) & STATE_TX_FULL) != 0) {
    }
    REGISTER(uart + UART_DATA) = (uint8_t)character;
}

const char *duet_arm_name(void)
{
    return "Cortex-M33";
}

void board_console_put(char character)
{
    uart_put(OWN(CONSOLE), character);
}

/* The interrupt is cleared first: a byte that follows the read then raises it again. */
static void doorbell_acknowledge(void)
{
    REGISTER(OWN(DOORBELL) + UART_INTCLEAR) = INTERRUPT_RX;
    (void)REGISTER(OWN(DOORBELL) + UART_DATA);
    __asm__ volatile("dmb" ::: "memory");
}

void doorbell_interrupt(void)
{
    doorbell_acknowledge();
    doorbell_handler();
}

void duet_arm_doorbell_attach(void (*handler)(void))
{
    doorbell_handler = handler;
    REGISTER(OWN(DOORBELL) + UART_CTRL) = CTRL_TX | CTRL_RX | CTRL_RX_INTERRUPT;
    doorbell_acknowledge();
    NVIC_WORD(NVIC_ISER, OWN(DOORBELL_IRQ)) = NVIC_BIT(OWN(DOORBELL_IRQ));
}

/* A byte that is still waiting to leave rings for this call as well. */
void duet_arm_doorbell_ring(void)
{
    __asm__ volatile("dsb" ::: "memory");
    if ((REGISTER(OWN(DOORBELL) + UART_STATE) & STATE_TX_FULL) == 0) {
        REGISTER(OWN(DOORBELL) + UART_DATA) = 1;
    }
}

void duet_arm_doorbell_pend(void)
{
    NVIC_WORD(NVIC_ISPR, OWN(DOORBELL_IRQ)) = NVIC_BIT(OWN(DOORBELL_IRQ));
}

uint32_t duet_arm_lock(void)
{
    uint32_t state;

    __asm__ volatile("mrs %0, primask\n\tcpsid i" : "=r"(state)::"memory");
    return state;
}

void duet_arm_unlock(uint32_t state)
{
    WRITE_SPECIAL(primask, state);
}

void board_sleep(void)
{
    __asm__ volatile("dsb\n\twfi" ::: "memory");
}
