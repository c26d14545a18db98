# SPDX-License-Identifier: Apache-2.0

include("${DUET_ROOT}/tests/support/Boards.cmake")

set(here "${CMAKE_CURRENT_SOURCE_DIR}")
set(includes rig "${DUET_ROOT}/src/arch/xtensa")
set(DUET_RANDOM_GUESTS 5000 CACHE STRING "Random guests for each secure build on xls-virt")

# A program is built declaring none of the optional registers, all of them, or for size.
set(options_small -Os)
set(registers_none "")
set(registers_all loops mac16 booleans scompare1 threadptr fpu)

# In the order of the cases in test_faults.c: the test's name, then the report.
set(faults
    "service_loads:fault in thread .lender.: load prohibited, cause=28 pc=0x4.* address=0x00010000"
    "service_writes_code:store prohibited, cause=29 pc=0x4.* address=0x40000000"
    "service_runs_data:fetch prohibited, cause=20 pc=0x401"
    "service_makes_an_ssc:fault in thread .lender.: syscall, cause=1 pc=0x4"
    "service_hits_a_break:breakpoint, cause=64 pc=0x4"
    "double_exception:fault in thread .lender.: illegal instruction, cause=0 pc=0x4"
    "handler_loads:load prohibited, cause=28 pc=0x4.* address=0x00010000"
    "handler_overflows:store prohibited, cause=29 pc=0x4.* address=0x400fff"
    "thread_loads:fault in thread .small.: load prohibited"
    "thread_overflows:stack overflow in thread .small."
    "service_overflows:stack overflow in thread .small."
    "lender_has_no_room:stack overflow in thread .small."
    "step_overflows:stack overflow in thread .small.")

# The functions below read `board`, `variant`, `guest`, `models` and what name_suite() sets.

function(add_hostile_guest)
    add_executable(${guest} guest/main.S guest/routines.S guest/windows.S guest/veneer.c)
    target_include_directories(${guest} PRIVATE
        ${includes} "${DUET_ROOT}/include" "${DUET_ROOT}/boards/xtensa/${board}")
    duet_use_core(${guest} BOARD ${board} ABI windowed)
    target_compile_options(${guest} PRIVATE -O2 -mno-target-align)
    target_link_options(${guest} PRIVATE
        -nostdlib "-T${here}/guest/link.ld" -Wl,--no-warn-rwx-segments)
    set_target_properties(${guest} PROPERTIES SUFFIX .elf LINK_DEPENDS "${here}/guest/link.ld")
    duet_add_guest_image(${guest})
endfunction()

function(add_rig)
    duet_library(library secure ${board} "${registers_${variant}}" "" "${options_${variant}}")
    set(rig ${images}_rig_${variant})
    add_library(${rig} OBJECT rig/rig.c rig/expect.c rig/timers.c rig/witnesses.c
        rig/witness_visit.S ../support/check.c)
    target_compile_options(${rig} PRIVATE -O2)
    target_include_directories(${rig} PUBLIC ${includes} ../support)
    target_link_libraries(${rig} PRIVATE ${library}_public)
endfunction()

# Builds test_<name>.c and any further sources, which may name the hostile guest's symbols. Sets
# `program`.
function(add_isolation_program name)
    set(target ${images}_${name}_${variant})
    # Callbacks run in the lender, whose witness expects that C leaves the loop registers alone.
    set_source_files_properties(test_${name}.c ${ARGN} PROPERTIES
        COMPILE_OPTIONS -fno-branch-count-reg)
    duet_add_image(${target} WORLD secure BOARD ${board} REGISTERS ${registers_${variant}}
        OPTIONS ${options_${variant}} SOURCES test_${name}.c ${ARGN})
    target_link_libraries(${target} PRIVATE ${images}_rig_${variant})
    target_link_options(${target} PRIVATE "-Wl,--just-symbols=$<TARGET_FILE:${guest}>")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "$<TARGET_FILE:${guest}>")
    add_dependencies(${target} ${guest})
    set(program ${target} PARENT_SCOPE)
endfunction()

# Further arguments go to duet-run.
function(add_isolation_test name)
    add_isolation_program(${name} attacks.c)
    duet_add_test(NAME ${tests}.${name}.${variant} LABEL ${label}
        FIRMWARE ${program} GUEST ${guest} TIMEOUT 240 ARGS ${ARGN})
    foreach(model IN LISTS models)
        duet_add_test(NAME ${tests}.${name}.${model} LABEL ${label}
            FIRMWARE ${program} GUEST ${guest} TIMEOUT 240 ARGS --model ${model_${model}} ${ARGN})
    endforeach()
endfunction()

# Runs `program` with a list of numbers as its parameters. Further arguments go to duet-run.
function(add_isolation_run name parameters)
    set(command "${DUET_PYTHON}" "${here}/run.py" "$<TARGET_FILE:${program}>" ${parameters}
        --guest ${guest}.img -- --board ${board} ${ARGN})
    add_test(NAME ${tests}.${name}.${variant} COMMAND ${command})
    set_tests_properties(${tests}.${name}.${variant} PROPERTIES LABELS ${label})
    foreach(model IN LISTS models)
        add_test(NAME ${tests}.${name}.${model} COMMAND ${command} --model ${model_${model}})
        set_tests_properties(${tests}.${name}.${model} PROPERTIES LABELS ${label})
    endforeach()
endfunction()

function(add_random_test first_seed count)
    add_isolation_program(random random_program.c random_link.c quick_load.c)
    target_include_directories(${program} PRIVATE "${DUET_ROOT}/src")
    target_link_options(${program} PRIVATE -Wl,--wrap=duet_world_abort)
    math(EXPR seconds "120 + ${count} / 25")
    add_isolation_run(random "${first_seed};${count}"
        --timeout ${seconds} --expect " ${count} guests")
endfunction()

function(add_fault_tests)
    add_isolation_program(faults)
    set(index 0)
    foreach(fault IN LISTS faults)
        string(REGEX MATCH "^([a-z_]+):(.*)" fault "${fault}")
        add_isolation_run(faults.${CMAKE_MATCH_1} ${index}
            --expect-exit 70 --expect "${CMAKE_MATCH_2}" --reject "!|returned")
        math(EXPR index "${index} + 1")
    endforeach()
endfunction()

set(first_seed 1)
foreach(board IN LISTS xls_boards)
    name_suite(isolation ${board})
    if(board STREQUAL xls-virt)
        set(guest hostile)
        set(variants none all small)
        set(random_guests ${DUET_RANDOM_GUESTS})
    else()
        set(guest ${images}_hostile)
        set(variants none)
        set(random_guests 2000)
    endif()
    add_hostile_guest()
    foreach(variant IN LISTS variants)
        set(models "")
        if(variant STREQUAL none)
            models_of(models ${board})
        endif()
        add_rig()
        add_isolation_test(memory --machine-option secure-window=on --expect
            "guest stopped: store prohibited, cause=29 pc=0x6000.* address=0x40100000")
        foreach(name registers privilege debug sweep guard deadlines doorbell stack lifecycle
                buffers timer)
            add_isolation_test(${name})
        endforeach()
        add_fault_tests()
        add_random_test(${first_seed} ${random_guests})
        math(EXPR first_seed "${first_seed} + ${random_guests}")
    endforeach()
endforeach()

# Compiled only so that lint sees it.
add_library(isolation_range_rule OBJECT proof/range_rule.c)
target_include_directories(isolation_range_rule PRIVATE "${DUET_ROOT}/src/monitor")
add_test(NAME isolation.range_proof COMMAND "${DUET_PYTHON}" -B "${here}/proof/prove_range.py")
set_tests_properties(isolation.range_proof PROPERTIES LABELS isolation TIMEOUT 900
    ENVIRONMENT "PYTHONPATH=${DUET_ROOT}/tools")

# `make mutation` takes minutes. This only sees that its edits still fit the source.
add_test(NAME isolation.mutants_apply
    COMMAND "${DUET_PYTHON}" -B "${here}/mutation/mutate.py" --dry-run)
set_tests_properties(isolation.mutants_apply PROPERTIES LABELS isolation)
