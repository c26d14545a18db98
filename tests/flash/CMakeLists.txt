# SPDX-License-Identifier: Apache-2.0
#
# The emulator's flash, fuses and power cuts.

duet_add_image(flash_model WORLD single SOURCES model.c)
target_link_libraries(flash_model PRIVATE check)
duet_add_test(NAME xls.flash LABEL xls FIRMWARE flash_model)

duet_add_image(flash_steps WORLD single SOURCES steps.c)
add_test(NAME xls.retained COMMAND "${DUET_PYTHON}" -B -m unittest --verbose test_retained
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(xls.retained PROPERTIES LABELS xls TIMEOUT 900
    ENVIRONMENT "STEPS=$<TARGET_FILE:flash_steps>")
