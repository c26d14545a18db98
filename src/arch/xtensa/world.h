/* SPDX-License-Identifier: Apache-2.0 */
/* All that the port needs to know about the world it is built for. For C and assembly. */
#ifndef DUET_XTENSA_WORLD_H
#define DUET_XTENSA_WORLD_H

#include <core-isa.h>

#include "registers.h"

#define LOW_LINES XCHAL_INTLEVEL1_MASK
#define MID_LINES (XCHAL_INTLEVEL2_MASK | XCHAL_INTLEVEL3_MASK)

/*
 * THREAD_INTLEVEL  What threads run at.
 * OWN_LINES        The lines that this world may use.
 * RESUME_BY_RFE    A preempted thread resumes through EPC1 instead of EPC3.
 */
#if defined(DUET_WORLD_SINGLE)
#define THREAD_INTLEVEL 0
#define OWN_LINES       (LOW_LINES | MID_LINES)
#define RESUME_BY_RFE   0
#elif defined(DUET_WORLD_SECURE)
#define THREAD_INTLEVEL 1
#define OWN_LINES       (MID_LINES & XCHAL_INTTYPE_MASK_EXTERN_LEVEL)
#define RESUME_BY_RFE   0
#else
#define THREAD_INTLEVEL 0
#define OWN_LINES       LOW_LINES
#define RESUME_BY_RFE   1
#endif

/* The bits of INTENABLE that are left to the other world. Only a guest leaves any but low ones. */
#define FOREIGN_LINES ((OWN_LINES & MID_LINES ? LOW_LINES : 0xffffffff) & (0xffffffff ^ OWN_LINES))

/* PS.UM is set in threads and clear in interrupt handlers. */
#define PS_THREAD    (PS_ABI | PS_UM | THREAD_INTLEVEL)
#define PS_LOCKED    (PS_ABI | DUET_KERNEL_INTLEVEL)
#define PS_PREEMPTED (PS_THREAD | (RESUME_BY_RFE * PS_EXCM))

#endif
