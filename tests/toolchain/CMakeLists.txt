# SPDX-License-Identifier: Apache-2.0
#
# Ordinary C and C++ in every world, and ordinary CMake projects.

enable_language(CXX)
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-std=c++17;-Wall;-Wextra;-Wconversion;-Werror>")

set(all_registers loops mac16 booleans scompare1 threadptr fpu)

# The remaining arguments are for duet_add_image().
function(add_suite source variant world)
    get_filename_component(suite "${source}" NAME_WE)
    set(image toolchain_${suite}_${variant})
    duet_add_image(${image} WORLD ${world} SOURCES ${source} rig.c ${ARGN})
    target_include_directories(${image} PRIVATE "${DUET_ROOT}/src")
    target_link_libraries(${image} PRIVATE check)

    set(run FIRMWARE ${image})
    if(world STREQUAL normal)
        set(run FIRMWARE test_host GUEST ${image})
    endif()
    if(suite STREQUAL threads)
        target_link_options(${image} PRIVATE -Wl,--wrap=duet_board_putc)
    elseif(suite STREQUAL library AND NOT "BOARD" IN_LIST ARGN)
        target_compile_definitions(${image} PRIVATE HAS_INPUT)
        list(APPEND run ARGS --input "${CMAKE_CURRENT_SOURCE_DIR}/input.txt")
    endif()
    duet_add_test(NAME toolchain.${suite}.${variant} LABEL toolchain TIMEOUT 240 ${run})
endfunction()

foreach(source atomics.c threads.c library.c cxx.cpp)
    foreach(world single secure normal)
        add_suite(${source} ${world} ${world})
    endforeach()
endforeach()
foreach(source atomics.c library.c)
    add_suite(${source} all_registers secure REGISTERS ${all_registers})
    add_suite(${source} stock_core single BOARD sample_controller)
endforeach()
foreach(source atomics.c threads.c library.c cxx.cpp frames.c)
    add_suite(${source} windowed normal ABI windowed)
endforeach()
target_compile_definitions(toolchain_library_normal PRIVATE LONG_SLEEP)

foreach(name compiler core projects)
    add_test(NAME toolchain.${name} COMMAND "${DUET_PYTHON}" -m unittest --verbose test_${name}.py
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(toolchain.${name} PROPERTIES LABELS toolchain TIMEOUT 1500 COST 100
        ENVIRONMENT "PYTHONPATH=${DUET_ROOT}/tools:${DUET_ROOT}/tests/sdk")
endforeach()
