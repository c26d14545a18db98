# SPDX-License-Identifier: Apache-2.0
#
# Tests of the emulator. The programs use nothing of Duet, so they check the model and not the
# firmware. docs/xls.md says which program checks what.

set(harness "${CMAKE_CURRENT_SOURCE_DIR}/harness")

add_library(xls_harness OBJECT harness/start.S harness/harness.c)
target_include_directories(xls_harness PUBLIC harness)
target_compile_options(xls_harness PUBLIC
    -O2 -g -ffreestanding -Wall -Wextra -Wconversion -Werror)
# The programs fix where each instruction lies, so a loop's body may not be aligned for speed.
target_compile_options(xls_harness PUBLIC -Wa,--no-warn)
target_link_options(xls_harness INTERFACE -nostdlib -Wl,--no-relax "-T${harness}/link.ld")

function(xls_program name)
    add_executable(xls_${name} ${name}.c)
    target_link_libraries(xls_${name} PRIVATE xls_harness)
    set_target_properties(xls_${name} PROPERTIES SUFFIX .elf LINK_DEPENDS "${harness}/link.ld")
endfunction()

function(xls_test name)
    xls_program(${name})
    duet_add_test(NAME xls.${name} LABEL xls FIRMWARE xls_${name} ARGS --seed 1 ${ARGN})
endfunction()

# Runs test_<name>.py. Further arguments are NAME=set:VALUE entries for its environment.
function(xls_python_test name directory)
    add_test(NAME xls.${name}
        COMMAND "${DUET_PYTHON}" -m unittest --verbose test_${name}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/${directory}")
    set(environment "PYTHONPATH=set:${CMAKE_CURRENT_SOURCE_DIR}/../../tools" ${ARGN})
    set_tests_properties(xls.${name} PROPERTIES
        LABELS xls TIMEOUT 900 ENVIRONMENT_MODIFICATION "${environment}")
endfunction()

foreach(name world_bits registers locks windows timing debug board random_code)
    xls_test(${name})
endforeach()
xls_test(secure_memory --machine-option secure-window=on)

xls_program(peer)
xls_program(reports)
xls_python_test(outside .
    "XLS_PEER=set:$<TARGET_FILE:xls_peer>" "XLS_REPORTS=set:$<TARGET_FILE:xls_reports>")

foreach(name build cache debian_source)
    xls_python_test(${name} builder)
endforeach()
