/* SPDX-License-Identifier: Apache-2.0 */
#include "harness.h"

#include <stddef.h>

_Static_assert(offsetof(struct trap, vector) == TRAP_VECTOR &&
                   offsetof(struct trap, ps) == TRAP_PS && offsetof(struct trap, eps) == TRAP_EPS &&
                   offsetof(struct trap, pc) == TRAP_PC &&
                   offsetof(struct trap, ccount) == TRAP_CCOUNT &&
                   offsetof(struct trap, a2) == TRAP_A2 && offsetof(struct trap, a3) == TRAP_A3 &&
                   offsetof(struct trap, cause) == TRAP_CAUSE &&
                   offsetof(struct trap, address) == TRAP_ADDRESS,
               "trap.h does not match struct trap");

struct trap trap;
uint32_t reset_ps;

CODE(load_code, "l32i a2, a3, 0");
CODE(store_code, "s32i a2, a3, 0");
CODE(clear_code, "wsr a2, intclear");
/* The register's number is the middle byte of each instruction, and is filled in before a run. */
CODE(write_sr_code, "wsr a2, 0; rsr a2, 0");

uint32_t load(uint32_t ps, uint32_t address)
{
    return run(ps, load_code, 0, address, 0)->a2;
}

void store(uint32_t ps, uint32_t address, uint32_t value)
{
    run(ps, store_code, value, address, 0);
}

static void choose_register(uint32_t sr)
{
    *(volatile uint8_t *)(INSTRUCTION(write_sr_code, 0) + 1) = (uint8_t)sr;
    *(volatile uint8_t *)(INSTRUCTION(write_sr_code, 1) + 1) = (uint8_t)sr;
}

uint32_t read_sr(uint32_t ps, uint32_t sr)
{
    choose_register(sr);
    return run(ps, (const void *)INSTRUCTION(write_sr_code, 1), 0, 0, 0)->a2;
}

uint32_t write_sr(uint32_t ps, uint32_t sr, uint32_t value)
{
    choose_register(sr);
    return run(ps, write_sr_code, value, 0, 0)->a2;
}

void clear_interrupts(uint32_t ps, uint32_t lines)
{
    run(ps | PS_INTLEVEL, clear_code, lines, 0, 0);
}

bool completed(void)
{
    return trap.vector % VECTOR_MOVED >= VECTOR_KERNEL && trap.cause == CAUSE_SYSCALL;
}

bool came_from_normal(void)
{
    return (trap.ps & PS_PNSM) != 0;
}

void print(uint32_t console, const char *text)
{
    while (*text != '\0') {
        WORD(console) = (uint8_t)*text++;
    }
}

static void print_value(const char *label, uint32_t value)
{
    print(SECURE_CONSOLE, label);
    for (int shift = 28; shift >= 0; shift -= 4) {
        WORD(SECURE_CONSOLE) = (uint8_t)("0123456789abcdef"[(value >> shift) & 0xf]);
    }
}

void check(uint32_t actual, uint32_t expected, const char *what)
{
    if (actual == expected) {
        return;
    }
    print(SECURE_CONSOLE, "FAILED at line ");
    print(SECURE_CONSOLE, what);
    print_value(" is 0x", actual);
    print_value(", not 0x", expected);
    print_value("\nlatest trap: vector 0x", trap.vector);
    print_value(" cause 0x", trap.cause);
    print_value(" pc 0x", trap.pc);
    print_value(" ps 0x", trap.ps);
    print(SECURE_CONSOLE, "\n");
    WORD(POWER) = 1;
}
