# SPDX-License-Identifier: Apache-2.0
#
# Linux on the Cortex-A53, with the same S-Worlds and guest as the bare-metal tests.

include(../hetero/shared.cmake)

set(kernel_is_sound --reject "^.AN. .*(Oops|Call trace|WARNING|BUG)")

offload_add_arm_image(linux_test_as BOARD a53-virt FOR_LINUX ${HETERO_SECURE})
offload_add_arm_image(linux_test_rpmsg BOARD a53-virt WORLD linux
    SOURCES test_rpmsg.c "${OFFLOAD}/../linux/device.c"
    INCLUDES "${HETERO}/common" "${OFFLOAD}/../linux")

duet_add_test(NAME linux.rpmsg LABEL linux ${HETERO_XTENSA}
    ARM_SECURE linux_test_as LINUX linux_test_rpmsg TIMEOUT 400
    ARGS --expect "^.AN. all passed" --expect "${HETERO_SECURE_LINK_WAS_SOUND}"
        ${kernel_is_sound})

# Linux loads the firmware of examples/remoteproc: as a guest, and as a single OS.
set(DUET_LINUX_ROUNDS 100 CACHE STRING "How often the Linux tests start, crash and stop firmware")
set(example "${DUET_ROOT}/examples/remoteproc")

# Builds linux_<name>, and sets `<name>` to the options that put it in /lib/firmware.
function(add_firmware name world version)
    duet_add_image(linux_${name} WORLD ${world} SOURCES "${example}/firmware.c")
    duet_use_remoteproc(linux_${name})
    target_compile_definitions(linux_${name} PRIVATE VERSION=${version}U)
    set(suffix "$<$<STREQUAL:${world},normal>:.rproc>.elf")
    set(${name} --linux-firmware "${CMAKE_CURRENT_BINARY_DIR}/linux_${name}${suffix}" PARENT_SCOPE)
endfunction()

add_firmware(guest1 normal 1)
add_firmware(guest2 normal 2)
add_firmware(unsigned normal 3)
add_firmware(outdated normal 4)
add_firmware(whole1 single 1)
add_firmware(whole2 single 2)
add_firmware(single single 5)
duet_sign_guest(linux_guest1 VERSION 1)
duet_sign_guest(linux_guest2 VERSION 2)
duet_sign_guest(linux_outdated VERSION 0.9)

offload_add_xtensa_image(linux_loader WORLD secure SOURCES secure.c "${HETERO}/xtensa/echo.c")
target_include_directories(linux_loader PRIVATE "${HETERO}/common" "${HETERO}/xtensa")
duet_use_remoteproc(linux_loader)
duet_verify_guest(linux_loader MINIMUM_VERSION 1)

duet_add_arm_image(linux_test_remoteproc BOARD a53-virt WORLD linux INCLUDES "${example}"
    SOURCES test_remoteproc.c traffic.c "${example}/xtensa.c"
    DEFINITIONS ROUNDS=${DUET_LINUX_ROUNDS}U)

set(common LABEL linux LINUX linux_test_remoteproc TIMEOUT 1200
    ARGS --expect "^.AN. ${DUET_LINUX_ROUNDS} rounds: .* 0 wrong" ${kernel_is_sound})
duet_add_test(NAME linux.loads_guest FIRMWARE linux_loader ARM_SECURE linux_test_as ${common}
    ${guest1} ${guest2} ${unsigned} ${outdated} ${single}
    --expect "^.AN. passed: s_world_cannot_be_replaced"
    --expect "${HETERO_SECURE_LINK_WAS_SOUND}" --reject "version [3-5] has started")
duet_add_test(NAME linux.loads_single_os FIRMWARE linux_whole1 ARM_SECURE remoteproc_as ${common}
    --loadable ${whole1} ${whole2} --expect "^.AN. all passed")
