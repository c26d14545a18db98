/* SPDX-License-Identifier: Apache-2.0 */
/* Finds the position of each switch of the model by its effect. test_switches.py compares. */
#include "harness.h"

#define ENTRY_31 (0x6f00u | 31)

CODE(nothing, "");
CODE(breakpoint, "break 1, 1");
CODE(read_ps, "rsr a2, ps");
CODE(jump, "jx a3");
CODE(write_ps, "wsr a2, ps; rsync");
CODE(exchange_eps, "xsr a2, eps3; rsr a2, eps3");
CODE(by_rfde, "wsr a2, ps; wsr a3, depc; rfde");
CODE(by_rfi, "wsr a2, ps; wsr a3, epc3; wsr a4, eps3; rfi 3");
CODE(write_entry, "wdtlb a2, a3; rdtlb0 a2, a2");

static void say(const char *name, const char *value)
{
    print(SECURE_CONSOLE, name);
    print(SECURE_CONSOLE, "=");
    print(SECURE_CONSOLE, value);
    print(SECURE_CONSOLE, "\n");
}

static const char *eps_nsm(void)
{
    bool is_held = run(NORMAL | PS_PNSM, breakpoint, 0, 0, 0)->eps & PS_NSM;

    CHECK_EQ(trap.eps & ~(uint32_t)PS_NSM, PS_PNSM);
    CHECK_EQ(run(SECURE | PS_PNSM, breakpoint, 0, 0, 0)->eps, PS_PNSM);
    CHECK_EQ(write_sr(SECURE, SR_EPS2, PS_NSM), is_held ? PS_NSM : 0);
    CHECK_EQ(run(SECURE, exchange_eps, PS_NSM, 0, 0)->a2, is_held ? PS_NSM : 0);
    return is_held ? "on" : "off";
}

static const char *rfi(void)
{
    bool is_live;

    run(NORMAL, by_rfi, 0, ADDRESS(nothing), SECURE);
    CHECK(came_from_normal());
    run(SECURE, by_rfi, PS_PNSM, ADDRESS(nothing), SECURE);
    is_live = came_from_normal();
    run(SECURE, by_rfi, 0, ADDRESS(nothing), NORMAL | PS_PNSM);
    CHECK_EQ(came_from_normal(), !is_live);
    return is_live ? "live" : "eps";
}

static const char *fetch_cause(void)
{
    static char digits[3];
    uint32_t cause = run(NORMAL, jump, 0, SECURE_ROM, 0)->cause;

    CHECK_EQ(trap.address, SECURE_ROM);
    digits[0] = (char)('0' + cause / 10);
    digits[1] = (char)('0' + cause % 10);
    return cause < 10 ? digits + 1 : digits;
}

static const char *vectors(void)
{
    bool is_fixed = write_sr(SECURE, SR_VECBASE, SECOND_VECBASE | 1) == RESET_VECBASE;

    CHECK_EQ(trap.vector, VECTOR_KERNEL + (is_fixed ? 0 : VECTOR_MOVED));
    return is_fixed ? "fixed" : "relocatable";
}

static const char *nswrdis(void)
{
    bool is_present = write_sr(SECURE, SR_MPUCFG, NSWRDIS) & NSWRDIS;

    CHECK_EQ(write_sr(NORMAL, SR_MPUENB, 1), !is_present);
    if (run(NORMAL, write_entry, ENTRY_31, LOCAL_RAM, 0)->a2 != LOCAL_RAM) {
        return "all";
    }
    return is_present ? "registers" : "absent";
}

int main(void)
{
    say("eps-nsm", eps_nsm());
    say("rfi", rfi());
    say("rfi-pnsm", run(NORMAL, read_ps, 0, 0, 0)->a2 & PS_PNSM ? "set" : "restored");
    run(SECURE, by_rfde, PS_PNSM | PS_EXCM, ADDRESS(nothing), 0);
    say("rfde", came_from_normal() ? "pnsm" : "stays");
    run(SECURE, write_ps, PS_NSM, 0, 0);
    say("wsr-nsm", came_from_normal() ? "obeyed" : "ignored");
    say("fetch-cause", fetch_cause());
    say("vectors", vectors());
    say("nswrdis", nswrdis());
    return 0;
}
