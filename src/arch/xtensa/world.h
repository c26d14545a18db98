/* SPDX-License-Identifier: Apache-2.0 */
/* All that the port needs to know about the world it is built for. For C and assembly. */
#ifndef DUET_XTENSA_WORLD_H
#define DUET_XTENSA_WORLD_H

#include <duet/core.h>

#include "registers.h"

#define LOW_LINES DUET_LOW_LINES
#define MID_LINES DUET_MID_LINES

/* The highest mid level. While EXCM is set nothing else uses its EPC and EPS. */
#define TOP_LEVEL XCHAL_EXCM_LEVEL

/*
 * THREAD_INTLEVEL  What threads run at.
 * OWN_LINES        The lines that this world may use.
 * RESUME_BY_RFE    A preempted thread resumes through EPC1 instead of the top level's EPC.
 */
#if defined(DUET_WORLD_SINGLE)
#define THREAD_INTLEVEL 0
#define OWN_LINES       (LOW_LINES | MID_LINES)
#if TOP_LEVEL == 1
#define RESUME_BY_RFE 1
#else
#define RESUME_BY_RFE 0
#endif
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

/* The line of the guest's timer, if S-World has to enable and relay it. */
#if defined(DUET_WORLD_SECURE) && DUET_GUEST_TIMER_IS_RELAYED
#define RELAYED_LINES (1 << DUET_GUEST_TIMER_LINE)
#else
#define RELAYED_LINES 0
#endif

/* PS.UM is set in threads and clear in interrupt handlers. */
#define PS_THREAD    (PS_ABI | PS_UM | THREAD_INTLEVEL)
#define PS_LOCKED    (PS_ABI | DUET_KERNEL_INTLEVEL)
#define PS_PREEMPTED (PS_THREAD | (RESUME_BY_RFE * PS_EXCM))

#endif
