# SPDX-License-Identifier: Apache-2.0

include("${DUET_ROOT}/cmake/DuetArm.cmake")

set(runs 1000)

duet_add_image(bench_hetero_xs WORLD secure SOURCES xtensa_secure.c xtensa_end.c)
duet_add_image(bench_hetero_xn WORLD normal SOURCES xtensa_normal.c xtensa_end.c)

function(add_rows processor board)
    foreach(world IN ITEMS secure normal)
        duet_add_arm_image(bench_${processor}_${world} BOARD ${board} WORLD ${world}
            SOURCES arm_${world}.c arm_end.c DEFINITIONS RUNS=${runs}U)
    endforeach()
    duet_add_bench_command(
        COMMAND "${DUET_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/measure.py" ${processor} ${runs}
            "$<TARGET_FILE:bench_hetero_xs>" "$<TARGET_FILE:bench_hetero_xn>"
            "$<TARGET_PROPERTY:bench_${processor}_secure,DUET_ARM_FILE>"
            "$<TARGET_PROPERTY:bench_${processor}_normal,DUET_ARM_FILE>"
        DEPENDS bench_hetero_xs bench_hetero_xn
            bench_${processor}_secure bench_${processor}_normal)
endfunction()

add_rows(m33 mps2-an505)
add_rows(a53 a53-virt)
