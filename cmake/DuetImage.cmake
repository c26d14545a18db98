# SPDX-License-Identifier: Apache-2.0
#
# duet_add_image(target WORLD single|secure|normal SOURCES file...
#                [BOARD name|folder] [REGISTERS name...] [SETTINGS NAME=VALUE...]
#                [OPTIONS compiler-option...])
#
# Builds <target>.elf, and for a guest also <target>.img.
#
# BOARD      One of Duet's, by default xls-virt, or the folder of your own.
# REGISTERS  The optional registers that the image's code uses: loops, mac16, booleans, scompare1,
#            threadptr, fpu. Each thread keeps its own, and in S-World they are kept from the guest.
# SETTINGS   Values for <duet/config.h>.
# OPTIONS    For the application and for Duet, after the default -O2.

include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/DuetLibrary.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DuetTest.cmake")

option(DUET_TRACE "Trace the events of secure images, and have run-<name> draw them" OFF)

# Makes <target>.img beside the ELF file of a guest, which need not be built with Duet.
function(duet_add_guest_image target)
    set(image "$<TARGET_FILE_DIR:${target}>/${target}.img")
    add_custom_command(TARGET ${target} POST_BUILD
        COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-image" "$<TARGET_FILE:${target}>"
            "${image}"
        VERBATIM)
endfunction()

function(duet_add_image target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "WORLD;BOARD" "SOURCES;REGISTERS;SETTINGS;OPTIONS")
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "duet_add_image: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    endif()
    if(NOT arg_WORLD MATCHES "^(single|secure|normal)$")
        message(FATAL_ERROR "duet_add_image: WORLD must be single, secure or normal")
    endif()
    if(NOT DEFINED arg_SOURCES)
        message(FATAL_ERROR "duet_add_image: SOURCES is required")
    endif()
    if(NOT DEFINED arg_BOARD)
        set(arg_BOARD xls-virt)
    endif()

    if(DUET_TRACE AND arg_WORLD STREQUAL secure AND NOT arg_SETTINGS MATCHES "DUET_TRACE_EVENTS=")
        list(APPEND arg_SETTINGS DUET_TRACE_EVENTS=8192 DUET_TRACE_WHEN_IDLE=1)
    endif()
    if(arg_WORLD STREQUAL secure AND arg_SETTINGS MATCHES "DUET_TRACE_EVENTS=[1-9]")
        list(APPEND arg_SOURCES "${DUET_ROOT}/src/trace/trace.c" "${DUET_ROOT}/src/trace/service.S")
    endif()

    duet_library(library "${arg_WORLD}" "${arg_BOARD}" "${arg_REGISTERS}" "${arg_SETTINGS}"
        "${arg_OPTIONS}")
    get_target_property(script ${library} DUET_LINKER_SCRIPT)
    get_target_property(board ${library} DUET_BOARD)

    add_executable(${target} ${arg_SOURCES} "$<TARGET_OBJECTS:${library}_libc>")
    add_dependencies(${target} ${library})
    target_compile_options(${target} PRIVATE -O2 ${arg_OPTIONS})
    # Duet, the C library and libgcc all call one another. Duet's definitions go first.
    target_link_libraries(${target} PRIVATE ${library}_public
        -Wl,--start-group "$<TARGET_FILE:${library}>" -lm -lc -lgcc -Wl,--end-group)
    target_link_options(${target} PRIVATE "--specs=${DUET_PICOLIBC_SPECS}" -nostdlib "-T${script}"
        -Wl,--gc-sections -Wl,--no-warn-rwx-segments -Wl,--undefined=duet_reset)
    if(NOT arg_WORLD STREQUAL normal)
        target_link_options(${target} PRIVATE
            -Wl,--undefined=duet_vector_user,--undefined=duet_vector_level2
            -Wl,--undefined=duet_vector_level4)
    endif()
    set_target_properties(${target} PROPERTIES SUFFIX .elf
        LINK_DEPENDS "${script};$<TARGET_FILE:${library}>"
        DUET_BOARD "${board}" DUET_WORLD "${arg_WORLD}" DUET_LIBRARY "${library}")

    if(arg_WORLD STREQUAL normal)
        duet_add_guest_image(${target})
    elseif(arg_WORLD STREQUAL secure)
        list(JOIN arg_REGISTERS "," declared)
        add_custom_command(TARGET ${target} POST_BUILD
            COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-check-registers"
                "--declared=${declared}" "$<TARGET_FILE:${target}>"
            VERBATIM)
    endif()
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/DuetCrypto.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DuetStorage.cmake")
