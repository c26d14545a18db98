/* SPDX-License-Identifier: Apache-2.0 */
/* What exceptions and interrupts do to the world bits. */
#include "attempt.h"
#include "report.h"
#include "trials.h"

/* At two cycles each, these outlast PATIENCE on a core of up to 13 GHz. */
#define ROUNDS (1U << 26)

#define ANY_INTERRUPT 0

/* The code sets PNSM, so an entry from S-World that leaves it alone shows. */
static void check_entry(world_t world, snippet_t snippet, uint32_t ps, uint32_t vector)
{
    const uint32_t nsm = world == N_WORLD ? PS_NSM : 0;

    probe_attempt(world, snippet, ps | nsm | PS_PNSM, ROUNDS, 0);
    if (vector == ANY_INTERRUPT) {
        probe_expect(
            probe_trap.vector < XCHAL_NMILEVEL ||
                (probe_trap.vector >= VECTOR_KERNEL && probe_trap.cause == CAUSE_LEVEL1_INTERRUPT),
            "the interrupt did not come");
    } else if (vector < VECTOR_KERNEL) {
        probe_expect(probe_trap.vector == vector, "the vector of level %u was not reached", vector);
    } else {
        probe_expect(probe_trap.vector == vector && !probe_completed(),
                     "the trap did not come to its vector");
    }
    probe_expect((probe_trap.ps & (PS_NSM | PS_PNSM)) == (world == N_WORLD ? PS_PNSM : 0),
                 "the bits are wrong on entry from %s-World", world == N_WORLD ? "N" : "S");
    probe_expect(!((probe_trap.ps ^ ps) & PS_UM), "the entry changed PS.UM");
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

static bool becomes_pending(uint32_t bit)
{
    for (uint32_t round = 0; round < ROUNDS; round++) {
        if (SR_READ(SR_INTERRUPT) & bit) {
            return true;
        }
    }
    return probe_expect(false, "bit %x of INTERRUPT did not rise", bit);
}

static void check_line(uint32_t bit)
{
    if (becomes_pending(bit)) {
        FOR_BOTH_WORLDS(world)
        {
            for (uint32_t ps = 0; ps <= PS_UM; ps += PS_UM) {
                SR_WRITE(SR_INTENABLE, bit);
                check_entry(world, probe_spin, ps, ANY_INTERRUPT);
            }
        }
    }
}

#define CHECK_TIMER(n)                                            \
    if (DUET_TIMER##n##_BIT_) {                                   \
        SR_WRITE(SR_CCOMPARE0 + (n), SR_READ(SR_CCOUNT) + 10000); \
        check_line(DUET_TIMER##n##_BIT_);                         \
    }

/* These reach the levels that the board's lines may not. */
static void core_interrupts(void)
{
    for (uint32_t bit = 1; bit != 0; bit <<= 1) {
        if (XCHAL_INTTYPE_MASK_SOFTWARE & bit) {
            SR_WRITE(SR_INTSET, bit);
            check_line(bit);
            SR_WRITE(SR_INTCLEAR, bit);
        }
    }
    CHECK_TIMER(0)
#if XCHAL_NUM_TIMERS > 1
    CHECK_TIMER(1)
#endif
#if XCHAL_NUM_TIMERS > 2
    CHECK_TIMER(2)
#endif
}

static void tick(void)
{
    const uint32_t bit = 1U << DUET_IRQ_TICK;

    duet_board_tick_set(duet_time_count() + PATIENCE / 10 + 2);
    check_line(bit);
    probe_attempt(N_WORLD, probe_write_intclear, bit, 0, 0);
    probe_expect(SR_READ(SR_INTERRUPT) & bit, "N-World can clear line %u", DUET_IRQ_TICK);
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
    probe_rule("so do the core's software and timer interrupts", core_interrupts);
    probe_rule("so does the tick, which N-World cannot clear", tick);
    probe_rule("so does the guard's NMI, whatever is masked", nmi);
    probe_reading("does EPSn hold the old NSM", eps_holds_nsm);
}
