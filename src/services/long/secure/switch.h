/* SPDX-License-Identifier: Apache-2.0 */
/* What switch.S offers. For C and assembly. */
#ifndef DUET_SERVICES_LONG_SWITCH_H
#define DUET_SERVICES_LONG_SWITCH_H

/* Bytes that duet_long_switch() leaves on a stack. The first word is where it goes on. */
#define SWITCH_FRAME 32

#if defined(DUET_USES_FPU) || defined(DUET_USES_THREADPTR) || defined(DUET_USES_TIE_STATE)
#define KEEPS_MODES 1
#else
#define KEEPS_MODES 0
#endif

#ifndef __ASSEMBLER__
#include <stdint.h>

/* Masked. Stores the caller's stack pointer in `own`, and goes on with the frame at `other`. */
void duet_long_switch(uint32_t **own, uint32_t *other);

/* The same for the service. It also keeps the optional registers that outlast a call. */
#if KEEPS_MODES
void duet_long_park(uint32_t **own, uint32_t *other);
#else
#define duet_long_park duet_long_switch
#endif

/* For duet_monitor.service_sampler. It has the service call duet_long_service_yield(). */
void duet_long_sampler(void);
#endif

#endif
