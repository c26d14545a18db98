# SPDX-License-Identifier: Apache-2.0
#
# For each world, an image that builds only while names.txt holds. None of them is run.

set(generator "${CMAKE_CURRENT_SOURCE_DIR}/../../names.py")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS names.txt "${generator}")

foreach(world single secure normal arm_secure arm_normal)
    execute_process(
        COMMAND "${DUET_PYTHON}" "${generator}" "${CMAKE_CURRENT_SOURCE_DIR}/names.txt" ${world}
            "${CMAKE_CURRENT_BINARY_DIR}/${world}"
        OUTPUT_VARIABLE sources COMMAND_ERROR_IS_FATAL ANY)
    if(world MATCHES "^arm_(.*)")
        duet_add_arm_image(names_${world} BOARD mps2-an505 WORLD ${CMAKE_MATCH_1}
            SOURCES ${sources})
    else()
        duet_add_image(names_${world} WORLD ${world} SOURCES ${sources})
    endif()
endforeach()

duet_use_crypto(names_normal)
duet_use_crypto(names_secure)
duet_verify_guest(names_secure)
