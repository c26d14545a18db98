/* SPDX-License-Identifier: Apache-2.0 */
/* QEMU's sim machine around a core with an MMU. Duet keeps the addresses that reset gives it. */
#ifndef DUET_SIM_MMU_BOARD_H
#define DUET_SIM_MMU_BOARD_H

#include <core-isa.h>

#include "sim_board.h"

#undef DUET_MEMORY_MAP
#if XCHAL_HAVE_SPANNING_WAY
#define DUET_MEMORY_MAP(REGION)                    \
    REGION(RAM, 0x01000000, 0x100000, SECURE_DATA) \
    REGION(ROM, 0xfe000000, 0x100000, SECURE_CODE)
#else
#define DUET_MEMORY_MAP(REGION)                    \
    REGION(RAM, 0xd1000000, 0x100000, SECURE_DATA) \
    REGION(ROM, 0xfe000000, 0x100000, SECURE_CODE)

/* Such an MMU fixes which addresses are cached. */
#undef DUET_CACHED_REGIONS
#define DUET_CACHED_REGIONS(CACHED) CACHED(RAM, WRITE_BACK)
#endif

#endif
