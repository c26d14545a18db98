# SPDX-License-Identifier: Apache-2.0

duet_add_image(trace_on WORLD secure SETTINGS DUET_TRACE_EVENTS=128 DUET_TRACE_WHEN_IDLE=1
    SOURCES secure.c)
duet_add_image(trace_off WORLD secure SOURCES secure.c)
duet_add_image(trace_guest WORLD normal SOURCES guest.c)

add_test(NAME trace COMMAND "${DUET_PYTHON}" -m unittest --verbose test_trace.py
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(trace PROPERTIES LABELS worlds TIMEOUT 300
    ENVIRONMENT "IMAGES=${CMAKE_CURRENT_BINARY_DIR};PYTHONPATH=${DUET_ROOT}/tools")
