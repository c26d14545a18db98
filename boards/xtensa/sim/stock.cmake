# SPDX-License-Identifier: Apache-2.0
#
# For a board that is named after one of QEMU's cores, and takes core-isa.h from QEMU's source.

include("${CMAKE_CURRENT_LIST_DIR}/board.cmake")
_duet_ask_toolchain(stock ${DUET_BOARD_RUNS_ON})
list(APPEND DUET_BOARD_INCLUDES "${stock_headers}")
