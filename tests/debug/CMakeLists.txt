# SPDX-License-Identifier: Apache-2.0
#
# Images that make mistakes, and one CTest test for each test_*.py that looks at what is said.

duet_add_image(debug_single WORLD single SOURCES single.c mistakes.c)
duet_add_image(debug_secure WORLD secure SOURCES secure.c mistakes.c)
duet_add_image(debug_guest WORLD normal SOURCES guest.c mistakes.c)
duet_add_image(debug_windowed WORLD normal ABI windowed SOURCES guest.c mistakes.c)
duet_add_image(debug_quiet WORLD secure SOURCES secure.c mistakes.c SETTINGS DUET_REPORTS=0)
foreach(board de212 dc233c lx106)
    duet_add_image(debug_${board} WORLD single BOARD ${board} SOURCES stock.c)
endforeach()

# As a user who steps through code would build them.
duet_add_image(debug_secure_O0 WORLD secure SOURCES secure.c mistakes.c)
duet_add_image(debug_guest_O0 WORLD normal SOURCES guest.c mistakes.c)
target_compile_options(debug_secure_O0 PRIVATE -O0)
target_compile_options(debug_guest_O0 PRIVATE -O0)

file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
foreach(module IN LISTS modules)
    string(REGEX REPLACE "^test_(.*)\\.py$" "\\1" name "${module}")
    add_test(NAME "debug.${name}"
        COMMAND "${DUET_PYTHON}" -m unittest --verbose "${module}"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties("debug.${name}" PROPERTIES LABELS debug TIMEOUT 1200 ENVIRONMENT
        "PYTHONPATH=${DUET_ROOT}/tools:${DUET_ROOT}/tests/tools;IMAGES=${CMAKE_CURRENT_BINARY_DIR}")
endforeach()

# GDB's first build takes minutes on every core, so it is a step of its own.
add_test(NAME debug.gdb_builds
    COMMAND "${DUET_PYTHON}" -c "from duet_tools.setup import gdb; gdb.provide()"
    WORKING_DIRECTORY "${DUET_ROOT}/tools")
set_tests_properties(debug.gdb_builds PROPERTIES
    LABELS debug TIMEOUT 3600 RUN_SERIAL ON FIXTURES_SETUP gdb)
set_tests_properties(debug.gdb debug.building PROPERTIES FIXTURES_REQUIRED gdb)
