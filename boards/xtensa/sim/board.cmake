# SPDX-License-Identifier: Apache-2.0
list(APPEND DUET_BOARD_SOURCES
    "${CMAKE_CURRENT_LIST_DIR}/sim.c"
    "${DUET_ROOT}/src/arch/xtensa/core_timer.c")
