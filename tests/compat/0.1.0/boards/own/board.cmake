# SPDX-License-Identifier: Apache-2.0
#
# A board as the porting guide has it, with the core-isa.h of Duet's board.

set(DUET_BOARD_INCLUDES "${DUET_ROOT}/boards/xls-virt")
set(DUET_BOARD_RUNS_ON xls-virt)
