# SPDX-License-Identifier: Apache-2.0
#
# The links between the Xtensa and a bare-metal main processor, on two emulators.

include(shared.cmake)

offload_add_xtensa_image(hetero_xs WORLD secure SOURCES xtensa/secure.c xtensa/echo.c)
offload_add_xtensa_image(hetero_xn WORLD normal SOURCES xtensa/guest.c xtensa/echo.c)
target_include_directories(hetero_xs PRIVATE common)
target_include_directories(hetero_xn PRIVATE common)

# Runs arm/test_<name>.c in AN. The other arguments go to the runner.
function(add_arm_test processor board name)
    set(image "hetero_${processor}_${name}")
    offload_add_arm_image(${image} BOARD ${board} WORLD normal INCLUDES common
        SOURCES arm/test_${name}.c arm/fixture.c arm/stream.c "${OFFLOAD}/arm/client.c")
    duet_add_test(NAME hetero.${processor}.${name} LABEL hetero ${HETERO_XTENSA}
        ARM_SECURE hetero_${processor}_as ARM_NORMAL ${image} TIMEOUT 240
        ARGS ${ARGN} --expect "^.AN. passed" --expect "${HETERO_SECURE_LINK_WAS_SOUND}")
endfunction()

offload_add_arm_image(hetero_m33_as BOARD mps2-an505 ${HETERO_SECURE})
add_arm_test(m33 mps2-an505 links_work)
add_arm_test(m33 mps2-an505 long_streams)
add_arm_test(m33 mps2-an505 flood)
add_arm_test(m33 mps2-an505 an_is_confined)
add_arm_test(m33 mps2-an505 xn_is_confined
    --expect "^.XS. .*load prohibited.* address=0x41000000"
    --expect "^.XS. .*load prohibited.* address=0x410ffffc"
    --expect "^.XS. .*store prohibited.* address=0x41000000"
    --expect "^.XS. .*store prohibited.* address=0x42004000"
    --expect "^.XS. .* address=0x62100000")

offload_add_arm_image(hetero_a53_as BOARD a53-virt ${HETERO_SECURE})
add_arm_test(a53 a53-virt flood)
add_arm_test(a53 a53-virt an_is_confined)

duet_add_image(hetero_ringer WORLD secure SOURCES xtensa/ring_once.c)
duet_add_arm_image(hetero_rung_early BOARD a53-virt WORLD secure SOURCES arm/rung_early.c)
duet_add_arm_image(hetero_end_at_once BOARD a53-virt WORLD normal SOURCES arm/end_at_once.c)
duet_add_test(NAME hetero.a53.ring_before_attach_leaves_no_interrupt_raised LABEL hetero
    FIRMWARE hetero_ringer ARM_SECURE hetero_rung_early ARM_NORMAL hetero_end_at_once
    ARGS --start-first xtensa --expect "^.AS. AN has run")

# Not even XS reaches a TEE's secure window. The second test shows that it would find the secret.
duet_add_image(hetero_reader WORLD secure SOURCES xtensa/read_secure_window.c)
target_include_directories(hetero_reader PRIVATE "${OFFLOAD}/common")
set(reader LABEL hetero FIRMWARE hetero_reader
    ARM_SECURE offload_tee_as ARM_NORMAL offload_tee_an ARGS --start-first arm)
duet_add_test(NAME hetero.m33.xs_faults_on_a_tees_window ${reader} --arm-tee --expect-exit 70
    --expect "^.XS. .*cause=15 .*address=0x41000000" --reject "read 0x")
duet_add_test(NAME hetero.m33.xs_reads_a_dual_os_window ${reader} --expect "^.XS. read 0x5ec2e7ed")

add_test(NAME hetero.runner
    COMMAND "${CMAKE_COMMAND}" -E env
        "XS=$<TARGET_FILE:hetero_xs>"
        "XN=$<TARGET_FILE_DIR:hetero_xn>/hetero_xn.img"
        "AS=$<TARGET_PROPERTY:hetero_m33_as,DUET_ARM_FILE>"
        "AN=$<TARGET_PROPERTY:hetero_m33_links_work,DUET_ARM_FILE>"
        "A53_AS=$<TARGET_PROPERTY:hetero_a53_as,DUET_ARM_FILE>"
        "${DUET_PYTHON}" -B -m unittest --verbose test_runner
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(hetero.runner PROPERTIES LABELS hetero TIMEOUT 300)
