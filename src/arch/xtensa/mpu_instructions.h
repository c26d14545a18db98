/* SPDX-License-Identifier: Apache-2.0 */
/* The instructions that reach the MPU. The host's tests put a model in this file's place. */
#ifndef DUET_XTENSA_MPU_INSTRUCTIONS_H
#define DUET_XTENSA_MPU_INSTRUCTIONS_H

#include "registers.h"

#define MPU_READ(index, start, attributes) \
    __asm__ volatile("rptlb0 %0, %2; rptlb1 %1, %2" : "=&r"(start), "=&r"(attributes) : "r"(index))

/* The hardware wants memw directly before wptlb, and within the same line of the cache. */
#define MPU_WRITE(index, start, attributes)                           \
    __asm__ volatile("j 1f; .balign 16; 1: memw; wptlb %0, %1; isync" \
                     :                                                \
                     : "r"((attributes) | (index)), "r"(start)        \
                     : "memory")

#define MPU_DISABLE_UNLOCKED() __asm__ volatile("memw; wsr.mpuenb %0; isync" : : "r"(0) : "memory")
#define MPU_CONFIGURATION()    SR_READ(SR_MPUCFG)
#define MPU_CONFIGURE(value)   SR_WRITE(SR_MPUCFG, value)

#endif
