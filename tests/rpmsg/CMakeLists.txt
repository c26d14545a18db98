# SPDX-License-Identifier: Apache-2.0
#
# Each of the first tests is a secure program that commands one guest over the link under test.

duet_add_image(rpmsg_guest WORLD normal SOURCES guest.c stream.c)

foreach(name streams flood restart socket)
    duet_add_image(rpmsg_${name} WORLD secure SOURCES test_${name}.c fixture.c stream.c)
    target_link_libraries(rpmsg_${name} PRIVATE check)
    duet_add_test(NAME hetero.worlds_${name} LABEL hetero FIRMWARE rpmsg_${name} GUEST rpmsg_guest
        TIMEOUT 90)
endforeach()

# These play the main processor in the same single OS.
foreach(name main_processor imx8 imx8ulp)
    string(REGEX REPLACE "8.*" "" source "test_${name}")
    duet_add_image(rpmsg_${name} WORLD single SOURCES ${source}.c)
    target_link_libraries(rpmsg_${name} PRIVATE check)
    duet_add_test(NAME rpmsg.${name} LABEL rpmsg FIRMWARE rpmsg_${name} TIMEOUT 90)
endforeach()
target_compile_definitions(rpmsg_imx8ulp PRIVATE ULP)

# What remoteproc needs, short of Linux itself.
duet_add_image(rpmsg_loader WORLD secure SOURCES test_loader.c)
duet_verify_guest(rpmsg_loader)
duet_add_image(rpmsg_loaded_guest WORLD normal SOURCES loaded_guest.c)
duet_add_image(rpmsg_loaded_single WORLD single SOURCES loaded_guest.c)
foreach(image loader loaded_guest loaded_single)
    duet_use_remoteproc(rpmsg_${image})
endforeach()
duet_sign_guest(rpmsg_loaded_guest)
target_link_libraries(rpmsg_loader PRIVATE check)
duet_add_test(NAME rpmsg.loader LABEL rpmsg FIRMWARE rpmsg_loader GUEST rpmsg_loaded_guest
    TIMEOUT 120)

add_test(NAME rpmsg.firmware_files
    COMMAND "${CMAKE_COMMAND}" -E env "GUEST=$<TARGET_FILE:rpmsg_loaded_guest>"
        "SINGLE=$<TARGET_FILE:rpmsg_loaded_single>" "PLAIN_GUEST=$<TARGET_FILE:rpmsg_guest>"
        "${DUET_PYTHON}" -B -m unittest --verbose test_firmware_files
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(rpmsg.firmware_files PROPERTIES LABELS rpmsg TIMEOUT 300)
