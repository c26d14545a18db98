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
