# SPDX-License-Identifier: Apache-2.0

include(../../examples/offload/shared.cmake)

duet_add_bench_image(bench_dsp WORLD secure REGISTERS loops mac16
    SOURCES jobs.c "${OFFLOAD}/xtensa/dsp.c" "${OFFLOAD_VECTORS}")
target_include_directories(bench_dsp PRIVATE "${OFFLOAD}/common" "${OFFLOAD}/xtensa")
set_source_files_properties("${OFFLOAD_VECTORS}" PROPERTIES GENERATED ON)
add_dependencies(bench_dsp offload_vectors)
duet_add_bench(FIRMWARE bench_dsp)
