/* SPDX-License-Identifier: Apache-2.0 */
/* S-World's dealings with Linux. */
#include "cortex_a53.h"

#define ESR_CLASS_AND_LENGTH 0xfe000000U
#define ESR_SAME_LEVEL       0x04000000U
#define ESR_WRITE            0x00000040U
#define ESR_EXTERNAL_ABORT   0x00000010U

#define VECTOR_EL1T        0x000U
#define VECTOR_EL1H        0x200U
#define VECTOR_EL0_AARCH64 0x400U
#define VECTOR_EL0_AARCH32 0x600U

/* A kernel that has run has overwritten parts of its image, so it cannot be started again. */
uint64_t normal_argument(uint32_t restarts)
{
    if (restarts > 0) {
        secure_gate(GATE_EXIT, 1, 0);
    }
    return LINUX_DEVICE_TREE;
}

static uint64_t vector_for(uint64_t mode)
{
    switch (mode) {
    case SPSR_EL1T:
        return VECTOR_EL1T;
    case SPSR_EL1H:
        return VECTOR_EL1H;
    default:
        return (mode & SPSR_AARCH32) != 0 ? VECTOR_EL0_AARCH32 : VECTOR_EL0_AARCH64;
    }
}

/* Turns the stage-2 fault into the synchronous external abort that a bus filter would cause. */
void normal_denied(void)
{
    const uint64_t state = READ_SYSTEM(spsr_el2);
    const uint64_t vector = vector_for(state & SPSR_MODE);
    const uint64_t syndrome = READ_SYSTEM(esr_el2) & (ESR_CLASS_AND_LENGTH | ESR_WRITE);

    WRITE_SYSTEM(esr_el1,
                 syndrome | ESR_EXTERNAL_ABORT | (vector <= VECTOR_EL1H ? ESR_SAME_LEVEL : 0));
    WRITE_SYSTEM(far_el1, READ_SYSTEM(far_el2));
    WRITE_SYSTEM(elr_el1, READ_SYSTEM(elr_el2));
    WRITE_SYSTEM(spsr_el1, state);
    WRITE_SYSTEM(elr_el3, READ_SYSTEM(vbar_el1) + vector);
    WRITE_SYSTEM(spsr_el3, SPSR_EL1H_MASKED);
}
