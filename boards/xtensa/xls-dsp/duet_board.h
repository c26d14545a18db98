/* SPDX-License-Identifier: Apache-2.0 */
/* The emulator's xls-dsp board: xls-virt's memories, devices and line numbers around a DSP core. */
#ifndef XLS_DSP_BOARD_H
#define XLS_DSP_BOARD_H

#include "../xls-virt/duet_board.h"

/* The secure regions are cached only under a single OS. */
#define DUET_CACHED_REGIONS(CACHED) \
    CACHED(ROM, WRITE_BACK)         \
    CACHED(RAM, WRITE_BACK) CACHED(GUEST_STORE, WRITE_THROUGH) CACHED(GUEST_RAM, WRITE_BACK)

#endif
