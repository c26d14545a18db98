/* SPDX-License-Identifier: Apache-2.0 */
/* The numbers on which S-World and a guest agree. For C, assembly and linker scripts. */
#ifndef DUET_ABI_H
#define DUET_ABI_H

#include <duet/status.h>

/* A syscall whose a2 is in this range is an SSC; any other is the guest's own. */
#define DUET_SSC_BASE  0x736d3100
#define DUET_SSC_COUNT 256

/* The numbers below this one are Duet's, its services' included. An application's begin here. */
#define DUET_SSC_USER (DUET_SSC_BASE + 0x40)

/* Gives the core back. Returns DUET_OK when S-World next runs the guest. */
#define DUET_SSC_YIELD (DUET_SSC_BASE + 0)

/*
 * a3: where low interrupts go; a4: where the guest's own exceptions go. DUET_ERROR_DENIED, and no
 * change, unless both lie in the guest's RAM.
 */
#define DUET_SSC_SET_VECTORS (DUET_SSC_BASE + 1)

/* a3: an exit code. Ends the guest. */
#define DUET_SSC_EXIT (DUET_SSC_BASE + 2)

/* Ends the guest as a crash. */
#define DUET_SSC_ABORT (DUET_SSC_BASE + 3)

/* The size of an MCUboot header without padding. A guest's entry point follows its header. */
#define DUET_IMAGE_HEADER_SIZE 32

#endif
