/* SPDX-License-Identifier: Apache-2.0 */
/* Between the code that the Arm boards share and each board's own. */
#ifndef ARM_PORT_H
#define ARM_PORT_H

#include <duet/arm_secure.h>
#include <stdint.h>

#define REGISTER(address)      (*(volatile uint32_t *)(uintptr_t)(address))
#define BYTE_REGISTER(address) (*(volatile uint8_t *)(uintptr_t)(address))

/* What N-World may ask of S-World, with up to two arguments. */
typedef enum {
    GATE_CALL, /* request, argument */
    GATE_EXIT, /* status */
} gate_t;

/* The board's, in both worlds. */
void board_console_put(char character);
void board_init(void);
void board_sleep(void); /* Until an interrupt is pending, masked or not. */

/* The board's, in N-World. */
uint32_t board_gate(gate_t gate, uint32_t first, uint32_t second);

/* The board's, in S-World. board_start_normal() abandons every handler and stack frame. */
void board_power_put(char character);
void board_start_tick(void);
_Noreturn void board_start_normal(uint32_t restarts);
_Noreturn void board_serve_without_normal(void);

/* Shared, in both worlds. world_start() is entered with a stack and nothing else. */
_Noreturn void world_start(uint32_t restarts);
void runtime_init(void);
int main(void);

/* Shared, in S-World, with secure interrupts held off. */
void secure_tick(void);
void secure_report(const duet_arm_fault_t *fault);
_Noreturn void secure_restart_normal(void);
uint32_t secure_gate(uint32_t gate, uint32_t first, uint32_t second);
_Noreturn void secure_panic(uint32_t cause, uint32_t pc);

#endif
