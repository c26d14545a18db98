/* SPDX-License-Identifier: Apache-2.0 */
/*
 * S-World's exceptions, and the starting and restarting of N-World.
 *
 * No configurable fault is enabled, so every fault that N-World does not handle itself arrives as
 * the secure HardFault.
 */
#include <duet/arm.h>
#include <stdbool.h>

#include "cortex_m33.h"
#include "memory_map.h"

#define EXC_RETURN_SECURE_STACK 0x40U
#define EXC_RETURN_THREAD       0x08U
#define CONTROL_SPSEL           0x02U
#define SFSR_SFARVALID          0x40U
#define SYST_RUN                0x7U /* Enabled, interrupting, on the processor's clock. */
#define NORMAL_PRIORITIES       0x80U

#define FRAME_PC    6
#define FRAME_BYTES 32U

__attribute__((section(".start"), used)) static const vector_t vectors[] = {
    (vector_t)(uintptr_t)__stack_top,  [EXCEPTION_RESET] = reset,
    [EXCEPTION_NMI] = fault_entry,     [EXCEPTION_HARD_FAULT] = fault_entry,
    [EXCEPTION_SYSTICK] = tick_vector, [EXCEPTION_IRQ(SECURE_DOORBELL_IRQ)] = doorbell_vector,
};

void board_init(void)
{
    (void)duet_arm_lock();
    WRITE_SPECIAL(msplim, __stack_limit);
    uart_init(SECURE_CONSOLE);
    uart_init(SECURE_DOORBELL);
    uart_init(SECURE_POWER);
    partition_init();
}

void board_power_put(char character)
{
    uart_put(SECURE_POWER, character);
}

void board_start_tick(void)
{
    REGISTER(SYST_RVR) = CLOCK_HZ / DUET_ARM_TICK_HZ - 1;
    REGISTER(SYST_CVR) = 0;
    REGISTER(SYST_CSR) = SYST_RUN;
}

/* N-World starts with its interrupts masked, and silences its own SysTick and PendSV. */
static void reset_normal_state(void)
{
    REGISTER(NORMAL_BANK(SHCSR)) = 0;
    REGISTER(NORMAL_BANK(CFSR)) = UINT32_MAX;
    REGISTER(NORMAL_BANK(MPU_CTRL)) = 0;
    REGISTER(NORMAL_BANK(VTOR)) = NORMAL_ROM;
    WRITE_SPECIAL(control_ns, 0);
    WRITE_SPECIAL(primask_ns, 1);
    WRITE_SPECIAL(faultmask_ns, 0);
    WRITE_SPECIAL(basepri_ns, 0);
    WRITE_SPECIAL(msplim_ns, 0);
    WRITE_SPECIAL(psplim_ns, 0);
    WRITE_SPECIAL(msp_ns, NORMAL_RAM + NORMAL_RAM_SIZE);
}

/*
 * Only an exception return ends an active interrupt, and N-World may have died in its handler.
 * So the interrupt is made secure for a moment, and this function returns to itself once for
 * each exception that is active, until it finds itself in Thread mode.
 */
void board_start_normal(uint32_t restarts)
{
    const uint32_t doorbell = NVIC_BIT(NORMAL_DOORBELL_IRQ);
    uint32_t exception;

    (void)duet_arm_lock();
    NVIC_WORD(NVIC_ICER, NORMAL_DOORBELL_IRQ) = doorbell;
    NVIC_WORD(NVIC_ITNS, NORMAL_DOORBELL_IRQ) = 0;
    reset_normal_state();
    synchronise();

    READ_SPECIAL(ipsr, exception);
    if (exception != 0) {
        const bool nested = exception != EXCEPTION_IRQ(NORMAL_DOORBELL_IRQ) &&
                            (NVIC_WORD(NVIC_IABR, NORMAL_DOORBELL_IRQ) & doorbell) != 0;
        leave_exception(restarts, board_start_normal,
                        nested ? EXCEPTION_IRQ(NORMAL_DOORBELL_IRQ) : 0);
    }
    NVIC_WORD(NVIC_ITNS, NORMAL_DOORBELL_IRQ) = doorbell;
    WRITE_SPECIAL(msp_ns, REGISTER(NORMAL_ROM));
    enter_normal(restarts, REGISTER(NORMAL_ROM + EXCEPTION_RESET * sizeof(vector_t)));
}

void board_serve_without_normal(void)
{
    WRITE_SPECIAL(basepri, NORMAL_PRIORITIES);
    duet_arm_unlock(0);
    for (;;) {
        board_sleep();
    }
}

/* N-World chooses its stack pointer, so the frame is read only if it lies in N-World's RAM. */
static uint32_t normal_pc(uint32_t exc_return)
{
    uint32_t control;
    uint32_t frame;

    READ_SPECIAL(control_ns, control);
    if ((exc_return & EXC_RETURN_THREAD) != 0 && (control & CONTROL_SPSEL) != 0) {
        READ_SPECIAL(psp_ns, frame);
    } else {
        READ_SPECIAL(msp_ns, frame);
    }
    if (frame - NORMAL_RAM > NORMAL_RAM_SIZE - FRAME_BYTES) {
        return 0;
    }
    return REGISTER(frame + FRAME_PC * sizeof(uint32_t));
}

void fault_handler(uint32_t exc_return, const uint32_t *secure_frame, const char *limit)
{
    const uint32_t status = REGISTER(SFSR);
    const bool normal_frame = (exc_return & EXC_RETURN_SECURE_STACK) == 0;

    if (limit == __stack_limit) {
        secure_panic(REGISTER(CFSR), secure_frame[FRAME_PC]);
    }
    const duet_arm_fault_t fault = {
        .denied = status != 0,
        .address = (status & SFSR_SFARVALID) != 0 ? REGISTER(SFAR) : 0,
        .pc = normal_frame ? normal_pc(exc_return) : 0,
    };
    REGISTER(SFSR) = status;
    REGISTER(CFSR) = UINT32_MAX;
    REGISTER(HFSR) = UINT32_MAX;
    secure_report(&fault);
    secure_restart_normal();
}

/* The only entry function, so its veneer is the first and lies at SECURE_GATE. */
__attribute__((cmse_nonsecure_entry)) uint32_t gate_entry(uint32_t gate, uint32_t first,
                                                          uint32_t second)
{
    const uint32_t state = duet_arm_lock();
    uint32_t limit;

    READ_SPECIAL(msplim, limit);
    WRITE_SPECIAL(msplim, __stack_limit);
    const uint32_t result = secure_gate(gate, first, second);
    WRITE_SPECIAL(msplim, limit);
    duet_arm_unlock(state);
    return result;
}
