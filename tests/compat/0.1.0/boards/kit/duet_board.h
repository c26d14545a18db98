/* SPDX-License-Identifier: Apache-2.0 */
#ifndef KIT_BOARD_H
#define KIT_BOARD_H

#include <sim_board.h>

#define DUET_TIME_HZ 10000000

#endif
