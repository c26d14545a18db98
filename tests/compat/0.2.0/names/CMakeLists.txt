# SPDX-License-Identifier: Apache-2.0
#
# For each world, an image that builds only while names.txt holds. None of them is run.

set(generator "${CMAKE_CURRENT_SOURCE_DIR}/../../names.py")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS names.txt "${generator}")

# The update and remoteproc cannot share a secure image, so the latter has a "world" of its own.
foreach(world single secure normal loader)
    execute_process(
        COMMAND "${DUET_PYTHON}" "${generator}" "${CMAKE_CURRENT_SOURCE_DIR}/names.txt" ${world}
            "${CMAKE_CURRENT_BINARY_DIR}/${world}"
        OUTPUT_VARIABLE ${world}_sources COMMAND_ERROR_IS_FATAL ANY)
endforeach()

duet_add_image(names_single WORLD single SOURCES ${single_sources})

foreach(world secure normal)
    add_served_image(names_${world} ${world} ${${world}_sources})
    duet_use_update(names_${world})
endforeach()
duet_verify_guest(names_secure)

add_served_image(names_loader secure ${loader_sources})
duet_verify_guest(names_loader)
duet_use_remoteproc(names_loader)

# They take the address of osThreadNew(), and start no kernel.
set_target_properties(names_single names_secure names_normal names_loader
    PROPERTIES DUET_UNCHECKED ON)
