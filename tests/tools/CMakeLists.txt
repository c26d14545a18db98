# SPDX-License-Identifier: Apache-2.0
#
# Tests of the host tools: one CTest test for each test_*.py.

file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
foreach(module IN LISTS modules)
    string(REGEX REPLACE "^test_(.*)\\.py$" "\\1" name "${module}")
    add_test(NAME "tools.${name}"
        COMMAND "${DUET_PYTHON}" -m unittest --verbose "${module}"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties("tools.${name}" PROPERTIES
        LABELS sdk
        TIMEOUT 300
        ENVIRONMENT_MODIFICATION "PYTHONPATH=set:${CMAKE_CURRENT_SOURCE_DIR}/../../tools")
endforeach()
