# SPDX-License-Identifier: Apache-2.0
#
# The manual against the product: one CTest test for each test_*.py.

file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
foreach(module IN LISTS modules)
    string(REGEX REPLACE "^test_(.*)\\.py$" "\\1" name "${module}")
    add_test(NAME "manual.${name}"
        COMMAND "${DUET_PYTHON}" -B -m unittest --verbose "${module}"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties("manual.${name}" PROPERTIES LABELS manual TIMEOUT 600 ENVIRONMENT
        "PYTHONPATH=${DUET_ROOT}/tools:${DUET_ROOT}/tests/tools;BUILD=${CMAKE_BINARY_DIR}")
endforeach()
set_tests_properties(manual.sessions PROPERTIES FIXTURES_REQUIRED gdb)
