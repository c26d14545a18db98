# SPDX-License-Identifier: Apache-2.0

duet_add_bench_image(bench_metric WORLD single SOURCES metric.c metric_layer.c rounds.c)
duet_add_bench(FIRMWARE bench_metric)

duet_add_bench_image(bench_rounds WORLD single SOURCES loops.c rounds.c)
duet_add_bench(FIRMWARE bench_rounds)

duet_add_bench_image(bench_calls WORLD single SOURCES calls.c)
duet_add_bench(FIRMWARE bench_calls)

# A fast tick and short turns, so that the probe often meets either.
function(add_latency row load)
    duet_add_bench_image(bench_latency${load} WORLD single SOURCES latency.c loads.c
        SETTINGS DUET_TICK_HZ=25000 DUET_ROUND_ROBIN_TICKS=1)
    target_compile_definitions(bench_latency${load} PRIVATE LOAD=${load}U ROW="${row}")
    duet_add_bench(FIRMWARE bench_latency${load})
endfunction()

add_latency(thread.worst.latency 8)
add_latency(thread.worst.latency.x10 80)
