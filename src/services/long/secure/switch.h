/* SPDX-License-Identifier: Apache-2.0 */
/* What switch.S offers. For C and assembly. */
#ifndef DUET_SERVICES_LONG_SWITCH_H
#define DUET_SERVICES_LONG_SWITCH_H

/* Bytes that duet_long_switch() leaves on a stack. The first word is where it goes on. */
#define SWITCH_FRAME 32

#ifndef __ASSEMBLER__
#include <stdint.h>

/* Masked. Stores the caller's stack pointer in `own`, and goes on with the frame at `other`. */
void duet_long_switch(uint32_t **own, uint32_t *other);

/* For duet_monitor.service_sampler. It has the service call duet_long_service_yield(). */
void duet_long_sampler(void);
#endif

#endif
