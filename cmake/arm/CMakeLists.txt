# SPDX-License-Identifier: Apache-2.0
#
# Builds the images that the file IMAGES lists, for the Arm board BOARD. See ../DuetArm.cmake.

cmake_minimum_required(VERSION 3.25)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
set(board "${root}/boards/arm/${BOARD}")
set(common "${root}/boards/arm/common")
include("${board}/board.cmake")

find_program(CMAKE_C_COMPILER "${BOARD_TRIPLE}-gcc")
if(NOT CMAKE_C_COMPILER)
    message(FATAL_ERROR "${BOARD} needs ${BOARD_TRIPLE}-gcc, from Debian's gcc-${BOARD_TRIPLE}")
endif()
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(duet_arm C ASM)

set(CMAKE_EXECUTABLE_SUFFIX_C .elf)
add_compile_options(-std=c11 -g $<$<CONFIG:>:-O2>)
# Only Duet's own tree is held to Duet's warnings.
if(IN_DUETS_TREE)
    add_compile_options(-Wall -Wextra -Wconversion -Werror)
endif()
include("${root}/src/rpmsg/sources.cmake")

# Creates the object library `world`: the board's code for that world, and RPMsg.
function(add_world world)
    list(TRANSFORM BOARD_SOURCES_${world} PREPEND "${board}/")
    string(TOUPPER "DUET_WORLD_${world}" definition)
    set(script "${CMAKE_BINARY_DIR}/${world}.ld")
    add_custom_command(OUTPUT "${script}"
        COMMAND "${CMAKE_C_COMPILER}" -E -P -x c "-D${definition}" "-I${board}"
            "${common}/image.ld.in" -o "${script}"
        DEPENDS "${common}/image.ld.in" "${common}/world.h" "${board}/memory_map.h"
        VERBATIM)

    add_library(${world} OBJECT ${BOARD_SOURCES_${world}} ${DUET_RPMSG_SOURCES} "${script}"
        "${common}/${world}.c" "${common}/link.c" "${common}/print.c" "${common}/runtime.c")
    target_compile_definitions(${world} PUBLIC "${definition}")
    target_compile_options(${world} PRIVATE "SHELL:$<IF:$<CONFIG:MinSizeRel>,-Os,-O2>")
    target_compile_options(${world} PUBLIC ${BOARD_OPTIONS} ${BOARD_OPTIONS_${world}}
        -ffreestanding -ffunction-sections -fdata-sections)
    target_include_directories(${world} PUBLIC "${root}/include" "${common}/include" "${common}"
        "${board}" "${root}/src/rpmsg/port/${BOARD_RPMSG_PORT}")
    target_link_options(${world} PUBLIC ${BOARD_OPTIONS} -nostdlib -static "-T${script}"
        -Wl,--gc-sections,--build-id=none,--fatal-warnings)
    target_link_libraries(${world} PUBLIC gcc)
    set_property(TARGET ${world} PROPERTY INTERFACE_LINK_DEPENDS "${script}")
endfunction()

function(add_image name world for_linux sources includes definitions)
    add_executable(${name} ${sources})
    target_include_directories(${name} PRIVATE ${includes} "${board}")
    target_compile_definitions(${name} PRIVATE ${definitions})
    if(world STREQUAL "linux")
        target_compile_definitions(${name} PRIVATE _GNU_SOURCE)
        target_link_options(${name} PRIVATE -static)
        return()
    endif()
    target_link_libraries(${name} PRIVATE ${world})
    if(world STREQUAL "secure" AND for_linux)
        target_sources(${name} PRIVATE "${board}/${BOARD_SOURCE_FOR_LINUX}")
    elseif(world STREQUAL "secure" AND DEFINED BOARD_SOURCE_FOR_BARE_METAL)
        target_sources(${name} PRIVATE "${board}/${BOARD_SOURCE_FOR_BARE_METAL}")
    endif()
endfunction()

add_world(secure)
add_world(normal)
include("${IMAGES}")

# The runner builds its own init. This one is for the compiler's warnings and for lint.
if(DEFINED BOARD_SOURCE_FOR_LINUX)
    add_library(linux_init OBJECT "${root}/linux/init.c")
    target_compile_definitions(linux_init PRIVATE _GNU_SOURCE)
endif()
