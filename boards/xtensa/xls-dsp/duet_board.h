/* SPDX-License-Identifier: Apache-2.0 */
/* The emulator's xls-dsp board: xls-virt's memories, devices and line numbers around a DSP core. */
#include "../xls-virt/duet_board.h"
