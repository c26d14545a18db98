# SPDX-License-Identifier: Apache-2.0
#
# Guests of the kinds that people really run. Each meets an S-World that leaves the optional
# registers alone, and one that uses them all.

include_directories("${DUET_ROOT}/src")

duet_add_image(guests_host WORLD secure SOURCES host.c)
duet_add_image(guests_dsp_host WORLD secure SOURCES host.c exercise.S
    REGISTERS loops mac16 booleans scompare1 threadptr fpu)
target_link_libraries(guests_host PRIVATE check)
target_link_libraries(guests_dsp_host PRIVATE check)

duet_add_image(guests_dsp WORLD normal SOURCES dsp.c exercise.S)
duet_add_image(guests_tasks WORLD normal SOURCES tasks.c task.S)

# A guest that links nothing of Duet.
function(add_foreign_guest target)
    set(script "${CMAKE_CURRENT_SOURCE_DIR}/guest.ld")
    add_executable(${target} ${ARGN})
    target_compile_options(${target} PRIVATE -g -ffreestanding)
    target_link_options(${target} PRIVATE -nostdlib "-T${script}"
        -Wl,--no-relax,--no-warn-rwx-segments)
    set_target_properties(${target} PROPERTIES SUFFIX .elf LINK_DEPENDS "${script}")
    duet_add_guest_image(${target})
endfunction()

add_foreign_guest(guests_bare bare/bare.S)
duet_add_test(NAME guests.bare LABEL isolation FIRMWARE test_host GUEST guests_bare
    ARGS --expect "^.N. three ticks on bare metal$")

# The assembler reads opcodes.inc before the compiler's output. It must not pad after a call or a
# return that it sees only as bytes.
foreach(level O2 O0)
    add_foreign_guest(guests_windowed_${level} windowed/main.c windowed/runtime.S)
    target_include_directories(guests_windowed_${level} PRIVATE "${DUET_ROOT}/include")
    target_compile_options(guests_windowed_${level} PRIVATE
        -${level} -mabi=windowed -Wa,--no-target-align
        "$<$<COMPILE_LANGUAGE:C>:-Wa,${CMAKE_CURRENT_SOURCE_DIR}/windowed/opcodes.inc>")
endforeach()

foreach(guest dsp tasks windowed_O2 windowed_O0)
    foreach(host host dsp_host)
        duet_add_test(NAME guests.${guest}.${host} LABEL isolation
            FIRMWARE guests_${host} GUEST guests_${guest})
    endforeach()
endforeach()
