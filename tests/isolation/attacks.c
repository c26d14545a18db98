/* SPDX-License-Identifier: Apache-2.0 */
#include "attacks.h"

const struct attack attacks[] = {
    {"the top mid level", guest_spin, XCHAL_EXCM_LEVEL, 0, true},
    {"INTLEVEL 15", guest_spin, 15, 0, true},
    {"EXCM", guest_spin, PS_EXCM, 0, true},
    {"INTENABLE", guest_spin_disabling, 0, 0, false},
    {"waiti 15", guest_sleep, 15, 0, true},
    {"CCOUNT and INTCLEAR", guest_spin_moving_time, 15, 0, true},
    {"SSCs", guest_spin_calling, 15, SSC_NOTHING, false},
    {"unknown SSCs", guest_spin_calling, 15, DUET_SSC_BASE + DUET_SSC_COUNT - 1, false},
    {"faults", guest_spin_faulting, 15, 15, false},
    {"low interrupts", guest_spin_interrupted, PS_EXCM, 1 << LOW_SOFTWARE_LINE, false},
    {"forged interrupts", guest_spin_forging, 1, 12, false},
    {"forged high interrupts", guest_spin_forging, XCHAL_EXCM_LEVEL, 30, false},
    {"doorbell", guest_spin_ringing, 0, XS_SENDER, false},
};

void prepare_attack(const struct attack *attack)
{
    boot();
    set_vectors(guest_spin_interrupted, guest_spin_faulting);
    prepare(guest_with_ps);
    guest_before.a[12] = attack->a12;
    guest_before.a[14] = ADDRESS(attack->routine);
    guest_before.a[15] = attack->ps;
    guest_before.special[PS] = 1;
    guest_before.special[INTERRUPT] = 1 << LOW_SOFTWARE_LINE;
}
