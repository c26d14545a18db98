# SPDX-License-Identifier: Apache-2.0
#
# A product written against Duet 0.2.0, with what that release added. Nothing in this folder changes
# when Duet does; see docs/compatibility.md.

cmake_minimum_required(VERSION 3.25)
find_package(Duet 0.2 REQUIRED)
project(product C ASM)

add_compile_options(-Wall -Wextra -Werror)
include_directories(../0.1.0)
enable_testing()

# The secure images all get the same services, and so share one build of Mbed TLS.
function(add_served_image target world)
    duet_add_image(${target} WORLD ${world} SOURCES ${ARGN})
    duet_use_crypto(${target})
    duet_use_storage(${target})
    duet_use_attestation(${target})
endfunction()

add_subdirectory(device)
add_subdirectory(names)
add_subdirectory(options EXCLUDE_FROM_ALL)

foreach(name commands device)
    add_test(NAME compat.0.2.0.${name}
        COMMAND "${DUET_PYTHON}" -B -m unittest --verbose test_${name}.py
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(compat.0.2.0.${name} PROPERTIES LABELS compat TIMEOUT 900
        ENVIRONMENT "DUET=${DUET_ROOT};PRODUCT=${CMAKE_BINARY_DIR}")
endforeach()
