# SPDX-License-Identifier: Apache-2.0
#
# The demo, unchanged, on the other XLS cores.

include("${DUET_ROOT}/tests/support/Boards.cmake")

set(demo "${DUET_ROOT}/examples/demo")
list(REMOVE_ITEM xls_boards xls-virt)
foreach(board IN LISTS xls_boards)
    name_suite(demo ${board})
    duet_add_image(${images}_secure WORLD secure BOARD ${board}
        SOURCES "${demo}/secure.c" "${demo}/control.c")
    duet_add_image(${images}_guest WORLD normal BOARD ${board} SOURCES "${demo}/guest.c")
    duet_add_test(NAME ${tests} LABEL ${label} FIRMWARE ${images}_secure GUEST ${images}_guest
        ARGS --expect "^.N. .*3000 rpm: accepted" --expect "^.N. .*9000 rpm: refused"
            --expect "^.N. tick +[0-9]+: motor at (29|30)[0-9][0-9] rpm"
            --expect "^.S. guest stopped: load prohibited" --expect "^.S. PASS")
endforeach()
