/* SPDX-License-Identifier: Apache-2.0 */
/* QEMU's sim machine with the dc233c core. Single-OS only. */
#ifndef DUET_BOARD_DESCRIPTION_H
#define DUET_BOARD_DESCRIPTION_H

#include "../sim/sim_mmu_board.h"

#define DUET_TIME_HZ 10000000

#endif
