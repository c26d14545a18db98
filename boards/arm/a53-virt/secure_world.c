/* SPDX-License-Identifier: Apache-2.0 */
/* S-World runs at EL3 with every interrupt masked, so its handlers never nest. */
#include <duet/arm.h>

#include "cortex_a53.h"

/* Lower levels are non-secure and 64-bit, FIQs come to EL3, and HVC is undefined. */
#define SCR            0x00000435U
#define SCTLR_EL1_OFF  0x30d00800U
#define CPTR_NO_TRAPS  0x000033ffU
#define CNTHCTL_OPEN   0x3U
#define TIMER_ENABLE   0x1U
#define ESR_CLASS(esr) ((esr) >> 26 & 0x3fU)
#define CLASS_SMC      0x17U

#define PCI_SLOT_SIZE  0x8000U
#define PCI_COMMAND    0x04U
#define PCI_BAR0       0x10U
#define PCI_COMMAND_IO 0x1U

#define PSCI_VERSION      0x84000000U
#define PSCI_SYSTEM_OFF   0x84000008U
#define PSCI_SYSTEM_RESET 0x84000009U
#define PSCI_0_2          2U
#define SMC_UNKNOWN       UINT64_MAX

_Static_assert(LINUX_KERNEL == NORMAL_ROM, "both kinds of N-World have one entry point");

static void place_uart(uint32_t address)
{
    const uint32_t port = address - PCI_IO;
    const uint32_t function = PCI_CONFIGURATION + port / PAGE_SIZE * PCI_SLOT_SIZE;

    REGISTER(function + PCI_BAR0) = port;
    REGISTER(function + PCI_COMMAND) = PCI_COMMAND_IO;
}

void board_init(void)
{
    place_uart(NORMAL_CONSOLE);
    place_uart(SECURE_CONSOLE);
    place_uart(SECURE_POWER);
    gic_init();

    WRITE_SYSTEM(scr_el3, SCR);
    WRITE_SYSTEM(cptr_el3, 0);
    WRITE_SYSTEM(cptr_el2, CPTR_NO_TRAPS);
    WRITE_SYSTEM(hstr_el2, 0);
    WRITE_SYSTEM(cnthctl_el2, CNTHCTL_OPEN);
    WRITE_SYSTEM(cntvoff_el2, 0);
    WRITE_SYSTEM(vpidr_el2, READ_SYSTEM(midr_el1));
    WRITE_SYSTEM(vmpidr_el2, READ_SYSTEM(mpidr_el1));
    filter_init();
}

void board_power_put(char character)
{
    uart_put(SECURE_POWER, character);
}

static void arm_timer(void)
{
    WRITE_SYSTEM(cntps_tval_el1, READ_SYSTEM(cntfrq_el0) / DUET_ARM_TICK_HZ);
}

void board_start_tick(void)
{
    arm_timer();
    WRITE_SYSTEM(cntps_ctl_el1, TIMER_ENABLE);
    gic_enable(SECURE_TIMER_IRQ);
}

void board_start_normal(uint32_t restarts)
{
    gic_reset_normal();
    WRITE_SYSTEM(sctlr_el1, SCTLR_EL1_OFF);
    WRITE_SYSTEM(elr_el3, NORMAL_ROM);
    WRITE_SYSTEM(spsr_el3, SPSR_EL1H_MASKED);
    enter_normal(normal_argument(restarts));
}

void secure_interrupt(void)
{
    const uint32_t irq = REGISTER(GICC_IAR);

    if (irq == SECURE_DOORBELL_IRQ) {
        doorbell_interrupt();
    } else if (irq == SECURE_TIMER_IRQ) {
        secure_tick();
        arm_timer();
    }
    if (irq < GIC_FIRST_SPECIAL) {
        REGISTER(GICC_EOIR) = irq;
    }
}

void board_serve_without_normal(void)
{
    gic_shut_out_normal();
    for (;;) {
        board_sleep();
        secure_interrupt();
    }
}

/* PSCI carries no status, so switching off stands for success and a reset for failure. */
static uint64_t serve_smc(uint32_t function, uint32_t first, uint32_t second)
{
    switch (function) {
    case SMC_GATE + GATE_CALL:
    case SMC_GATE + GATE_EXIT:
        return secure_gate(function - SMC_GATE, first, second);
    case SMC_CRASH:
        secure_report(&(duet_arm_fault_t){.pc = first});
        secure_restart_normal();
    case PSCI_VERSION:
        return PSCI_0_2;
    case PSCI_SYSTEM_OFF:
    case PSCI_SYSTEM_RESET:
        return secure_gate(GATE_EXIT, function == PSCI_SYSTEM_RESET, 0);
    default:
        return SMC_UNKNOWN;
    }
}

void secure_trap(uint64_t *registers)
{
    if ((READ_SYSTEM(spsr_el3) & SPSR_MODE) == SPSR_EL2H) {
        const duet_arm_fault_t fault = filter_fault();

        secure_report(&fault);
        normal_denied();
    } else if (ESR_CLASS(READ_SYSTEM(esr_el3)) == CLASS_SMC) {
        registers[0] =
            serve_smc((uint32_t)registers[0], (uint32_t)registers[1], (uint32_t)registers[2]);
    } else {
        registers[0] = serve_smc(SMC_CRASH, (uint32_t)READ_SYSTEM(elr_el3), 0);
    }
}
