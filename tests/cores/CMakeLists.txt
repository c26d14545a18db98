# SPDX-License-Identifier: Apache-2.0
#
# Options of a core or a board that no other suite meets. The kernel, world and isolation suites add
# their own runs on other cores to this label.

include("${DUET_ROOT}/tests/support/Boards.cmake")
set(here "${CMAKE_CURRENT_SOURCE_DIR}")

add_test(NAME cores.refusals COMMAND "${DUET_PYTHON}" -B "${here}/test_refusals.py")
set_tests_properties(cores.refusals PROPERTIES LABELS cores
    ENVIRONMENT "DUET_CC=${CMAKE_C_COMPILER}")

foreach(world single secure)
    foreach(board IN LISTS xls_boards)
        set(image warm_start_${world}_${board})
        duet_add_image(${image} WORLD ${world} BOARD ${board} SOURCES warm_start.c)
        target_include_directories(${image} PRIVATE "${DUET_ROOT}/src/arch/xtensa")
        target_link_libraries(${image} PRIVATE check)
        duet_add_test(NAME cores.warm_start.${world}.${board} LABEL cores FIRMWARE ${image})
    endforeach()

    set(image locked_elsewhere_${world})
    duet_add_image(${image} WORLD ${world} SOURCES locked_elsewhere.c)
    target_include_directories(${image} PRIVATE "${DUET_ROOT}/src/arch/xtensa")
    target_link_options(${image} PRIVATE -Wl,--wrap=duet_port_start)
    duet_add_test(NAME cores.locked_elsewhere.${world} LABEL cores FIRMWARE ${image}
        ARGS --expect-exit 70 --expect "VECBASE .*locked.* 0x4000800")
endforeach()

duet_add_image(unusual_vectors WORLD single BOARD "${here}/boards/unusual"
    SOURCES unusual_vectors.c)
target_link_libraries(unusual_vectors PRIVATE check)
duet_add_test(NAME cores.unusual_vectors LABEL cores FIRMWARE unusual_vectors
    ARGS --expect-exit 70 --expect "parity or ECC error")

# Without an alarm a board runs the policies that need none, and is refused the others.
duet_add_image(no_alarm WORLD secure BOARD "${here}/boards/no-alarm" SOURCES ../worlds/tee.c)
target_link_libraries(no_alarm PRIVATE check)
duet_add_test(NAME cores.no_alarm LABEL cores FIRMWARE no_alarm GUEST worlds_puppet)

duet_add_image(needs_alarm WORLD secure BOARD "${here}/boards/no-alarm" SOURCES needs_alarm.c)
set_target_properties(needs_alarm PROPERTIES EXCLUDE_FROM_ALL ON)
add_test(NAME cores.needs_alarm
    COMMAND "${CMAKE_COMMAND}" --build "${CMAKE_BINARY_DIR}" --target needs_alarm)
set_tests_properties(cores.needs_alarm PROPERTIES LABELS cores
    PASS_REGULAR_EXPRESSION "policies need an alarm, and the board defines no DUET_IRQ_ALARM")
