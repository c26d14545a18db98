# SPDX-License-Identifier: Apache-2.0
#
# What find_package(Duet) loads. Before project(), it also selects the Xtensa toolchain.

if(CMAKE_VERSION VERSION_LESS 3.25)
    message(FATAL_ERROR "Duet needs CMake 3.25 or later")
endif()

if(NOT CMAKE_C_COMPILER_LOADED AND NOT DEFINED CMAKE_TOOLCHAIN_FILE)
    set(CMAKE_TOOLCHAIN_FILE "${CMAKE_CURRENT_LIST_DIR}/xtensa.cmake" CACHE FILEPATH
        "The toolchain")
elseif(CMAKE_C_COMPILER_LOADED AND NOT CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "Duet must be loaded before project(), so that it can select the Xtensa "
        "compiler. Move it there, and start again with an empty build directory.")
endif()

# An application's own policies must not change how Duet's functions behave.
cmake_policy(PUSH)
cmake_policy(VERSION 3.25)
include("${CMAKE_CURRENT_LIST_DIR}/DuetImage.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DuetArm.cmake")
cmake_policy(POP)

# From 3.27 on, each later find_package(Duet) warns about DUET_ROOT unless this has the same value.
set(Duet_ROOT "${DUET_ROOT}" CACHE INTERNAL "")
