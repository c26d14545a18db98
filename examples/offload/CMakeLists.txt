# SPDX-License-Identifier: Apache-2.0
#
# A dual-OS main processor: each world of a Cortex-M33 offloads to the same world of the Xtensa.

include(shared.cmake)

offload_add_xtensa_image(offload_xs WORLD secure SOURCES xtensa/secure.c)
offload_add_xtensa_image(offload_xn WORLD normal SOURCES xtensa/guest.c)

function(add_system name board)
    offload_add_arm_image(${name}_as BOARD ${board} WORLD secure SOURCES arm/secure.c arm/periodic.c)
    offload_add_arm_image(${name}_an BOARD ${board} WORLD normal SOURCES arm/normal.c arm/client.c)

    set(system FIRMWARE offload_xs GUEST offload_xn ARM_SECURE ${name}_as ARM_NORMAL ${name}_an)
    duet_add_run(NAME ${name} ${system})
    duet_add_test(NAME example.${name} LABEL hetero ${system} ARGS
        --expect "^.AN. FFT: found 16384 in bin 5, 8192 in bin 19, and no other"
        --expect "^.AN. the normal link went down"
        --expect "^.AS. AN was denied"
        --expect "^.AS. +normal link: +600 jobs right"
        --expect "^.AS. PASS")
endfunction()

add_system(offload mps2-an505)
add_system(offload-a53 a53-virt)
