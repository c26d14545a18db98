# SPDX-License-Identifier: Apache-2.0
#
# The default toolchain: Debian's GCC for Xtensa, which DuetToolchain.cmake tells about each core.

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR xtensa)

# Nothing links without a board's linker script.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

get_property(_duet_is_trial GLOBAL PROPERTY IN_TRY_COMPILE)
if(NOT _duet_is_trial)
    include("${CMAKE_CURRENT_LIST_DIR}/DuetToolchain.cmake")
    _duet_choose_compilers()
    list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES DUET_TRIAL_HEADERS CMAKE_C_ABI_COMPILED)
elseif(CMAKE_C_ABI_COMPILED)
    # For check_include_file() and its like. CMake's own first trial must not see them, or it would
    # take them for the compiler's and leave them out of every command.
    set(CMAKE_C_STANDARD_INCLUDE_DIRECTORIES ${DUET_TRIAL_HEADERS})
endif()
