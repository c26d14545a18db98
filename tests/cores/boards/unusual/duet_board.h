/* SPDX-License-Identifier: Apache-2.0 */
#include "../../../../boards/xtensa/xls-virt/duet_board.h"
