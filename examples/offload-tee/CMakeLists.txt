# SPDX-License-Identifier: Apache-2.0
#
# A main processor that is a TEE: only its N-World uses the Xtensa, which has no secure window.

include(../offload/shared.cmake)

duet_add_image(offload_tee_xs WORLD secure SOURCES xtensa_secure.c)
duet_add_arm_image(offload_tee_as BOARD mps2-an505 WORLD secure SOURCES arm_secure.c)
offload_add_arm_image(offload_tee_an BOARD mps2-an505 WORLD normal
    SOURCES arm_normal.c "${OFFLOAD}/arm/client.c")

set(system FIRMWARE offload_tee_xs GUEST offload_xn
    ARM_SECURE offload_tee_as ARM_NORMAL offload_tee_an ARGS --arm-tee)
duet_add_run(NAME offload-tee ${system})
duet_add_test(NAME example.offload-tee LABEL hetero ${system}
    --expect "^.AN. XN faulted, the secret is intact, and 400 of 400 jobs")
