# SPDX-License-Identifier: Apache-2.0
#
# Tests that run on the build machine, under AddressSanitizer and UndefinedBehaviorSanitizer. This
# is a project of its own, since the firmware's compiler cannot build it:
#
#     cmake -G Ninja -S tests/host -B build/host && ninja -C build/host && ctest --test-dir build/host

cmake_minimum_required(VERSION 3.25)

if(NOT DEFINED CMAKE_C_COMPILER)
    find_program(CMAKE_C_COMPILER NAMES clang clang-14 REQUIRED)
endif()
project(duet_host_tests LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
get_filename_component(DUET_ROOT "${CMAKE_CURRENT_SOURCE_DIR}/../.." ABSOLUTE)

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
add_compile_options(-O1 -g -fno-omit-frame-pointer -Wall -Wextra -Wconversion -Werror ${sanitizers})
# This runtime cannot start a position-independent program on kernels with 32 bits of address
# randomisation.
add_link_options(${sanitizers} -no-pie)
include_directories("${DUET_ROOT}/include")

find_library(CMOCKA_LIBRARY cmocka REQUIRED)
enable_testing()

# duet_add_host_test(name LABEL label SOURCES file... [LIBRARIES target...])
#
# Builds the cmocka program `name` and runs it as the test host.<name>.
function(duet_add_host_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "LABEL" "SOURCES;LIBRARIES")
    add_executable(${name} ${arg_SOURCES})
    target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} "${CMOCKA_LIBRARY}")
    add_test(NAME host.${name} COMMAND ${name})
    # LeakSanitizer needs ptrace, which many containers forbid.
    set_tests_properties(host.${name} PROPERTIES
        LABELS "${arg_LABEL}" TIMEOUT 120 ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/*/CMakeLists.txt")
foreach(suite IN LISTS suites)
    get_filename_component(directory "${suite}" DIRECTORY)
    add_subdirectory("${directory}")
endforeach()
