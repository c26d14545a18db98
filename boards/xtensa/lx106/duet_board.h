/* SPDX-License-Identifier: Apache-2.0 */
/* QEMU's sim machine with the lx106 core. Single-OS only. */
#ifndef DUET_BOARD_DESCRIPTION_H
#define DUET_BOARD_DESCRIPTION_H

#include "../sim/sim_board.h"

#define DUET_TIME_HZ 40000000

/* The core has one timer and one software line. */
#undef DUET_IRQ_SOFTWARE_HIGH
#undef DUET_IRQ_SPARE_TIMER

#endif
