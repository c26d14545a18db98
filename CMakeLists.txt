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

file(GLOB parts CONFIGURE_DEPENDS examples/*/CMakeLists.txt tests/*/CMakeLists.txt)
# A shared target belongs to the first folder that asks for it, and `all` leaves out the bench's.
file(GLOB last CONFIGURE_DEPENDS bench/CMakeLists.txt)
list(APPEND parts ${last})
list(TRANSFORM parts REPLACE "/CMakeLists\\.txt$" "")
list(FILTER parts EXCLUDE REGEX "/tests/(host|support)$")
foreach(part tests/support ${parts})
    add_subdirectory("${part}")
endforeach()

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
