# SPDX-License-Identifier: Apache-2.0

foreach(name sizes verdicts)
    add_test(NAME bench.${name} COMMAND "${DUET_PYTHON}" -m unittest --verbose test_${name}.py
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(bench.${name} PROPERTIES LABELS sdk
        ENVIRONMENT "PYTHONPATH=${DUET_ROOT}/tools:${DUET_ROOT}/bench")
endforeach()
