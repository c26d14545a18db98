/* SPDX-License-Identifier: Apache-2.0 */
/* Runs a snippet in either world, until it traps. */
#ifndef DUET_PROBE_ATTEMPT_H
#define DUET_PROBE_ATTEMPT_H

#include "trap.h"

typedef enum {
    S_WORLD,
    N_WORLD
} world_t;

#define FOR_BOTH_WORLDS(world) for (world_t world = S_WORLD; (world) <= N_WORLD; (world)++)
#define ADDRESS(pointer)       ((uint32_t)(uintptr_t)(pointer))

typedef const uint32_t snippet_t[SNIPPET_SIZE / 4];

extern snippet_t probe_read_ps, probe_by_wsr, probe_by_xsr, probe_illegal, probe_breakpoint,
    probe_spin, probe_by_rfe, probe_by_rfde, probe_by_rfwo, probe_by_rfwu, probe_load, probe_store,
    probe_jump, probe_write_intenable, probe_write_intset, probe_write_intclear, probe_write_epc1,
    probe_write_excsave1, probe_write_ccompare, probe_write_mpucfg, probe_write_mpuenb,
    probe_write_mpu_entry, probe_write_vecbase, probe_overflow, probe_loop, probe_loop_end;
extern snippet_t probe_by_rfi[]; /* from level 2 */

struct probe_trap {
    uint32_t vector;
    uint32_t ps;  /* as the vector found it */
    uint32_t eps; /* at the vector of a level */
    uint32_t pc;
    uint32_t cause;
    uint32_t address;
    uint32_t a2;
};

/* The trap that ended the latest attempt. */
extern struct probe_trap probe_trap;

/*
 * Enters the snippet by rfe, with those registers and every level masked, and returns
 * the a2 that it trapped with. Afterwards INTENABLE, ICOUNTLEVEL and LCOUNT are 0.
 */
uint32_t probe_attempt(world_t world, snippet_t snippet, uint32_t a2, uint32_t a3, uint32_t a4);

/* Whether the latest attempt reached a syscall. */
bool probe_completed(void);

/* Copies a snippet to normal memory. */
void probe_place(uint32_t address, snippet_t snippet);

/* Returns the address of a copy of probe_read_ps in normal memory, for a return to go to. */
uint32_t probe_landing(void);

#endif
