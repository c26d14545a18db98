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

# A program that links nothing of Duet, by a script of this folder.
function(add_foreign_program target abi script)
    set(script "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
    add_executable(${target} ${ARGN})
    duet_use_core(${target} ABI ${abi})
    target_compile_options(${target} PRIVATE -g -ffreestanding)
    target_link_options(${target} PRIVATE -nostdlib "-L${CMAKE_CURRENT_SOURCE_DIR}/plain"
        "-T${script}" -Wl,--no-warn-rwx-segments)
    set_target_properties(${target} PROPERTIES SUFFIX .elf LINK_DEPENDS "${script}")
endfunction()

function(add_foreign_guest target)
    add_foreign_program(${target} ${ARGN})
    duet_add_guest_image(${target})
endfunction()

add_foreign_guest(guests_bare call0 guest.ld bare/bare.S)
duet_add_test(NAME guests.bare LABEL isolation FIRMWARE test_host GUEST guests_bare
    ARGS --expect "^.N. three ticks on bare metal$")

foreach(level O2 O0)
    add_foreign_guest(guests_windowed_${level} windowed guest.ld
        windowed/main.c windowed/runtime.S windowed/window_vectors.S)
    target_include_directories(guests_windowed_${level} PRIVATE "${DUET_ROOT}/include")
    target_compile_options(guests_windowed_${level} PRIVATE -${level})
endforeach()

# A kernel for a plain core. The same objects run alone and, relinked, as a guest.
duet_add_image(guests_plain_host WORLD secure SOURCES plain_host.c)
target_link_libraries(guests_plain_host PRIVATE check)
set(vectors_windowed windowed/window_vectors.S)
foreach(abi call0 windowed)
    set(objects guests_plain_${abi}_objects)
    add_library(${objects} OBJECT plain/main.c plain/kernel.c plain/port.S ${vectors_${abi}})
    duet_use_core(${objects} ABI ${abi} REGISTERS loops)
    target_compile_options(${objects} PRIVATE -O2 -g -ffreestanding)
    add_foreign_guest(guests_plain_${abi} ${abi} plain/guest.ld $<TARGET_OBJECTS:${objects}>)
    duet_add_test(NAME guests.plain.${abi} LABEL isolation FIRMWARE guests_plain_host
        GUEST guests_plain_${abi} ARGS --expect "^.N. plain kernel passed$")
endforeach()
# Secure Mode has register windows only in N-World.
add_foreign_program(guests_plain_alone call0 plain/alone.ld
    $<TARGET_OBJECTS:guests_plain_call0_objects>)
duet_add_test(NAME guests.plain.alone LABEL isolation FIRMWARE guests_plain_alone
    ARGS --expect "plain kernel passed$")

foreach(guest dsp tasks windowed_O2 windowed_O0)
    foreach(host host dsp_host)
        duet_add_test(NAME guests.${guest}.${host} LABEL isolation
            FIRMWARE guests_${host} GUEST guests_${guest})
    endforeach()
endforeach()
