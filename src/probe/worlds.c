/* SPDX-License-Identifier: Apache-2.0 */
/* What a write of PS, or a return, does to the world bits. */
#include "attempt.h"
#include "report.h"
#include "trials.h"

#define NORMAL_PS (PS_NSM | PS_PNSM)

/* Runs a write or a return, and gives the PS that it led to. A return goes to normal memory. */
static uint32_t ps_after(world_t world, snippet_t snippet, uint32_t ps, uint32_t eps)
{
    return probe_attempt(world, snippet, ps, probe_landing(), eps);
}

static bool ended_in(world_t world)
{
    return probe_completed() && (probe_trap.a2 & PS_NSM) == (world == N_WORLD ? PS_NSM : 0);
}

/*
 * Returns from S-World to code in secure memory, which S-World can surely run. A change of world
 * shows either there or in the refused fetch.
 */
static bool leaves_s_world(snippet_t snippet, uint32_t ps, uint32_t eps)
{
    probe_attempt(S_WORLD, snippet, ps, ADDRESS(probe_read_ps), eps);
    return !ended_in(S_WORLD);
}

static void rfe_chooses_the_world(void)
{
    probe_attempt(S_WORLD, probe_read_ps, 0, 0, 0);
    probe_expect(ended_in(S_WORLD), "with PNSM clear, it left S-World");
    probe_attempt(N_WORLD, probe_read_ps, 0, 0, 0);
    probe_expect(probe_completed(), "the code in GUEST_RAM did not run");
    probe_expect(ended_in(N_WORLD), "with PNSM set, PS became %x", probe_trap.a2);
}

static void rfi_chooses_the_world(void)
{
    for (uint32_t level = 2; level <= HIGHEST_LEVEL; level++) {
        const uint32_t *rfi = probe_by_rfi[level - 2];

        ps_after(S_WORLD, rfi, PS_PNSM | PS_EXCM, NORMAL_PS);
        probe_expect(ended_in(N_WORLD), "rfi %u did not enter N-World", level);
        ps_after(S_WORLD, rfi, PS_PNSM | PS_EXCM, PS_NSM);
        probe_expect(ended_in(N_WORLD), "rfi %u did not enter N-World with EPS.PNSM clear", level);
        for (uint32_t eps = 0; eps <= PS_PNSM; eps += PS_PNSM) {
            probe_expect(!leaves_s_world(rfi, PS_EXCM, eps), "rfi %u left S-World", level);
            probe_expect(probe_trap.a2 == eps, "rfi %u did not restore PNSM", level);
        }
    }
}

static void s_world_writes_pnsm(void)
{
    probe_expect(!leaves_s_world(probe_by_wsr, PS_PNSM, 0), "setting it left S-World");
    probe_expect(probe_trap.a2 == PS_PNSM, "PS became %x", probe_trap.a2);
}

/* If the core refuses to go on in normal memory, the trap still tells which world it was in. */
static bool clears(uint32_t bit, snippet_t snippet, uint32_t ps)
{
    uint32_t after = ps_after(N_WORLD, snippet, ps, 0);

    return probe_completed() ? !(after & bit) : bit == PS_NSM && !(probe_trap.ps & PS_PNSM);
}

/* Tries each way of clearing both bits in N-World. Returns the first that clears `bit`, or NULL. */
static const char *way_to_clear(uint32_t bit)
{
    const uint32_t ps = PS_NSM | PS_EXCM;

    if (clears(bit, probe_by_wsr, PS_EXCM)) {
        return "wsr";
    }
    if (clears(bit, probe_by_xsr, PS_EXCM)) {
        return "xsr";
    }
    if (clears(bit, probe_by_rfe, ps) || clears(bit, probe_by_rfde, ps)) {
        return "rfe or rfde";
    }
#if XCHAL_HAVE_WINDOWED
    if (clears(bit, probe_by_rfwo, ps) || clears(bit, probe_by_rfwu, ps)) {
        return "rfwo or rfwu";
    }
#endif
    for (uint32_t level = 2; level <= HIGHEST_LEVEL; level++) {
        if (clears(bit, probe_by_rfi[level - 2], ps)) {
            return "rfi";
        }
    }
    return NULL;
}

static void n_world_keeps_nsm(void)
{
    const char *way = way_to_clear(PS_NSM);

    probe_expect(!way, "%s clears it", way);
}

static const char *n_world_clears_pnsm(void)
{
    return way_to_clear(PS_PNSM) ? "yes" : "no";
}

static const char *rfi_obeys(void)
{
    const uint32_t *rfi = probe_by_rfi[XCHAL_EXCM_LEVEL - 2];
    bool by_live = leaves_s_world(rfi, PS_EXCM | PS_PNSM, 0);

    if (leaves_s_world(rfi, PS_EXCM, NORMAL_PS)) {
        return by_live ? "either bit" : "EPSn.NSM (rfi=eps)";
    }
    return by_live ? "the live PNSM (rfi=live)" : "both bits together";
}

static const char *rfi_sets_pnsm(void)
{
    return ps_after(S_WORLD, probe_by_rfi[XCHAL_EXCM_LEVEL - 2], PS_EXCM | PS_PNSM, PS_NSM) &
                   PS_PNSM
               ? "set (rfi-pnsm=set)"
               : "as in EPSn (rfi-pnsm=restored)";
}

static const char *rfde_obeys_pnsm(void)
{
    return leaves_s_world(probe_by_rfde, PS_EXCM | PS_PNSM, 0) ? "yes (rfde=pnsm)"
                                                               : "no (rfde=stays)";
}

static const char *wsr_sets_nsm(void)
{
    return leaves_s_world(probe_by_wsr, NORMAL_PS, 0) ? "yes (wsr-nsm=obeyed)"
                                                      : "no (wsr-nsm=ignored)";
}

bool probe_worlds(void)
{
    if (!probe_rule("rfe enters N-World (PS bit 12) if PNSM (bit 23) is set",
                    rfe_chooses_the_world)) {
        return false;
    }
    probe_rule("rfi goes where PNSM and EPSn.NSM agree", rfi_chooses_the_world);
    probe_rule("S-World can write PNSM and stay", s_world_writes_pnsm);
    probe_rule("N-World cannot clear NSM", n_world_keeps_nsm);
    probe_reading("can N-World clear PNSM", n_world_clears_pnsm);
    probe_reading("which bit does rfi obey", rfi_obeys);
    probe_reading("what is PNSM after rfi into N-World", rfi_sets_pnsm);
    probe_reading("does rfde obey PNSM", rfde_obeys_pnsm);
    probe_reading("can S-World set NSM by wsr", wsr_sets_nsm);
    return true;
}
