# SPDX-License-Identifier: Apache-2.0

# Arguments after the first three go to duet_add_test.
function(add_arith_test name world board)
    duet_add_image(arith_${name} WORLD ${world} BOARD ${board} SOURCES test_libc.c operators.c)
    target_link_libraries(arith_${name} PRIVATE check)
    duet_add_test(NAME arith.${name} LABEL kernel ${ARGN}
        ARGS --expect "printf reaches the console: 42 0\\.25$")
endfunction()

add_arith_test(single single xls-virt FIRMWARE arith_single)
add_arith_test(secure secure xls-virt FIRMWARE arith_secure)
add_arith_test(normal normal xls-virt FIRMWARE test_host GUEST arith_normal)
foreach(board sample_controller de212)
    add_arith_test(${board} single ${board} FIRMWARE arith_${board})
endforeach()
