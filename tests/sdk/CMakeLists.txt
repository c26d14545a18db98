# SPDX-License-Identifier: Apache-2.0
#
# Duet as a stranger meets it: installed, unpacked or fetched, and on a board of their own.

duet_add_image(own_secure WORLD secure BOARD board SOURCES board_secure.c)
duet_add_image(own_guest WORLD normal BOARD board SOURCES board_guest.c)
target_link_libraries(own_secure PRIVATE check)
duet_add_test(NAME sdk.own_board LABEL sdk FIRMWARE own_secure GUEST own_guest
    ARGS --expect "tick works")

foreach(name adoption build_errors third_party)
    add_test(NAME sdk.${name} COMMAND "${DUET_PYTHON}" -m unittest --verbose test_${name}.py
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(sdk.${name} PROPERTIES LABELS sdk TIMEOUT 900)
endforeach()
# Long tests start first, so that none is left to run alone at the end.
set_tests_properties(sdk.adoption sdk.build_errors PROPERTIES COST 60)
