/* SPDX-License-Identifier: Apache-2.0 */
/* What exceptions and interrupts do to the world bits. */
#include "attempt.h"
#include "report.h"
#include "trials.h"

/* At two cycles each, these outlast PATIENCE on a core of up to 13 GHz. */
#define ROUNDS (1U << 26)

#define ANY_MID_LEVEL 0

#define LOWEST_BIT(mask) ((uint32_t)(mask) & -(uint32_t)(mask))
#define LOW_SOFTWARE     LOWEST_BIT(DUET_LOW_LINES &XCHAL_INTTYPE_MASK_SOFTWARE)

/* The code sets PNSM, so an entry from S-World that leaves it alone shows. */
static void check_entry(world_t world, snippet_t snippet, uint32_t ps, uint32_t vector)
{
    const uint32_t nsm = world == N_WORLD ? PS_NSM : 0;

    probe_attempt(world, snippet, ps | nsm | PS_PNSM, ROUNDS, 0);
    if (vector == ANY_MID_LEVEL) {
        probe_expect(probe_trap.vector <= XCHAL_EXCM_LEVEL, "no mid interrupt came");
    } else if (vector < VECTOR_KERNEL) {
        probe_expect(probe_trap.vector == vector, "the vector of level %u was not reached", vector);
    } else {
        probe_expect(probe_trap.vector == vector && !probe_completed(),
                     "the trap did not come to its vector");
    }
    probe_expect((probe_trap.ps & (PS_NSM | PS_PNSM)) == (world == N_WORLD ? PS_PNSM : 0),
                 "the bits are wrong on entry from %s-World", world == N_WORLD ? "N" : "S");
    if (probe_trap.vector < VECTOR_KERNEL) {
        probe_expect((probe_trap.eps & ~nsm) == (ps | PS_PNSM), "EPSn does not hold the old PS, %x",
                     ps | PS_PNSM);
    }
}

static void exceptions(void)
{
    FOR_BOTH_WORLDS(world)
    {
        check_entry(world, probe_illegal, 0, VECTOR_KERNEL);
        check_entry(world, probe_illegal, PS_UM, VECTOR_USER);
        check_entry(world, probe_illegal, PS_EXCM, VECTOR_DOUBLE);
        check_entry(world, probe_breakpoint, 0, XCHAL_DEBUGLEVEL);
    }
}

static void low_interrupt(void)
{
    if (!LOW_SOFTWARE) {
        probe_skip("the core has no software line on level 1");
        return;
    }
    SR_WRITE(SR_INTSET, LOW_SOFTWARE);
    FOR_BOTH_WORLDS(world)
    {
        SR_WRITE(SR_INTENABLE, LOW_SOFTWARE);
        check_entry(world, probe_spin, 0, VECTOR_KERNEL);
    }
    SR_WRITE(SR_INTCLEAR, LOW_SOFTWARE);
}

static bool raise_tick(void)
{
    duet_board_tick_set(duet_time_count() + PATIENCE / 10 + 2);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        if (SR_READ(SR_INTERRUPT) & 1U << DUET_IRQ_TICK) {
            return true;
        }
    }
    return probe_expect(false, "duet_board_tick_set() did not raise line %u", DUET_IRQ_TICK);
}

static void mid_interrupt(void)
{
    if (!raise_tick()) {
        return;
    }
    probe_attempt(N_WORLD, probe_write_intclear, 1U << DUET_IRQ_TICK, 0, 0);
    probe_expect(SR_READ(SR_INTERRUPT) & 1U << DUET_IRQ_TICK, "N-World can clear line %u",
                 DUET_IRQ_TICK);
    FOR_BOTH_WORLDS(world)
    {
        SR_WRITE(SR_INTENABLE, 1U << DUET_IRQ_TICK);
        check_entry(world, probe_spin, 0, ANY_MID_LEVEL);
    }
}

static void nmi(void)
{
    FOR_BOTH_WORLDS(world)
    {
        check_entry(world, probe_spin, PS_EXCM | PS_INTLEVEL_MASK, XCHAL_NMILEVEL);
    }
}

static const char *eps_holds_nsm(void)
{
    probe_attempt(N_WORLD, probe_breakpoint, PS_NSM | PS_PNSM, 0, 0);
    if (probe_trap.vector != XCHAL_DEBUGLEVEL) {
        return "unknown";
    }
    return probe_trap.eps & PS_NSM ? "yes (eps-nsm=on)" : "no (eps-nsm=off)";
}

void probe_entries(void)
{
    probe_rule("exceptions enter S-World, with the old world in PNSM", exceptions);
    probe_rule("so does a low interrupt", low_interrupt);
    probe_rule("so does the tick, which N-World cannot clear", mid_interrupt);
    probe_rule("so does the guard's NMI, whatever is masked", nmi);
    probe_reading("does EPSn hold the old NSM", eps_holds_nsm);
}
