# SPDX-License-Identifier: Apache-2.0

# A fast tick and short turns, so that the paths which begin with either are probed often.
set(settings DUET_TICK_HZ=12500 DUET_ROUND_ROBIN_TICKS=1
    DUET_THREADS=96 DUET_TIMERS=80 DUET_DEFAULT_STACK_SIZE=1024)

function(add_cooperative row load report_stacks)
    set(name bench_busy${load})
    duet_add_bench_image(${name} WORLD secure SETTINGS ${settings}
        SOURCES cooperative.c busy.c probe.c)
    duet_add_bench_image(${name}_guest WORLD normal SETTINGS ${settings}
        SOURCES busy_guest.c busy.c)
    target_compile_definitions(${name} PRIVATE
        LOAD=${load} ROW="${row}" REPORT_STACKS=${report_stacks})
    target_compile_definitions(${name}_guest PRIVATE LOAD=${load})
    duet_add_bench(FIRMWARE ${name} GUEST ${name}_guest)
endfunction()

add_cooperative(irq.worst.cooperative 8 0)
add_cooperative(irq.worst.cooperative.x10 80 1)

duet_add_bench_image(bench_hostile WORLD secure SOURCES hostile.c probe.c)
duet_add_image(bench_hostile_guest WORLD normal SOURCES hostile_guest.c)
duet_add_bench(FIRMWARE bench_hostile GUEST bench_hostile_guest)

duet_add_bench_image(bench_deadlines WORLD secure SOURCES deadlines.c)
duet_add_image(bench_deadlines_guest WORLD normal SOURCES deadlines_guest.c)
duet_add_bench(FIRMWARE bench_deadlines GUEST bench_deadlines_guest)
