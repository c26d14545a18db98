# SPDX-License-Identifier: Apache-2.0
#
# Tests of the emulator. The programs use nothing of Duet but a board's core-isa.h, so they check the
# model and not the firmware. docs/xls.md says which program checks what.

set(harness "${CMAKE_CURRENT_SOURCE_DIR}/harness")

function(xls_harness target board)
    add_library(${target} OBJECT harness/start.S harness/harness.c)
    duet_use_core(${target} BOARD ${board})
    target_include_directories(${target} PUBLIC harness "${DUET_ROOT}/boards/xtensa/${board}")
    target_compile_options(${target} PUBLIC
        -O2 -g -ffreestanding -Wall -Wextra -Wconversion -Werror)
    # The programs fix where each instruction lies, so a loop's body may not be aligned for speed.
    target_compile_options(${target} PUBLIC -Wa,--no-warn)
    target_link_options(${target} INTERFACE -nostdlib -Wl,--no-relax "-T${harness}/link.ld")
    set_target_properties(${target} PROPERTIES DUET_BOARD ${board})
endfunction()

function(xls_program_with harness_target target source)
    get_target_property(board ${harness_target} DUET_BOARD)
    add_executable(${target} ${source})
    duet_use_core(${target} BOARD ${board})
    target_link_libraries(${target} PRIVATE ${harness_target})
    set_target_properties(${target} PROPERTIES
        SUFFIX .elf LINK_DEPENDS "${harness}/link.ld" DUET_BOARD ${board})
endfunction()

function(xls_program name)
    xls_program_with(xls_harness xls_${name} ${name}.c)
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

xls_harness(xls_harness xls-virt)
foreach(name world_bits registers locks windows timing debug board random_code shape)
    xls_test(${name})
endforeach()
xls_test(secure_memory --machine-option secure-window=on)

foreach(core dsp lean)
    xls_harness(xls_${core}_harness xls-${core})
    foreach(name shape ${core}_memory)
        xls_program_with(xls_${core}_harness xls_${core}_${name} ${name}.c)
        duet_add_test(NAME cores.${core}.model.${name} LABEL cores FIRMWARE xls_${core}_${name})
    endforeach()
    add_test(NAME cores.${core}.model.gdb COMMAND "${DUET_PYTHON}" -m unittest --verbose test_gdb
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(cores.${core}.model.gdb PROPERTIES LABELS cores FIXTURES_REQUIRED gdb
        ENVIRONMENT "XLS_BOARD=xls-${core};XLS_SHAPE=$<TARGET_FILE:xls_${core}_shape>")
endforeach()

xls_program(readings)
xls_python_test(switches . "XLS_READINGS=set:$<TARGET_FILE:xls_readings>"
    "XLS_LEAN=set:$<TARGET_FILE:xls_lean_shape>" DUET_MODEL=unset:)

xls_program(peer)
xls_program(reports)
xls_python_test(outside .
    "XLS_PEER=set:$<TARGET_FILE:xls_peer>" "XLS_REPORTS=set:$<TARGET_FILE:xls_reports>")

foreach(name build cache debian_source)
    xls_python_test(${name} builder)
endforeach()
