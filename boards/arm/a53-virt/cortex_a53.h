/* SPDX-License-Identifier: Apache-2.0 */
/* The GICv2 and Armv8-A registers in use, and what this board's files share. */
#ifndef CORTEX_A53_H
#define CORTEX_A53_H

#include <stdint.h>

#include "memory_map.h"
#include "port.h"

#define GICD_CTLR       (GIC_DISTRIBUTOR + 0x000U)
#define GICD_TYPER      (GIC_DISTRIBUTOR + 0x004U)
#define GICD_IGROUPR    (GIC_DISTRIBUTOR + 0x080U)
#define GICD_ISENABLER  (GIC_DISTRIBUTOR + 0x100U)
#define GICD_ICENABLER  (GIC_DISTRIBUTOR + 0x180U)
#define GICD_ISPENDR    (GIC_DISTRIBUTOR + 0x200U)
#define GICD_ISACTIVER  (GIC_DISTRIBUTOR + 0x300U)
#define GICD_IPRIORITYR (GIC_DISTRIBUTOR + 0x400U)
#define GICD_ITARGETSR  (GIC_DISTRIBUTOR + 0x800U)
#define GICC_CTLR       (GIC_CPU + 0x00U)
#define GICC_PMR        (GIC_CPU + 0x04U)
#define GICC_IAR        (GIC_CPU + 0x0cU)
#define GICC_EOIR       (GIC_CPU + 0x10U)

#define GIC_WORD(base, irq) REGISTER((base) + (irq) / 32U * 4U)
#define GIC_BIT(irq)        (1U << (irq) % 32U)
#define GIC_FIRST_SPECIAL   1020U

/* SMC function numbers, in the SMC Calling Convention's range for OEM services. */
#define SMC_CRASH 0x83000000U /* pc; N-World's own vectors have caught a fault */
#define SMC_GATE  0x83000100U /* plus a gate_t */

#define SPSR_MODE        0x01fU
#define SPSR_EL1T        0x004U
#define SPSR_EL1H        0x005U
#define SPSR_EL2H        0x009U
#define SPSR_AARCH32     0x010U
#define SPSR_EL1H_MASKED 0x3c5U

#define READ_SYSTEM(name)                                  \
    __extension__({                                        \
        uint64_t value_;                                   \
        __asm__ volatile("mrs %0, " #name : "=r"(value_)); \
        value_;                                            \
    })
#define WRITE_SYSTEM(name, value) \
    __asm__ volatile("msr " #name ", %0" ::"r"((uint64_t)(value)) : "memory")

void uart_put(uintptr_t uart, char character);
void doorbell_interrupt(void);
void gic_enable(uint32_t irq);

/* S-World. */
void gic_init(void);
void gic_reset_normal(void);
void gic_shut_out_normal(void);
void filter_init(void);
duet_arm_fault_t filter_fault(void);

/* What differs between a bare-metal N-World and Linux. One of two files is linked. */
uint64_t normal_argument(uint32_t restarts);
void normal_denied(void);

/* In secure_vectors.S. */
_Noreturn void enter_normal(uint64_t argument);

/* Called from the vectors. */
void secure_interrupt(void);
void secure_trap(uint64_t *registers);
void normal_interrupt(void);
void normal_fault(void);

#endif
