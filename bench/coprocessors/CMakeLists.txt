# SPDX-License-Identifier: Apache-2.0

function(add_coprocessor_bench name world source)
    duet_add_bench_image(bench_coprocessors_${name} WORLD ${world} BOARD xls-dsp SOURCES ${source}
        REGISTERS ${ARGN})
    target_compile_definitions(bench_coprocessors_${name} PRIVATE WORLD="${world}")
endfunction()

add_coprocessor_bench(undeclared single threads.c)
duet_add_bench(FIRMWARE bench_coprocessors_undeclared)
foreach(world single secure)
    add_coprocessor_bench(${world} ${world} threads.c coprocessors)
    duet_add_bench(FIRMWARE bench_coprocessors_${world})
endforeach()

add_coprocessor_bench(plain_host secure host.c)
add_coprocessor_bench(host secure host.c coprocessors)
add_coprocessor_bench(normal normal threads.c coprocessors)
add_coprocessor_bench(caller normal caller.c)
duet_add_bench(FIRMWARE bench_coprocessors_plain_host GUEST bench_coprocessors_normal)
duet_add_bench(FIRMWARE bench_coprocessors_plain_host GUEST bench_coprocessors_caller)
duet_add_bench(FIRMWARE bench_coprocessors_host GUEST bench_coprocessors_caller)
