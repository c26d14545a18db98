# SPDX-License-Identifier: Apache-2.0
#
# Duet is compiled once for each combination of board, world, registers and settings that an image
# asks for. Each is a static library, so an image holds only the parts that it uses. Nothing in this
# file is public.

include_guard(GLOBAL)

get_filename_component(_duet_root "${CMAKE_CURRENT_LIST_DIR}/.." ABSOLUTE)
set(DUET_ROOT "${_duet_root}" CACHE INTERNAL "Duet's source tree")
find_file(DUET_PICOLIBC_SPECS picolibc.specs
    PATHS /usr/lib/xtensa-lx106-elf NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# The warnings that Duet's own code is held to.
set(DUET_WARNINGS -Wall -Wextra -Wconversion -Wshadow -Wundef -Werror CACHE INTERNAL "")

# Sets `out` to the folder of a board, given by name or as a path.
function(_duet_find_board out board)
    get_filename_component(own "${board}" ABSOLUTE)
    foreach(folder "${DUET_ROOT}/boards/xtensa/${board}" "${own}")
        if(EXISTS "${folder}/duet_board.h")
            set(${out} "${folder}" PARENT_SCOPE)
            return()
        endif()
    endforeach()
    message(FATAL_ERROR "BOARD ${board}: neither one of Duet's boards nor a folder with a "
        "duet_board.h")
endfunction()

# Sets `out` to the C and assembly files of the given folders.
function(_duet_sources_in out)
    set(patterns)
    foreach(folder IN LISTS ARGN)
        list(APPEND patterns "${folder}/*.c" "${folder}/*.S")
    endforeach()
    file(GLOB files CONFIGURE_DEPENDS ${patterns})
    set(${out} "${files}" PARENT_SCOPE)
endfunction()

# Sets `sources`, `layouts` (the files that describe structs to assembly), `board_includes`,
# `private_includes` and `runs_on` (the emulated board) for a world.
function(_duet_world_sources world board)
    set(src "${DUET_ROOT}/src")
    set(arch "${src}/arch/xtensa")
    set(folders "${arch}" "${src}/kernel" "${src}/kernel/*" "${src}/libc/arith" "${src}/runtime"
        "${board}")
    if(world STREQUAL single)
        list(APPEND folders "${arch}/single" "${board}/secure")
    elseif(world STREQUAL secure)
        list(APPEND folders "${arch}/secure" "${src}/monitor" "${src}/monitor/*" "${src}/schedule"
            "${board}/secure")
    else()
        list(APPEND folders "${src}/guest" "${board}/normal")
    endif()
    _duet_sources_in(files ${folders})

    set(layouts ${files})
    list(FILTER layouts INCLUDE REGEX "/offsets\\.c$")
    list(REMOVE_ITEM files ${layouts})
    if(world STREQUAL normal)
        list(REMOVE_ITEM files "${arch}/power.c")
    else()
        list(REMOVE_ITEM files "${arch}/core_timer.c")
    endif()

    set(DUET_BOARD_SOURCES)
    set(DUET_BOARD_INCLUDES)
    get_filename_component(DUET_BOARD_RUNS_ON "${board}" NAME)
    include("${board}/board.cmake" OPTIONAL)
    set(board_includes "${board}" ${DUET_BOARD_INCLUDES} PARENT_SCOPE)
    set(runs_on "${DUET_BOARD_RUNS_ON}" PARENT_SCOPE)
    include("${src}/rpmsg/sources.cmake")
    list(APPEND files ${DUET_BOARD_SOURCES} ${DUET_RPMSG_SOURCES} ${DUET_RPMSG_OS_SOURCES})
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
        list(APPEND definitions DUET_KERNEL_INTLEVEL=3)
    endif()

    set(known loops mac16 booleans scompare1 threadptr fpu)
    foreach(name IN LISTS registers)
        if(NOT name IN_LIST known)
            list(JOIN known ", " known)
            message(FATAL_ERROR "REGISTERS: unknown name '${name}'; choose from ${known}")
        endif()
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
function(_duet_generate name generated layouts)
    add_library(${name}_layouts OBJECT ${layouts})
    target_link_libraries(${name}_layouts PRIVATE ${name}_private)
    target_compile_options(${name}_layouts PRIVATE -S)
    add_custom_command(OUTPUT "${generated}/offsets.h"
        COMMAND "${CMAKE_COMMAND}" "-DINPUTS=$<TARGET_OBJECTS:${name}_layouts>"
            "-DOUTPUT=${generated}/offsets.h" -P "${DUET_ROOT}/cmake/DuetOffsets.cmake"
        DEPENDS ${name}_layouts "$<TARGET_OBJECTS:${name}_layouts>"
        COMMENT "Generating offsets.h for ${name}" VERBATIM)

    set(includes "$<TARGET_PROPERTY:${name}_public,INTERFACE_INCLUDE_DIRECTORIES>")
    set(definitions "$<TARGET_PROPERTY:${name}_public,INTERFACE_COMPILE_DEFINITIONS>")
    add_custom_command(OUTPUT "${generated}/image.ld"
        COMMAND "${CMAKE_C_COMPILER}" -E -P -undef -x assembler-with-cpp
            "-I$<JOIN:${includes},;-I>" "-D$<JOIN:${definitions},;-D>"
            -MD -MF "${generated}/image.d" -MQ "${generated}/image.ld"
            "${DUET_ROOT}/src/arch/xtensa/image.ld" -o "${generated}/image.ld"
        DEPFILE "${generated}/image.d"
        COMMENT "Generating image.ld for ${name}" COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(${name}_generated DEPENDS "${generated}/offsets.h" "${generated}/image.ld")
endfunction()

# Sets `out` to the library for a variant, creating it if it is new. Beside it stand the targets
# <library>_public (what code needs to use it), <library>_private (to be part of it) and
# <library>_libc (the objects that must be linked whole). `options` are more compiler options.
function(duet_library out world board registers settings options)
    if(NOT CMAKE_C_COMPILER_LOADED OR NOT CMAKE_ASM_COMPILER_LOADED)
        message(FATAL_ERROR "Duet needs C and assembly: write project(<name> C ASM)")
    endif()
    _duet_find_board(board "${board}")
    list(SORT registers)
    list(SORT settings)
    string(MD5 hash "${board}|${registers}|${settings}|${options}")
    string(SUBSTRING "${hash}" 0 8 hash)
    set(name "duet_${world}_${hash}")
    set(${out} "${name}" PARENT_SCOPE)
    if(TARGET ${name})
        return()
    endif()

    _duet_definitions(definitions "${world}" "${registers}" "${settings}")
    _duet_world_sources("${world}" "${board}")
    if("-Os" IN_LIST options)
        # Aligning branch targets, hoisting constants and merging tests buy speed with bytes.
        list(APPEND options -mno-target-align -fno-move-loop-invariants
            --param=logical-op-non-short-circuit=0)
    endif()
    set(generated "${CMAKE_BINARY_DIR}/duet/${name}")
    file(MAKE_DIRECTORY "${generated}")

    add_library(${name}_public INTERFACE)
    target_include_directories(${name}_public INTERFACE "${DUET_ROOT}/include" ${board_includes})
    target_compile_definitions(${name}_public INTERFACE ${definitions})
    target_compile_options(${name}_public INTERFACE
        "--specs=${DUET_PICOLIBC_SPECS}" -g -ffunction-sections -fdata-sections)

    add_library(${name}_private INTERFACE)
    target_link_libraries(${name}_private INTERFACE ${name}_public)
    target_include_directories(${name}_private INTERFACE ${private_includes} "${generated}")
    target_compile_options(${name}_private INTERFACE
        $<$<COMPILE_LANGUAGE:C>:-std=gnu11 -mno-serialize-volatile ${DUET_WARNINGS}>
        -O2 ${options})

    _duet_generate(${name} "${generated}" "${layouts}")
    add_library(${name} STATIC EXCLUDE_FROM_ALL ${sources})
    add_library(${name}_libc OBJECT EXCLUDE_FROM_ALL "${DUET_ROOT}/src/libc/glue.c")
    target_link_libraries(${name} PRIVATE ${name}_private)
    target_link_libraries(${name}_libc PRIVATE ${name}_private)
    add_dependencies(${name} ${name}_generated)
    set_target_properties(${name} PROPERTIES
        DUET_LINKER_SCRIPT "${generated}/image.ld" DUET_BOARD "${runs_on}")
endfunction()
