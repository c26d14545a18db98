# SPDX-License-Identifier: Apache-2.0
#
# A single-OS board put together from Duet's folders.

include("${DUET_ROOT}/boards/sim/board.cmake")
set(DUET_BOARD_INCLUDES "${DUET_ROOT}/boards/sample_controller" "${DUET_ROOT}/boards/sim")
set(DUET_BOARD_RUNS_ON sample_controller)
