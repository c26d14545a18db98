/* SPDX-License-Identifier: Apache-2.0 */
/* Runs a few instructions in either world and reports the trap that ended them. */
#ifndef XLS_HARNESS_H
#define XLS_HARNESS_H

#include <stdbool.h>
#include <stdint.h>

#include "machine.h"
#include "trap.h"

/* PS values for run(). */
#define SECURE 0u
#define NORMAL ((uint32_t)PS_NSM)

#define FOR_BOTH_WORLDS(world) for (uint32_t world = SECURE; (world) <= NORMAL; (world) += NORMAL)
#define COUNT(array)           (sizeof(array) / sizeof((array)[0]))
#define ADDRESS(pointer)       ((uint32_t)(uintptr_t)(pointer))

/* Defines code in normal RAM that ends in a syscall. Every instruction takes three bytes. */
#define CODE(name, text)                                                              \
    extern const char(name)[];                                                        \
    __asm__(".pushsection .normal, \"ax\"; .balign 4; .global " #name "; " #name ":;" \
            ".begin no-transform;" text "; syscall; .end no-transform; .popsection")

/* The address of an instruction in such code, counting from 0. */
#define INSTRUCTION(code, n) (ADDRESS(code) + 3 * (n))

struct trap {
    uint32_t vector;
    uint32_t ps;     /* as the vector found it */
    uint32_t eps;    /* vectors 2 to 7 only */
    uint32_t pc;     /* EPCn or DEPC */
    uint32_t ccount; /* read by the vector's first instruction */
    uint32_t a2;
    uint32_t a3;
    uint32_t cause;
    uint32_t address;
};

/* The latest trap. */
extern struct trap trap;
extern uint32_t reset_ps;

/* Starts the code with that PS and those registers. Returns &trap. Overwrites EPC4 and EPS4. */
const struct trap *run(uint32_t ps, const void *code, uint32_t a2, uint32_t a3, uint32_t a4);

/* Each runs a single access with that PS and leaves the outcome in `trap`. */
uint32_t load(uint32_t ps, uint32_t address);
void store(uint32_t ps, uint32_t address, uint32_t value);
uint32_t read_sr(uint32_t ps, uint32_t sr);
/* Returns what the register reads straight afterwards. */
uint32_t write_sr(uint32_t ps, uint32_t sr, uint32_t value);
void clear_interrupts(uint32_t ps, uint32_t lines);

/* Whether the latest code reached its syscall, and whether it was then in N-World. */
bool completed(void);
bool came_from_normal(void);

void print(uint32_t console, const char *text);

#define STRING(x)  #x
#define TEXT_OF(x) STRING(x)
#define CHECK_EQ(actual, expected) \
    check((uint32_t)(actual), (uint32_t)(expected), TEXT_OF(__LINE__) ": " #actual)
#define CHECK(condition) CHECK_EQ(condition, true)
#define RUN(test)        (print(SECURE_CONSOLE, #test "\n"), (test)())

/* Powers off with exit code 1 if the values differ. */
void check(uint32_t actual, uint32_t expected, const char *what);

#endif
