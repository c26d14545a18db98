# SPDX-License-Identifier: Apache-2.0
#
# Linux on a Cortex-A53 loads, starts and stops the Xtensa's guest, which S-World verifies.

include(../../cmake/DuetArm.cmake)

duet_add_image(remoteproc_secure WORLD secure SOURCES secure.c)
duet_verify_guest(remoteproc_secure)
duet_use_remoteproc(remoteproc_secure)

set(files)
foreach(version 1 2)
    set(guest remoteproc_guest${version})
    duet_add_image(${guest} WORLD normal SOURCES firmware.c)
    duet_sign_guest(${guest} VERSION ${version})
    duet_use_remoteproc(${guest})
    target_compile_definitions(${guest} PRIVATE VERSION=${version}U)
    list(APPEND files --linux-firmware "$<TARGET_FILE_DIR:${guest}>/${guest}.rproc.elf")
endforeach()

duet_add_arm_image(remoteproc_as BOARD a53-virt WORLD secure FOR_LINUX SOURCES arm_secure.c)
duet_add_arm_image(remoteproc_program BOARD a53-virt WORLD linux SOURCES linux.c xtensa.c)

set(system FIRMWARE remoteproc_secure ARM_SECURE remoteproc_as LINUX remoteproc_program
    TIMEOUT 240 ARGS --arm-tee ${files})
duet_add_run(NAME remoteproc ${system})
foreach(target run-remoteproc debug-remoteproc)
    add_dependencies(${target} remoteproc_guest1 remoteproc_guest2)
endforeach()
duet_add_test(NAME example.remoteproc LABEL linux ${system}
    --expect "^.AN. after a crash, version 1 answers"
    --expect "^.AN. version 1 was told to crash"
    --expect "^.AN. version 2 answers")
