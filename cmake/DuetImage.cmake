# SPDX-License-Identifier: Apache-2.0
#
# duet_add_image(target WORLD single|secure|normal SOURCES file...
#                [BOARD name|folder] [REGISTERS name...] [SETTINGS NAME=VALUE...]
#                [OPTIONS compiler-option...] [ABI call0|windowed])
#
# Builds <target>.elf, and for a guest also <target>.img.
#
# BOARD      One of Duet's, by default xls-virt, or the folder of your own.
# REGISTERS  The optional registers that the image's code and its compiler may use: loops, mac16,
#            booleans, scompare1, threadptr, fpu, coprocessors, tie_state. Each thread keeps its
#            own, and in S-World they are kept from the guest.
# SETTINGS   Values for <duet/config.h>.
# OPTIONS    For the application and for Duet, after all other options.
# ABI        The calling convention, by default call0. Only a guest may be windowed.

include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/DuetOutputs.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DuetTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DuetTest.cmake")

option(DUET_TRACE "Trace the events of secure images, and have run-<name> draw them" OFF)

# Makes <target>.img beside the ELF file of a guest, which need not be built with Duet.
function(duet_add_guest_image target)
    _duet_after_link(${target} duet-image image
        "$<TARGET_FILE:${target}>" "$<TARGET_FILE_DIR:${target}>/${target}.img")
    _duet_made_by_link(${target} ${target}.img)
endfunction()

function(duet_add_image target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "WORLD;BOARD;ABI"
        "SOURCES;REGISTERS;SETTINGS;OPTIONS")
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "duet_add_image: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    endif()
    if(NOT arg_WORLD MATCHES "^(single|secure|normal)$")
        message(FATAL_ERROR "duet_add_image: WORLD must be single, secure or normal")
    endif()
    if(NOT DEFINED arg_SOURCES)
        message(FATAL_ERROR "duet_add_image: SOURCES is required")
    endif()
    _duet_complete_core_arguments(duet_add_image)
    if(arg_ABI STREQUAL windowed AND NOT arg_WORLD STREQUAL normal)
        message(FATAL_ERROR "duet_add_image: only a guest (WORLD normal) may have the windowed ABI")
    endif()

    if(DUET_TRACE AND arg_WORLD STREQUAL secure AND NOT arg_SETTINGS MATCHES "DUET_TRACE_EVENTS=")
        list(APPEND arg_SETTINGS DUET_TRACE_EVENTS=8192 DUET_TRACE_WHEN_IDLE=1)
    endif()
    if(arg_WORLD STREQUAL secure AND arg_SETTINGS MATCHES "DUET_TRACE_EVENTS=[1-9]")
        set(tracer "${DUET_ROOT}/src/trace/trace.c" "${DUET_ROOT}/src/trace/service.S")
        set_source_files_properties(${tracer} PROPERTIES
            COMPILE_OPTIONS "$<$<COMPILE_LANGUAGE:C>:-std=gnu11;${DUET_WARNINGS}>;-fno-lto")
        list(APPEND arg_SOURCES ${tracer})
    endif()

    duet_library(library "${arg_WORLD}" "${arg_BOARD}" "${arg_REGISTERS}" "${arg_SETTINGS}"
        "${arg_OPTIONS}" ${arg_ABI})
    get_target_property(script ${library} DUET_LINKER_SCRIPT)
    get_target_property(board ${library} DUET_BOARD)
    get_target_property(board_headers ${library} DUET_BOARD_HEADERS)
    get_target_property(core ${library} DUET_CORE)

    add_executable(${target} ${arg_SOURCES})
    set_property(GLOBAL APPEND PROPERTY DUET_IMAGES ${target})
    add_dependencies(${target} ${library})
    _duet_apply_defaults(${target})
    target_compile_options(${target} PRIVATE ${arg_OPTIONS})
    # Duet comes before the user's libraries too, since it may need main() from one of them. The
    # property leaves the user free to call target_link_libraries() with or without keywords.
    set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES
        ${library}_public "$<TARGET_FILE:${library}>")
    target_link_options(${target} PRIVATE -nostdlib "-T${script}" "-L$<TARGET_FILE_DIR:${library}>"
        ${DUET_CODE_OPTIONS} -Wl,--gc-sections -Wl,--no-warn-rwx-segments
        -Wl,--undefined=duet_reset)
    if(NOT arg_WORLD STREQUAL normal)
        target_link_options(${target} PRIVATE
            -Wl,--undefined=duet_vector_user,--undefined=duet_vector_level2
            -Wl,--undefined=duet_vector_level4)
    endif()
    set_target_properties(${target} PROPERTIES SUFFIX .elf
        LINK_DEPENDS "${script};$<TARGET_FILE:${library}>"
        DUET_BOARD "${board}" DUET_WORLD "${arg_WORLD}" DUET_LIBRARY "${library}"
        DUET_BOARD_HEADERS "${board_headers}" DUET_REGISTERS "${arg_REGISTERS}" DUET_ABI ${arg_ABI})

    _duet_after_link(${target} duet-check-layout check "$<TARGET_FILE:${target}>")
    # The check keeps S-World's registers from the guest. In the other worlds it is needed only
    # with a compiler that cannot be kept from the registers which threads do not switch.
    get_target_property(plugin ${core} DUET_PLUGIN)
    if(arg_WORLD STREQUAL secure OR NOT plugin)
        _duet_register_check_options(declared ${core} ${arg_WORLD} "${arg_REGISTERS}")
        _duet_after_link(${target} duet-check-registers check
            ${declared} "$<TARGET_FILE:${target}>")
    endif()
    _duet_check_image(${target})
    if(arg_WORLD STREQUAL normal)
        duet_add_guest_image(${target})
    endif()
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/DuetCrypto.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DuetStorage.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DuetRemoteproc.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DuetProbe.cmake")
