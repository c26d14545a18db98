# SPDX-License-Identifier: Apache-2.0

duet_add_bench_size(size.kernel WORLD single BOARD sample_controller MATCHING "/src/(kernel|arch)/")
duet_add_bench_size(size.support WORLD single BOARD sample_controller MATCHING "/src/runtime/")
duet_add_bench_size(size.monitor WORLD secure MATCHING "/src/monitor/(?!verify)")
duet_add_bench_size(size.monitor.verify WORLD secure MATCHING "/src/monitor/verify")
duet_add_bench_size(size.mpu WORLD secure MATCHING "/src/arch/xtensa/secure/")
duet_add_bench_image_size(image.hello hello)

function(add_ram row image)
    duet_add_bench_command(DEPENDS ${image} COMMAND
        "${DUET_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/ram.py" ${row} "$<TARGET_FILE:${image}>")
endfunction()

duet_add_image(bench_least_tee WORLD secure SOURCES tee.c)
duet_add_image(bench_least_guest WORLD normal SOURCES one_thread.c)
add_ram(ram.secure test_host)
add_ram(ram.secure.tee bench_least_tee)
add_ram(ram.normal bench_least_guest)

duet_add_bench_command(COMMAND "${DUET_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/places.py")
