# SPDX-License-Identifier: Apache-2.0
#
# The offload example with a Cortex-A53 whose N-World is Linux. The Xtensa's images are the same.

include(../offload/shared.cmake)

offload_add_arm_image(linux_as BOARD a53-virt WORLD secure FOR_LINUX
    SOURCES "${OFFLOAD}/arm/secure.c" "${OFFLOAD}/arm/periodic.c")
offload_add_arm_image(linux_program BOARD a53-virt WORLD linux SOURCES main.c device.c)

set(system FIRMWARE offload_xs GUEST offload_xn ARM_SECURE linux_as LINUX linux_program TIMEOUT 180)
duet_add_run(NAME linux ${system})
duet_add_test(NAME example.linux LABEL linux ${system} ARGS
    --expect "^.AN. FFT: found 16384 in bin 5, 8192 in bin 19, and no other"
    --expect "^.AN. /dev/rpmsg0 went away"
    --expect "^.AN. 500 of 500 jobs came back right"
    --expect "^.AS. PASS")
