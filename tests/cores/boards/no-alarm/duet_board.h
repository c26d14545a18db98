/* SPDX-License-Identifier: Apache-2.0 */
/* xls-virt, but with no comparator to spare. */
#include "../../../../boards/xtensa/xls-virt/duet_board.h"

#undef DUET_IRQ_ALARM
