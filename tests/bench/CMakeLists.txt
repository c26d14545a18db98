# SPDX-License-Identifier: Apache-2.0

add_test(NAME bench.verdicts COMMAND "${DUET_PYTHON}" -m unittest --verbose test_verdicts.py
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(bench.verdicts PROPERTIES LABELS sdk
    ENVIRONMENT "PYTHONPATH=${DUET_ROOT}/tools:${DUET_ROOT}/bench")
