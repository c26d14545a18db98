/* SPDX-License-Identifier: Apache-2.0 */
/* The Armv8-M system registers in use, and what this board's files share. */
#ifndef CORTEX_M33_H
#define CORTEX_M33_H

#include <stdint.h>

#include "port.h"

#define SYST_CSR 0xe000e010U
#define SYST_RVR 0xe000e014U
#define SYST_CVR 0xe000e018U
#define ICSR     0xe000ed04U
#define VTOR     0xe000ed08U
#define AIRCR    0xe000ed0cU
#define SHCSR    0xe000ed24U
#define CFSR     0xe000ed28U
#define HFSR     0xe000ed2cU
#define MPU_CTRL 0xe000ed94U
#define SAU_CTRL 0xe000edd0U
#define SAU_RNR  0xe000edd8U
#define SAU_RBAR 0xe000eddcU
#define SAU_RLAR 0xe000ede0U
#define SFSR     0xe000ede4U
#define SFAR     0xe000ede8U

/* N-World's copy of a banked register, as S-World reaches it. */
#define NORMAL_BANK(address) ((address) + 0x20000U)

#define NVIC_WORD(base, irq) REGISTER((base) + (irq) / 32U * 4U)
#define NVIC_BIT(irq)        (1U << (irq) % 32U)
#define NVIC_ISER            0xe000e100U
#define NVIC_ICER            0xe000e180U
#define NVIC_ISPR            0xe000e200U
#define NVIC_IABR            0xe000e300U
#define NVIC_ITNS            0xe000e380U

#define EXCEPTION_RESET      1
#define EXCEPTION_NMI        2
#define EXCEPTION_HARD_FAULT 3
#define EXCEPTION_SYSTICK    15
#define EXCEPTION_IRQ(irq)   (16 + (irq))

#define READ_SPECIAL(name, variable) __asm__ volatile("mrs %0, " #name : "=r"(variable))
#define WRITE_SPECIAL(name, value)   __asm__ volatile("msr " #name ", %0" ::"r"(value) : "memory")

typedef void (*vector_t)(void);

extern char __stack_limit[], __stack_top[];

static inline void synchronise(void)
{
    __asm__ volatile("dsb\n\tisb" ::: "memory");
}

void uart_init(uintptr_t uart);
void uart_put(uintptr_t uart, char character);
void doorbell_interrupt(void);
void partition_init(void);

/* In switch.S; N-World has its own reset() and doorbell_vector(). */
void reset(void);
void tick_vector(void);
void doorbell_vector(void);
void fault_entry(void);
_Noreturn void enter_normal(uint32_t restarts, uint32_t entry);
_Noreturn void leave_exception(uint32_t argument, void (*next)(uint32_t), uint32_t exception);

/* Called from switch.S. */
_Noreturn void fault_handler(uint32_t exc_return, const uint32_t *secure_frame, const char *limit);

#endif
