# SPDX-License-Identifier: Apache-2.0

cmake_minimum_required(VERSION 3.25)

include(cmake/DuetConfig.cmake)
set(Duet_DIR "${CMAKE_CURRENT_SOURCE_DIR}/cmake" CACHE PATH "Duet's package" FORCE)

# That is all that an application needs.
if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    return()
endif()

project(Duet LANGUAGES C ASM)

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options("$<$<COMPILE_LANGUAGE:C>:-std=gnu11;-Wall;-Wextra;-Wconversion;-Werror>")
enable_testing()

# Adds each folder that matches the pattern, except those with a place of their own below.
function(add_folders pattern)
    file(GLOB parts CONFIGURE_DEPENDS "${pattern}/CMakeLists.txt")
    list(TRANSFORM parts REPLACE "/CMakeLists\\.txt$" "")
    list(FILTER parts EXCLUDE REGEX "/tests/(host|support)$")
    foreach(part IN LISTS parts)
        add_subdirectory("${part}")
    endforeach()
endfunction()

add_folders("examples/*")

# The rest uses more cores and ABIs, whose libraries take minutes to build, so a first `make run`
# stops here. The choice does not stick: CMake run by hand configures everything.
set(DUET_EXAMPLES_ONLY "$ENV{DUET_EXAMPLES_ONLY}" CACHE INTERNAL "")
if(DUET_EXAMPLES_ONLY)
    return()
endif()

add_subdirectory(tests/support)
add_folders("tests/*")
# A shared target belongs to the first folder that asks for it, and `all` leaves out the bench's.
add_folders(bench)

# The host tests need another compiler, so they are a project of their own.
include(ExternalProject)
set(mbedtls "${DUET_MBEDTLS}")
if(IS_DIRECTORY "${CMAKE_SOURCE_DIR}/${mbedtls}")
    get_filename_component(mbedtls "${mbedtls}" ABSOLUTE)
endif()
ExternalProject_Add(host_tests
    SOURCE_DIR "${CMAKE_CURRENT_SOURCE_DIR}/tests/host"
    BINARY_DIR "${CMAKE_CURRENT_BINARY_DIR}/host"
    CMAKE_ARGS --log-level=NOTICE "-DDUET_MBEDTLS=${mbedtls}"
    BUILD_ALWAYS ON
    INSTALL_COMMAND "")
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/host_tests.cmake" "subdirs(host)\n")
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES
    "${CMAKE_CURRENT_BINARY_DIR}/host_tests.cmake")
