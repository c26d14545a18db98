/* SPDX-License-Identifier: Apache-2.0 */
#include "attempt.h"

#include "arch/xtensa/cache.h"

#define SAME_OFFSET(field, offset) \
    _Static_assert(offsetof(struct probe_trap, field) == (offset), "trap.h misplaces " #field)
SAME_OFFSET(vector, TRAP_VECTOR);
SAME_OFFSET(ps, TRAP_PS);
SAME_OFFSET(eps, TRAP_EPS);
SAME_OFFSET(pc, TRAP_PC);
SAME_OFFSET(cause, TRAP_CAUSE);
SAME_OFFSET(address, TRAP_ADDRESS);
SAME_OFFSET(a2, TRAP_A2);

/* The end of the guest's RAM, since the window vectors are usually near its start. */
#define STAGE   ((uint32_t)DUET_GUEST_RAM_BASE + DUET_GUEST_RAM_SIZE - 4 * SNIPPET_SIZE)
#define LANDING (STAGE + SNIPPET_SIZE)

struct probe_trap probe_trap;

void probe_enter(uint32_t ps, uint32_t code, uint32_t a2, uint32_t a3, uint32_t a4);

void probe_place(uint32_t address, snippet_t snippet)
{
    for (uint32_t i = 0; i < SNIPPET_SIZE / 4; i++) {
        uint32_t word = address + 4 * i;

        duet_device_write(word, snippet[i]);
        /* The probe turns no cache on, but a boot loader may have. */
#if DUET_DATA_CACHE_SIZE
        __asm__ volatile("dhwb %0, 0; memw" : : "r"(word) : "memory");
#endif
#if DUET_CODE_CACHE_SIZE
        __asm__ volatile("ihi %0, 0" : : "r"(word) : "memory");
#endif
    }
    __asm__ volatile("isync" ::: "memory");
}

uint32_t probe_landing(void)
{
    probe_place(LANDING, probe_read_ps);
    return LANDING;
}

uint32_t probe_attempt(world_t world, snippet_t snippet, uint32_t a2, uint32_t a3, uint32_t a4)
{
    const uint32_t ps = PS_EXCM | PS_INTLEVEL_MASK;

    if (world == N_WORLD) {
        probe_place(STAGE, snippet);
        probe_enter(ps | PS_PNSM, STAGE, a2, a3, a4);
    } else {
        probe_enter(ps, ADDRESS(snippet), a2, a3, a4);
    }
    return probe_trap.a2;
}

bool probe_completed(void)
{
    return probe_trap.vector >= VECTOR_KERNEL && probe_trap.cause == CAUSE_SYSCALL;
}
