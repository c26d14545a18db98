# SPDX-License-Identifier: Apache-2.0
#
# Each folder here is a product that was written against the release of that name. It is a CMake
# project of its own, which finds Duet as a user's does. See docs/compatibility.md.

include(ExternalProject)

file(GLOB releases CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
list(TRANSFORM releases REPLACE "/CMakeLists\\.txt$" "")
foreach(release IN LISTS releases)
    ExternalProject_Add(compat-${release}
        SOURCE_DIR "${CMAKE_CURRENT_SOURCE_DIR}/${release}"
        BINARY_DIR "${CMAKE_CURRENT_BINARY_DIR}/${release}"
        CMAKE_ARGS --log-level=NOTICE "-DDuet_DIR=${Duet_DIR}" "-DDUET_MBEDTLS=${DUET_MBEDTLS}"
            -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
        BUILD_ALWAYS ON
        INSTALL_COMMAND "")
endforeach()

list(JOIN releases " " releases)
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/releases.cmake" "subdirs(${releases})\n")
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES
    "${CMAKE_CURRENT_BINARY_DIR}/releases.cmake")

add_test(NAME compat.names COMMAND "${DUET_PYTHON}" -B -m unittest --verbose test_names.py
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(compat.names PROPERTIES LABELS compat)
