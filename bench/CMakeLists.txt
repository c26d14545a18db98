# SPDX-License-Identifier: Apache-2.0
#
# The target `bench`. Each folder here describes its benchmarks with the functions below; together
# they make the plan that bench/duet-bench carries out. See docs/performance.md.

set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON)
add_custom_target(bench-inputs)
set(bench_support "${CMAKE_CURRENT_SOURCE_DIR}/support")

# Adds the caller's folder and the other arguments to the plan, as a line of tab-separated fields,
# and has `targets` built before it is read.
function(_duet_bench_plan targets)
    get_filename_component(folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
    list(JOIN ARGN "\t" line)
    set_property(GLOBAL APPEND_STRING PROPERTY DUET_BENCH_PLAN "${folder}\t${line}\n")
    if(targets)
        add_dependencies(bench-inputs-${folder} ${targets})
    endif()
endfunction()

# duet_add_image() for a program that uses support/bench.h, and in S-World support/lender.h.
function(duet_add_bench_image target)
    duet_add_image(${target} ${ARGN})
    target_include_directories(${target} PRIVATE "${bench_support}")
    target_sources(${target} PRIVATE
        "${bench_support}/bench.c" "${bench_support}/main.c" "${bench_support}/marks.S")
    get_target_property(world ${target} DUET_WORLD)
    get_target_property(board ${target} DUET_BOARD)
    if(world STREQUAL secure)
        target_sources(${target} PRIVATE "${bench_support}/lender.c")
    endif()
    if(board STREQUAL sample_controller)
        # Its CCOUNT has a period of 100 ns, and duet-bench gives each instruction 256 ns.
        target_compile_definitions(${target} PRIVATE BENCH_COUNTS_PER_100=256)
    endif()
endfunction()

# duet_add_bench(FIRMWARE target [GUEST target])
#
# Runs a program, which prints its rows and exits with 0.
function(duet_add_bench)
    cmake_parse_arguments(PARSE_ARGV 0 arg "" "FIRMWARE;GUEST" "")
    set(fields "$<TARGET_PROPERTY:${arg_FIRMWARE},DUET_BOARD>" "$<TARGET_FILE:${arg_FIRMWARE}>")
    if(DEFINED arg_GUEST)
        list(APPEND fields "$<TARGET_FILE:${arg_GUEST}>")
    endif()
    _duet_bench_plan("${arg_FIRMWARE};${arg_GUEST}" program ${fields})
endfunction()

# duet_add_bench_size(row WORLD world [BOARD board] MATCHING regex)
#
# The code, strings, tables and initial data, at -Os, of all of Duet's objects whose paths match.
function(duet_add_bench_size row)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "WORLD;BOARD;MATCHING" "")
    if(NOT DEFINED arg_BOARD)
        set(arg_BOARD xls-virt)
    endif()
    duet_library(library "${arg_WORLD}" "${arg_BOARD}" "" "" -Os)
    _duet_bench_plan(${library} size ${row} "${arg_MATCHING}"
        "$<JOIN:$<TARGET_OBJECTS:${library}>,\t>")
endfunction()

# duet_add_bench_image_size(row target)
#
# The same for the whole of a linked image, as that target builds it.
function(duet_add_bench_image_size row target)
    _duet_bench_plan(${target} size ${row} . "$<TARGET_FILE:${target}>")
endfunction()

# duet_add_bench_command(COMMAND argument... [DEPENDS target...])
#
# Runs a host command, which prints lines such as
#
#     row NAME min=1 median=2 max=3 runs=1000 unit=instructions
#
# and exits with 0. Given the further arguments `--list NAME`, it prints that row's instructions.
# It finds duet_tools and duet_bench on its PYTHONPATH.
function(duet_add_bench_command)
    cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "COMMAND;DEPENDS")
    _duet_bench_plan("${arg_DEPENDS}" command ${arg_COMMAND})
endfunction()

file(GLOB parts CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM parts REPLACE "/CMakeLists\\.txt$" "")
foreach(part IN LISTS parts)
    get_filename_component(folder "${part}" NAME)
    add_custom_target(bench-inputs-${folder})
    add_dependencies(bench-inputs bench-inputs-${folder})
    add_subdirectory("${part}")
endforeach()

get_property(plan GLOBAL PROPERTY DUET_BENCH_PLAN)
file(GENERATE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/plan.tsv" CONTENT "${plan}")

add_custom_target(bench
    COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/bench/duet-bench" --build "${CMAKE_BINARY_DIR}" --built
    COMMENT "Running the benchmarks" USES_TERMINAL VERBATIM)
add_dependencies(bench bench-inputs)
