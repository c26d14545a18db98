# SPDX-License-Identifier: Apache-2.0

# The folder of the core's core-isa.h. Cadence's tools have it in xtensa/config.
set(DUET_BOARD_INCLUDES "${DUET_ROOT}/boards/xtensa/xls-virt")

# For duet_add_run() and duet_add_test().
set(DUET_BOARD_RUNS_ON xls-virt)
