# SPDX-License-Identifier: Apache-2.0
#
# The toolchain: Debian's GCC for the lx106, whose call0 code runs on every core that Duet supports.

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR xtensa)

find_program(CMAKE_C_COMPILER xtensa-lx106-elf-gcc)
if(NOT CMAKE_C_COMPILER)
    message(FATAL_ERROR "xtensa-lx106-elf-gcc was not found. On Debian, install "
        "gcc-xtensa-lx106 and picolibc-xtensa-lx106-elf.")
endif()
set(CMAKE_ASM_COMPILER "${CMAKE_C_COMPILER}")

# Nothing links without a board's linker script.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
