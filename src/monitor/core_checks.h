/* SPDX-License-Identifier: Apache-2.0 */
/* Refuses a core on which S-World cannot keep its promises. It needs only core-isa.h. */
#ifndef DUET_MONITOR_CORE_CHECKS_H
#define DUET_MONITOR_CORE_CHECKS_H

#include <duet/core.h>

#include "arch/xtensa/vectors.h"

#if !defined XCHAL_HAVE_SECURE || !XCHAL_HAVE_SECURE
#error "S-World needs a core with LX Secure Mode"
#endif
#if !defined XCHAL_HAVE_MPU || !XCHAL_HAVE_MPU
#error "S-World needs an MPU"
#elif defined XCHAL_MPU_LOCK && !XCHAL_MPU_LOCK
#error "S-World needs an MPU whose entries can be locked"
#endif
#if XCHAL_EXCM_LEVEL < 2
#error "S-World needs an EXCM level of 2 or more: level 1 is the guest's"
#elif !(DUET_MID_LINES & XCHAL_INTTYPE_MASK_EXTERN_LEVEL)
#error "S-World needs a level-triggered external line on a mid level: the guest can clear any other"
#elif XCHAL_HAVE_NMI && VECTOR_AT(INTLEVEL3) - VECTOR_AT(INTLEVEL2) < 24
#error "S-World needs 24 bytes for each interrupt vector"
#endif
#if !XCHAL_HAVE_NMI
#error "the guard needs an NMI"
#endif
#if !XCHAL_HAVE_DEBUG
#error "the guard needs the debug option, whose ICOUNT shows whether the guest has unmasked"
#elif XCHAL_DEBUGLEVEL <= XCHAL_EXCM_LEVEL
#error "the debug level must lie above the mid levels"
#endif
#if XCHAL_NUM_TIMERS == 0
#error "S-World needs a core timer to give to the guest"
#endif
#if defined XCHAL_HAVE_ABSOLUTE_LITERALS && XCHAL_HAVE_ABSOLUTE_LITERALS
#error "S-World needs a core without LITBASE, through which the guest would choose every literal"
#endif
#if HAS_MEMORY_ERROR_VECTOR
#error \
    "S-World needs a core without parity or ECC: through MESR the guest could spoil secure stores"
#endif

#endif
