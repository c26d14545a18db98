# SPDX-License-Identifier: Apache-2.0

set(tools "${CMAKE_CURRENT_SOURCE_DIR}/../../tools")
set(support "${CMAKE_CURRENT_SOURCE_DIR}/../tools")
foreach(name opcodes layout command)
    add_test(NAME "registers.${name}"
        COMMAND "${DUET_PYTHON}" -m unittest --verbose "test_${name}.py"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties("registers.${name}" PROPERTIES
        LABELS isolation
        TIMEOUT 300
        ENVIRONMENT "PYTHONPATH=${tools}:${support}")
endforeach()
