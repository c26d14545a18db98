# SPDX-License-Identifier: Apache-2.0
set(DUET_BOARD_DRIVERS "${DUET_ROOT}/boards/xtensa/xls-virt")
set(DUET_BOARD_RUNS_ON xls-virt)
