# SPDX-License-Identifier: Apache-2.0

set(here "${CMAKE_CURRENT_SOURCE_DIR}")
set(includes rig "${DUET_ROOT}/src/arch/xtensa")

add_executable(hostile guest/main.S guest/routines.S guest/windows.S guest/veneer.c)
target_include_directories(hostile PRIVATE ${includes} "${DUET_ROOT}/include")
duet_use_core(hostile ABI windowed)
target_compile_options(hostile PRIVATE -O2 -mno-target-align)
target_link_options(hostile PRIVATE -nostdlib "-T${here}/guest/link.ld" -Wl,--no-warn-rwx-segments)
set_target_properties(hostile PROPERTIES SUFFIX .elf LINK_DEPENDS "${here}/guest/link.ld")
duet_add_guest_image(hostile)

# Every program is built three times: declaring none of the optional registers, all of them, and for
# size.
set(variants none all small)
set(options_small -Os)
set(registers_none "")
set(registers_all loops mac16 booleans scompare1 threadptr fpu)

foreach(variant IN LISTS variants)
    duet_library(library secure xls-virt "${registers_${variant}}" "" "${options_${variant}}")
    set(rig isolation_rig_${variant})
    add_library(${rig} OBJECT rig/rig.c rig/expect.c rig/timers.c rig/witnesses.c
        rig/witness_visit.S ../support/check.c)
    target_compile_options(${rig} PRIVATE -O2)
    target_include_directories(${rig} PUBLIC ${includes} ../support)
    target_link_libraries(${rig} PRIVATE ${library}_public)
endforeach()

# Builds test_<name>.c and any further sources, which may name the hostile guest's symbols.
function(add_isolation_program name variant)
    set(target isolation_${name}_${variant})
    # Callbacks run in the lender, whose witness expects that C leaves the loop registers alone.
    set_source_files_properties(test_${name}.c ${ARGN} PROPERTIES
        COMPILE_OPTIONS -fno-branch-count-reg)
    duet_add_image(${target} WORLD secure REGISTERS ${registers_${variant}}
        OPTIONS ${options_${variant}} SOURCES test_${name}.c ${ARGN})
    target_link_libraries(${target} PRIVATE isolation_rig_${variant})
    target_link_options(${target} PRIVATE "-Wl,--just-symbols=$<TARGET_FILE:hostile>")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "$<TARGET_FILE:hostile>")
    add_dependencies(${target} hostile)
endfunction()

# Further arguments go to duet-run.
function(add_isolation_test name)
    foreach(variant IN LISTS variants)
        add_isolation_program(${name} ${variant} attacks.c)
        duet_add_test(NAME isolation.${name}.${variant} LABEL isolation
            FIRMWARE isolation_${name}_${variant} GUEST hostile TIMEOUT 240 ARGS ${ARGN})
    endforeach()
endfunction()

add_isolation_test(registers)
add_isolation_test(memory --machine-option secure-window=on --expect
    "guest stopped: store prohibited, cause=29 pc=0x6000.* address=0x40100000")
add_isolation_test(privilege)
add_isolation_test(debug)
add_isolation_test(sweep)
add_isolation_test(guard)
add_isolation_test(deadlines)
add_isolation_test(doorbell)
add_isolation_test(stack)
add_isolation_test(lifecycle)
add_isolation_test(buffers)

# `parameters` is a list of numbers for the program. Further arguments go to duet-run.
function(add_isolation_run name program parameters)
    add_test(NAME isolation.${name}
        COMMAND "${DUET_PYTHON}" "${here}/run.py" "$<TARGET_FILE:isolation_${program}>"
            ${parameters} -- ${ARGN})
    set_tests_properties(isolation.${name} PROPERTIES LABELS isolation)
endfunction()

set(DUET_RANDOM_GUESTS 5000 CACHE STRING "Random guests for each secure build")
set(first_seed 1)
foreach(variant IN LISTS variants)
    add_isolation_program(random ${variant} random_program.c random_link.c quick_load.c)
    target_include_directories(isolation_random_${variant} PRIVATE "${DUET_ROOT}/src")
    target_link_options(isolation_random_${variant} PRIVATE -Wl,--wrap=duet_world_abort)
    math(EXPR seconds "120 + ${DUET_RANDOM_GUESTS} / 25")
    add_isolation_run(random.${variant} random_${variant} "${first_seed};${DUET_RANDOM_GUESTS}"
        --timeout ${seconds} --expect " ${DUET_RANDOM_GUESTS} guests")
    math(EXPR first_seed "${first_seed} + ${DUET_RANDOM_GUESTS}")
endforeach()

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
foreach(variant IN LISTS variants)
    add_isolation_program(faults ${variant})
    set(index 0)
    foreach(fault IN LISTS faults)
        string(REGEX MATCH "^([a-z_]+):(.*)" fault "${fault}")
        add_isolation_run(faults.${CMAKE_MATCH_1}.${variant} faults_${variant} ${index}
            --expect-exit 70 --expect "${CMAKE_MATCH_2}" --reject "!|returned")
        math(EXPR index "${index} + 1")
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
