# SPDX-License-Identifier: Apache-2.0

function(add_coprocessor_image name world)
    duet_add_image(coprocessors_${name} WORLD ${world} BOARD xls-dsp ${ARGN})
    target_link_libraries(coprocessors_${name} PRIVATE check)
endfunction()

# The arguments after the firmware are those of duet_add_test().
function(add_coprocessor_test name firmware)
    duet_add_test(NAME coprocessors.${name} LABEL cores FIRMWARE coprocessors_${firmware} ${ARGN})
endfunction()

# The emulator's core also runs exclusive loads and stores, of which its core-isa.h says nothing.
set(everything REGISTERS coprocessors tie_state OPTIONS -DXCHAL_HAVE_EXCLUSIVE=1)
set(in_handler ARGS --expect-exit 70 --expect "coprocessor used by an interrupt handler")

foreach(world single secure)
    add_coprocessor_image(${world} ${world} SOURCES threads.c exclusive.c ${everything})
    add_coprocessor_test(${world} ${world})
    add_coprocessor_image(${world}_handler ${world} SOURCES handler.c ${everything})
    add_coprocessor_test(${world}_handler ${world}_handler ${in_handler})
endforeach()

add_coprocessor_image(host secure SOURCES host.c ${everything})
foreach(abi call0 windowed)
    add_coprocessor_image(${abi} normal SOURCES threads.c REGISTERS coprocessors ABI ${abi})
    add_coprocessor_test(${abi} host GUEST coprocessors_${abi})
endforeach()
add_coprocessor_image(guest_handler normal SOURCES handler.c REGISTERS coprocessors)
add_coprocessor_test(guest_handler host GUEST coprocessors_guest_handler ${in_handler})

# These guests declare nothing, and write CPENABLE themselves.
add_coprocessor_image(worlds normal SOURCES worlds.c)
add_coprocessor_test(worlds host GUEST coprocessors_worlds)

add_coprocessor_image(newcomer normal SOURCES newcomer.c)
add_coprocessor_image(wipe secure SOURCES wipe.c ${everything})
add_coprocessor_image(wipe_undeclared secure SOURCES wipe.c)
foreach(name wipe wipe_undeclared)
    add_coprocessor_test(${name} ${name} GUEST coprocessors_newcomer)
endforeach()

add_test(NAME coprocessors.tools COMMAND "${DUET_PYTHON}" -B -m unittest --verbose test_tools.py
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(coprocessors.tools PROPERTIES LABELS cores TIMEOUT 300
    ENVIRONMENT "PYTHONPATH=${DUET_ROOT}/tools:${DUET_ROOT}/tests/tools")
