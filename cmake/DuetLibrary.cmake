# SPDX-License-Identifier: Apache-2.0
#
# Duet is compiled once for each combination of board, world, registers and settings that an image
# asks for. Each is a static library, so an image holds only the parts that it uses. Nothing in this
# file is public.

include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/DuetToolchain.cmake")

# Duet's code is held to its warnings in its own tree. In an application's build it is silent,
# whatever warnings the application turns on.
if(CMAKE_SOURCE_DIR STREQUAL DUET_ROOT)
    set(DUET_WARNINGS -Wall -Wextra -Wconversion -Wshadow -Wundef -Werror CACHE INTERNAL "")
    set(DUET_HEADER_KIND "" CACHE INTERNAL "")
else()
    set(DUET_WARNINGS -w CACHE INTERNAL "")
    set(DUET_HEADER_KIND SYSTEM CACHE INTERNAL "")
endif()

# For all code in an image. The link finds thread-local variables by their sections.
set(DUET_CODE_OPTIONS -g -ffunction-sections -fdata-sections CACHE INTERNAL "")

# Sets `out` to the C and assembly files of the given folders.
function(_duet_sources_in out)
    set(patterns)
    foreach(folder IN LISTS ARGN)
        list(APPEND patterns "${folder}/*.c" "${folder}/*.S")
    endforeach()
    file(GLOB files CONFIGURE_DEPENDS ${patterns})
    set(${out} "${files}" PARENT_SCOPE)
endfunction()

# Sets `board_sources`, `board_includes`, `board_drivers` (a folder whose drivers it shares) and
# `runs_on` (the emulated board) from a board's folder.
function(_duet_read_board board)
    set(DUET_BOARD_SOURCES)
    set(DUET_BOARD_INCLUDES)
    set(DUET_BOARD_DRIVERS)
    get_filename_component(DUET_BOARD_RUNS_ON "${board}" NAME)
    include("${board}/board.cmake" OPTIONAL)
    list(TRANSFORM DUET_BOARD_INCLUDES PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/" REGEX "^[^/]")
    set(board_sources "${DUET_BOARD_SOURCES}" PARENT_SCOPE)
    list(TRANSFORM DUET_BOARD_DRIVERS PREPEND "${board}/" REGEX "^[^/]")
    set(board_drivers "${DUET_BOARD_DRIVERS}" PARENT_SCOPE)
    set(board_includes "${board}" ${DUET_BOARD_INCLUDES} ${DUET_BOARD_DRIVERS} PARENT_SCOPE)
    set(runs_on "${DUET_BOARD_RUNS_ON}" PARENT_SCOPE)
endfunction()

# Sets `sources`, `layouts` (the files that describe structs to assembly) and `private_includes` for
# a world. Reads `board_sources`.
function(_duet_world_sources world board abi)
    set(src "${DUET_ROOT}/src")
    set(arch "${src}/arch/xtensa")
    set(folders "${arch}" "${src}/kernel" "${src}/kernel/*" "${src}/kernel/*/*" "${src}/runtime"
        "${src}/runtime/*" "${board}")
    if(world STREQUAL single)
        list(APPEND folders "${arch}/single" "${board}/secure")
    elseif(world STREQUAL secure)
        list(APPEND folders "${arch}/secure" "${src}/monitor" "${src}/monitor/*" "${src}/schedule"
            "${src}/services/long/secure" "${board}/secure")
    else()
        list(APPEND folders "${src}/guest" "${board}/normal")
    endif()
    foreach(drivers IN LISTS board_drivers)
        string(REPLACE "single" "secure" side "${world}")
        list(APPEND folders "${drivers}" "${drivers}/${side}")
    endforeach()
    _duet_sources_in(files ${folders})

    if(abi STREQUAL windowed)
        file(GLOB call0_port "${arch}/*.S" "${src}/guest/*.S")
        list(REMOVE_ITEM call0_port "${arch}/reset.S" "${arch}/coprocessor_switch.S")
        list(REMOVE_ITEM files ${call0_port})
        _duet_sources_in(windowed_port "${src}/guest/windowed")
        list(APPEND files ${windowed_port})
    endif()

    set(layouts ${files})
    list(FILTER layouts INCLUDE REGEX "/offsets\\.c$")
    list(REMOVE_ITEM files ${layouts} "${board}/xtensa-modules.c")
    if(world STREQUAL normal)
        list(REMOVE_ITEM files "${arch}/power.c")
    else()
        list(REMOVE_ITEM files "${arch}/core_timer.c")
    endif()

    include("${src}/rpmsg/sources.cmake")
    list(APPEND files ${board_sources} ${DUET_RPMSG_SOURCES} ${DUET_RPMSG_OS_SOURCES})
    list(REMOVE_DUPLICATES files)
    set(sources "${files}" PARENT_SCOPE)
    set(layouts "${layouts}" PARENT_SCOPE)
    set(private_includes "${src}" "${arch}" ${DUET_RPMSG_INCLUDE_DIRS} PARENT_SCOPE)
endfunction()

# Sets `out` to the macros that describe a variant. Unknown names are an error.
function(_duet_definitions out world registers settings)
    string(TOUPPER "DUET_WORLD_${world}" definitions)
    if(world STREQUAL normal)
        list(APPEND definitions DUET_KERNEL_INTLEVEL=1)
    else()
        list(APPEND definitions DUET_KERNEL_INTLEVEL=XCHAL_EXCM_LEVEL)
    endif()

    foreach(name IN LISTS registers)
        string(TOUPPER "DUET_USES_${name}" definition)
        list(APPEND definitions "${definition}")
    endforeach()

    file(STRINGS "${DUET_ROOT}/include/duet/config.h" known REGEX "^#ifndef DUET_")
    list(TRANSFORM known REPLACE "^#ifndef ([A-Z0-9_]+).*" "\\1")
    foreach(setting IN LISTS settings)
        if(NOT setting MATCHES "^([A-Za-z0-9_]+)=.")
            message(FATAL_ERROR "SETTINGS: '${setting}' is not of the form NAME=VALUE")
        elseif(NOT CMAKE_MATCH_1 IN_LIST known)
            message(FATAL_ERROR "SETTINGS: <duet/config.h> has no setting ${CMAKE_MATCH_1}")
        endif()
    endforeach()
    set(${out} ${definitions} ${settings} PARENT_SCOPE)
endfunction()

# Adds the rules for offsets.h and image.ld of the library `name`, in the folder `generated`.
function(_duet_generate name core generated layouts)
    add_library(${name}_layouts OBJECT ${layouts})
    target_link_libraries(${name}_layouts PRIVATE ${name}_private)
    target_compile_options(${name}_layouts PRIVATE -S)
    add_custom_command(OUTPUT "${generated}/offsets.h"
        COMMAND "${CMAKE_COMMAND}" "-DINPUTS=$<TARGET_OBJECTS:${name}_layouts>"
            "-DOUTPUT=${generated}/offsets.h" -P "${DUET_ROOT}/cmake/DuetOffsets.cmake"
        DEPENDS ${name}_layouts "$<TARGET_OBJECTS:${name}_layouts>"
        COMMENT "Generating offsets.h for ${name}" VERBATIM)

    set(includes "$<TARGET_PROPERTY:${name}_headers,INTERFACE_INCLUDE_DIRECTORIES>")
    set(definitions "$<TARGET_PROPERTY:${name}_headers,INTERFACE_COMPILE_DEFINITIONS>")
    add_custom_command(OUTPUT "${generated}/image.ld"
        COMMAND "${CMAKE_C_COMPILER}" -E -P -undef -x assembler-with-cpp
            "-I$<JOIN:${includes},;-I>" "-D$<JOIN:${definitions},;-D>"
            "-DDUET_LIBRARIES=-l${name} $<JOIN:$<TARGET_PROPERTY:${core},DUET_LIBRARIES>, >"
            -MD -MF "${generated}/image.d" -MQ "${generated}/image.ld"
            "${DUET_ROOT}/src/arch/xtensa/image.ld" -o "${generated}/image.ld"
        DEPFILE "${generated}/image.d"
        COMMENT "Generating image.ld for ${name}" COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(${name}_generated DEPENDS "${generated}/offsets.h" "${generated}/image.ld")
endfunction()

# The sources of a user's own board get the user's warnings, and not Duet's.
function(_duet_add_sources name sources)
    set(users)
    foreach(source IN LISTS sources)
        cmake_path(IS_PREFIX DUET_ROOT "${source}" NORMALIZE is_duets)
        if(NOT is_duets)
            list(APPEND users "${source}")
        endif()
    endforeach()
    set(targets ${name})
    if(users)
        add_library(${name}_board OBJECT EXCLUDE_FROM_ALL ${users})
        set_target_properties(${name}_board PROPERTIES DUET_IS_USERS TRUE)
        list(REMOVE_ITEM sources ${users})
        list(APPEND sources "$<TARGET_OBJECTS:${name}_board>")
        list(APPEND targets ${name}_board)
    endif()
    target_sources(${name} PRIVATE ${sources})
    foreach(target IN LISTS targets)
        target_link_libraries(${target} PRIVATE ${name}_private)
        add_dependencies(${target} ${name}_generated)
    endforeach()
endfunction()

# Sets `out` to the library for a variant, creating it if it is new. `options` are more compiler
# options, and a further argument is the ABI. Beside the library stand these targets:
#
# <library>_headers  Duet's and the board's headers, with the variant's macros and options.
# <library>_public   Those, and the core with the declared registers: to use the library.
# <library>_private  Those, and the core with no optional register: to be part of it.
function(duet_library out world board registers settings options)
    set(abi call0 ${ARGN})
    list(GET abi -1 abi)
    _duet_find_board(board "${board}")
    _duet_complete_registers(registers)
    list(SORT settings)
    string(MD5 hash "${board}|${registers}|${settings}|${options}|${abi}")
    string(SUBSTRING "${hash}" 0 8 hash)
    set(name "duet_${world}_${hash}")
    set(${out} "${name}" PARENT_SCOPE)
    if(TARGET ${name})
        return()
    endif()

    _duet_definitions(definitions "${world}" "${registers}" "${settings}")
    _duet_read_board("${board}")
    _duet_world_sources("${world}" "${board}" ${abi})
    list(JOIN board_includes ":" board_headers)
    _duet_core(core "${board_headers}" "${registers}" ${abi})
    _duet_core(plain_core "${board_headers}" "" ${abi})
    set(generated "${CMAKE_BINARY_DIR}/duet/${name}")
    file(MAKE_DIRECTORY "${generated}")

    add_library(${name}_headers INTERFACE)
    target_include_directories(${name}_headers ${DUET_HEADER_KIND} INTERFACE "${DUET_ROOT}/include")
    target_include_directories(${name}_headers INTERFACE ${board_includes})
    target_compile_definitions(${name}_headers INTERFACE ${definitions})
    target_compile_options(${name}_headers INTERFACE ${DUET_CODE_OPTIONS} ${options})

    add_library(${name}_public INTERFACE)
    target_link_libraries(${name}_public INTERFACE ${name}_headers ${core})

    # Duet's bounds on time and stack hold for optimised code, so no build type makes it less so.
    # Nor is it optimised at link time: its assembly depends on its C.
    set(is_duets "$<NOT:$<BOOL:$<TARGET_PROPERTY:DUET_IS_USERS>>>")
    add_library(${name}_private INTERFACE)
    target_link_libraries(${name}_private INTERFACE ${name}_headers ${plain_core})
    target_include_directories(${name}_private INTERFACE ${private_includes} "${generated}")
    target_compile_options(${name}_private INTERFACE
        $<$<COMPILE_LANGUAGE:C>:-std=gnu11 -mno-serialize-volatile>
        "$<$<AND:$<COMPILE_LANGUAGE:C>,${is_duets}>:${DUET_WARNINGS}>"
        "SHELL:$<IF:$<CONFIG:MinSizeRel>,-Os,-O2>" ${options} -fno-lto)
    # Aligning branch targets, hoisting constants and merging tests buy speed with bytes.
    set(is_small "$<CONFIG:MinSizeRel>")
    if("-Os" IN_LIST options)
        set(is_small 1)
    endif()
    set(smaller -mno-target-align -fno-move-loop-invariants -fno-caller-saves
        --param=logical-op-non-short-circuit=0)
    target_compile_options(${name}_private INTERFACE
        "$<$<AND:${is_small},$<C_COMPILER_ID:GNU>>:${smaller}>")

    _duet_generate(${name} ${core} "${generated}" "${layouts}")
    add_library(${name} STATIC EXCLUDE_FROM_ALL)
    _duet_add_sources(${name} "${sources}")
    set_target_properties(${name} PROPERTIES
        DUET_LINKER_SCRIPT "${generated}/image.ld" DUET_BOARD "${runs_on}" DUET_CORE ${core}
        DUET_BOARD_HEADERS "${board_headers}")
endfunction()
