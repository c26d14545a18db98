# SPDX-License-Identifier: Apache-2.0
#
# The same board with a core-isa.h of its own, which has only the names that 0.1.0 reads.

set(DUET_BOARD_INCLUDES "${CMAKE_CURRENT_LIST_DIR}/../own")
set(DUET_BOARD_SOURCES console.c link.c secure/drivers.c)
list(TRANSFORM DUET_BOARD_SOURCES PREPEND "${DUET_BOARD_INCLUDES}/")
set(DUET_BOARD_RUNS_ON xls-virt)
