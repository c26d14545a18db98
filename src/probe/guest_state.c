/* SPDX-License-Identifier: Apache-2.0 */
/* The registers that a guest needs, and those through which it could steer S-World. */
#include "attempt.h"
#include "report.h"
#include "trials.h"

#define SR_ICOUNT      236
#define SR_ICOUNTLEVEL 237

#define LOW_SOFTWARE ((uint32_t)(DUET_LOW_LINES & XCHAL_INTTYPE_MASK_SOFTWARE))

static void check_writable(snippet_t snippet, uint32_t value, const char *name)
{
    probe_expect(probe_attempt(N_WORLD, snippet, value, 0, 0) == value && probe_completed(),
                 "it cannot write %s", name);
}

static void guest_registers(void)
{
    const uint32_t value = 0x12345678;

    check_writable(probe_write_epc1, value, "EPC1");
    check_writable(probe_write_excsave1, value, "EXCSAVE1");
    check_writable(probe_write_ccompare, value, "its CCOMPARE");
    check_writable(probe_write_intenable, DUET_LOW_LINES, "INTENABLE");
    probe_attempt(N_WORLD, probe_write_intset, LOW_SOFTWARE, 0, 0);
    probe_expect((SR_READ(SR_INTERRUPT) & LOW_SOFTWARE) == LOW_SOFTWARE, "it cannot write INTSET");
    probe_attempt(N_WORLD, probe_write_intclear, LOW_SOFTWARE, 0, 0);
    probe_expect(!(SR_READ(SR_INTERRUPT) & LOW_SOFTWARE), "it cannot write INTCLEAR");
}

/* Runs 100 rounds at that level, with ICOUNT set to trap after 10 instructions at level 0. */
static void count_instructions(uint32_t level)
{
    SR_WRITE(SR_ICOUNT, -10);
    SR_WRITE(SR_ICOUNTLEVEL, 1);
    probe_attempt(N_WORLD, probe_spin, PS_NSM | level, 100, 0);
}

static void icount(void)
{
    count_instructions(1);
    probe_expect(probe_completed(), "it trapped at ICOUNTLEVEL");
    count_instructions(0);
    probe_expect(probe_trap.vector == XCHAL_DEBUGLEVEL, "it did not trap below ICOUNTLEVEL");
}

#if XCHAL_HAVE_LOOPS
/* A loop that is taken leads to probe_read_ps, which replaces the 1 in a2. */
static bool loop_is_taken(uint32_t ps)
{
    SR_WRITE(SR_LBEG, ADDRESS(probe_read_ps));
    SR_WRITE(SR_LEND, ADDRESS(probe_loop_end));
    return probe_attempt(S_WORLD, probe_loop, ps, 0, 0) != 1;
}

static void loops(void)
{
    probe_expect(!loop_is_taken(PS_EXCM), "it branched");
    if (!loop_is_taken(0)) {
        probe_skip("it does not branch with EXCM clear either");
    }
}
#endif

#if XCHAL_HAVE_WINDOWED && defined DUET_WINDOW_VECTORS
static void window_vectors(void)
{
    probe_place(DUET_WINDOW_VECTORS, probe_read_ps);
    probe_attempt(N_WORLD, probe_overflow, PS_NSM | PS_WOE, 0, 0);
    probe_expect(probe_completed() && probe_trap.pc - DUET_WINDOW_VECTORS < SNIPPET_SIZE,
                 "an overflow did not come to %x", DUET_WINDOW_VECTORS);
    probe_expect(probe_trap.a2 & PS_NSM, "the handler ran in S-World");
}
#endif

void probe_guest_state(void)
{
    probe_rule("N-World can write the registers that a guest needs", guest_registers);
    probe_rule("ICOUNT counts N-World's instructions below ICOUNTLEVEL", icount);
#if XCHAL_HAVE_LOOPS
    probe_rule("LEND does not branch while EXCM is set", loops);
#endif
#if XCHAL_HAVE_WINDOWED && defined DUET_WINDOW_VECTORS
    probe_rule("window exceptions stay in N-World, at DUET_WINDOW_VECTORS", window_vectors);
#endif
}
