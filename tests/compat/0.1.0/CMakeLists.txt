# SPDX-License-Identifier: Apache-2.0
#
# A product written against Duet 0.1.0. Nothing in this folder changes when Duet does; see
# docs/compatibility.md.

cmake_minimum_required(VERSION 3.25)
find_package(Duet 0.1 REQUIRED)
project(product C ASM)

add_compile_options(-Wall -Wextra -Werror)
include_directories(.)
enable_testing()

set(BOARDS "${CMAKE_CURRENT_SOURCE_DIR}/boards")
set(IMAGES "${CMAKE_CURRENT_SOURCE_DIR}/images")

function(add_run_test name)
    duet_add_test(NAME compat.0.1.0.${name} LABEL compat TIMEOUT 180 ${ARGN})
endfunction()

foreach(part foreign meter names offload single vault)
    add_subdirectory(${part})
endforeach()

add_test(NAME compat.0.1.0.commands
    COMMAND "${DUET_PYTHON}" -B -m unittest --verbose test_commands.py
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(compat.0.1.0.commands PROPERTIES LABELS compat TIMEOUT 900
    ENVIRONMENT "DUET=${DUET_ROOT};PRODUCT=${CMAKE_BINARY_DIR}")
