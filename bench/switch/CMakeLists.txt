# SPDX-License-Identifier: Apache-2.0

foreach(world IN ITEMS single secure normal)
    duet_add_bench_image(bench_switch_${world} WORLD ${world} SOURCES switch.c)
    target_compile_definitions(bench_switch_${world} PRIVATE
        PREFIX="switch.${world}" RESUME_ROW="switch.${world}")
endforeach()
duet_add_bench(FIRMWARE bench_switch_single)
duet_add_bench(FIRMWARE bench_switch_secure)
duet_add_bench(FIRMWARE test_host GUEST bench_switch_normal)

duet_add_bench_image(bench_switch_peer WORLD single BOARD sample_controller SOURCES switch.c)
target_compile_definitions(bench_switch_peer PRIVATE
    PREFIX="peer.switch" RESUME_ROW="peer.switch.resume")
duet_add_bench(FIRMWARE bench_switch_peer)
