# SPDX-License-Identifier: Apache-2.0
#
# Linux on the Cortex-A53, with the same S-Worlds and guest as the bare-metal tests.

include(../hetero/shared.cmake)

offload_add_arm_image(linux_test_as BOARD a53-virt FOR_LINUX ${HETERO_SECURE})
offload_add_arm_image(linux_test_rpmsg BOARD a53-virt WORLD linux
    SOURCES test_rpmsg.c "${OFFLOAD}/../linux/device.c"
    INCLUDES "${HETERO}/common" "${OFFLOAD}/../linux")

duet_add_test(NAME linux.rpmsg LABEL linux ${HETERO_XTENSA}
    ARM_SECURE linux_test_as LINUX linux_test_rpmsg TIMEOUT 400
    ARGS --expect "^.AN. all passed" --expect "${HETERO_SECURE_LINK_WAS_SOUND}"
        --reject "^.AN. .*(Oops|Call trace|WARNING|BUG)")
