# SPDX-License-Identifier: Apache-2.0
#
# Each world of an Arm main processor has a number doubled by the same world of the Xtensa.

duet_add_image(doubler WORLD secure SOURCES xtensa.c)
duet_add_image(doubler_guest WORLD normal SOURCES xtensa.c)

set(verdict ARGS --expect "^.AS. AN ended with 0$")
foreach(board mps2-an505 a53-virt)
    duet_add_arm_image(as_${board} BOARD ${board} WORLD secure SOURCES secure.c question.c
        DEFINITIONS QUESTION=21)
    duet_add_arm_image(an_${board} BOARD ${board} WORLD normal SOURCES normal.c question.c
        DEFINITIONS QUESTION=50)
    set(system FIRMWARE doubler ARM_SECURE as_${board} ARM_NORMAL an_${board})
    add_run_test(offload.${board} ${system} GUEST doubler_guest ${verdict})
    add_run_test(offload.${board}.image ${system} GUEST_FILE "${IMAGES}/doubler_guest.img"
        ${verdict})
endforeach()

add_custom_command(OUTPUT generated.h
    COMMAND "${CMAKE_COMMAND}" -E copy "${CMAKE_CURRENT_SOURCE_DIR}/question.h" generated.h)
add_custom_target(generated DEPENDS generated.h)
duet_add_arm_image(as_tee BOARD mps2-an505 WORLD secure SOURCES tee.c
    INCLUDES "${CMAKE_CURRENT_BINARY_DIR}" DEPENDS generated)
add_run_test(offload.tee FIRMWARE host GUEST doubler_guest ARM_SECURE as_tee
    ARM_NORMAL an_mps2-an505 ARGS --arm-tee --start-first arm --expect "^.AS. a TEE on")

# These are only built: booting Linux needs a download that the label compat does without.
duet_add_arm_image(as_linux BOARD a53-virt WORLD secure FOR_LINUX SOURCES secure.c question.c
    DEFINITIONS QUESTION=21)
duet_add_arm_image(program BOARD a53-virt WORLD linux SOURCES program.c)
duet_add_run(NAME linux FIRMWARE doubler GUEST doubler_guest ARM_SECURE as_linux LINUX program)
