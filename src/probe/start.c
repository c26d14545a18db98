/* SPDX-License-Identifier: Apache-2.0 */
/* The probe: one image that tries, on the core itself, each rule of Secure Mode that Duet needs. */
#include <duet/version.h>

#include "attempt.h"
#include "report.h"
#include "trials.h"

extern const volatile uint32_t probe_data_load[];
extern volatile uint32_t probe_data[], probe_data_end[], probe_bss_end[];
extern void (*const probe_constructors[])(void);
extern const char probe_vectors[];

static void start_c(void)
{
    const volatile uint32_t *from = probe_data_load;

    for (volatile uint32_t *to = probe_data; ADDRESS(to) != ADDRESS(probe_bss_end); to++) {
        *to = ADDRESS(to) < ADDRESS(probe_data_end) ? *from++ : 0;
    }
    for (uint32_t i = 0; ADDRESS(&probe_constructors[i]) != ADDRESS(probe_data_end); i++) {
        probe_constructors[i]();
    }
}

static void starts_secure(void)
{
    probe_expect(!(SR_READ(SR_PS) & PS_NSM), "PS is %x", SR_READ(SR_PS));
#if XCHAL_HAVE_VECBASE
    SR_WRITE(SR_VECBASE, ADDRESS(probe_vectors));
    probe_expect((SR_READ(SR_VECBASE) & ~(uint32_t)VECBASE_LOCK) == ADDRESS(probe_vectors),
                 "VECBASE stays at %x", SR_READ(SR_VECBASE));
#endif
}

__attribute__((noreturn)) void probe_start(void)
{
    start_c();
    probe_print("Duet %s: probe of LX Secure Mode\n", DUET_VERSION);
    if (probe_rule("the image starts in S-World and gets the vectors", starts_secure) &&
        probe_worlds()) {
        probe_entries();
        probe_memory();
        probe_guest_state();
        probe_locks();
        probe_print("by hand: look for registers of your core that the guest can use against "
                    "S-World; see docs/probe.md\n");
    } else {
        probe_print("No other rule can be tried without that one.\n");
    }
    probe_conclude();
}
