/* SPDX-License-Identifier: Apache-2.0 */
/* QEMU's sim machine with the test_mmuhifi_c3 core. Single-OS only. */
#ifndef DUET_BOARD_DESCRIPTION_H
#define DUET_BOARD_DESCRIPTION_H

#include "../sim/sim_mmu_board.h"

#define DUET_TIME_HZ 40000000

/* Every line is on level 1. */
#undef DUET_IRQ_SOFTWARE_HIGH

#endif
