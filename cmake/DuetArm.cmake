# SPDX-License-Identifier: Apache-2.0
#
# Images for an Arm main processor. A CMake project has one compiler, so each board's images are
# built by a nested project, cmake/arm, from a list that duet_add_arm_image() writes. That project
# is configured only when it is first built, so a board's compiler is needed only by its users.

include_guard(GLOBAL)
include(ExternalProject)

function(_duet_add_arm_board board)
    set(directory "${CMAKE_BINARY_DIR}/arm/${board}")
    ExternalProject_Add("arm-${board}"
        SOURCE_DIR "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/arm"
        BINARY_DIR "${directory}"
        PREFIX "${CMAKE_BINARY_DIR}/arm/steps"
        CMAKE_ARGS --log-level=NOTICE "-DBOARD=${board}" "-DIMAGES=${directory}.cmake"
            -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DCMAKE_BUILD_TYPE=$<CONFIG>
            "-DIN_DUETS_TREE=$<STREQUAL:${CMAKE_SOURCE_DIR},${DUET_ROOT}>"
        BUILD_ALWAYS TRUE
        INSTALL_COMMAND ""
        LOG_CONFIGURE TRUE
        LOG_BUILD TRUE
        LOG_MERGED_STDOUTERR TRUE
        LOG_OUTPUT_ON_FAILURE TRUE)
    file(GENERATE OUTPUT "${directory}.cmake"
        CONTENT "$<TARGET_PROPERTY:arm-${board},DUET_ARM_IMAGES>")
endfunction()

# duet_add_arm_image(name BOARD mps2-an505|a53-virt WORLD secure|normal|linux [FOR_LINUX]
#                    SOURCES file... [INCLUDES directory...] [DEFINITIONS NAME=VALUE...]
#                    [DEPENDS target...])
#
# Creates the target `name`, whose property DUET_ARM_FILE is the path of the ELF file. WORLD linux
# makes a static Linux program, and FOR_LINUX a secure image that boots Linux. DEPENDS names targets
# that generate sources or headers.
function(duet_add_arm_image name)
    cmake_parse_arguments(PARSE_ARGV 1 arg
        "FOR_LINUX" "BOARD;WORLD" "SOURCES;INCLUDES;DEFINITIONS;DEPENDS")
    set(caller "duet_add_arm_image(${name})")
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "${caller}: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    elseif(NOT arg_BOARD MATCHES "^(mps2-an505|a53-virt)$")
        message(FATAL_ERROR "${caller}: BOARD must be mps2-an505 or a53-virt")
    elseif(NOT arg_WORLD MATCHES "^(secure|normal|linux)$")
        message(FATAL_ERROR "${caller}: WORLD must be secure, normal or linux")
    elseif((arg_FOR_LINUX OR arg_WORLD STREQUAL "linux") AND NOT arg_BOARD STREQUAL "a53-virt")
        message(FATAL_ERROR "${caller}: only a53-virt runs Linux")
    endif()

    set(project "arm-${arg_BOARD}")
    if(NOT TARGET "${project}")
        _duet_add_arm_board("${arg_BOARD}")
    endif()
    if(DEFINED arg_DEPENDS)
        add_dependencies("${project}" ${arg_DEPENDS})
    endif()
    foreach(paths IN ITEMS arg_SOURCES arg_INCLUDES)
        list(TRANSFORM ${paths} PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/" REGEX "^[^/]")
    endforeach()
    set_property(TARGET "${project}" APPEND_STRING PROPERTY DUET_ARM_IMAGES
        "add_image(${name} ${arg_WORLD} ${arg_FOR_LINUX}
            [[${arg_SOURCES}]] [[${arg_INCLUDES}]] [[${arg_DEFINITIONS}]])\n")

    add_custom_target("${name}")
    add_dependencies("${name}" "${project}")
    set_target_properties("${name}" PROPERTIES
        DUET_ARM_FILE "${CMAKE_BINARY_DIR}/arm/${arg_BOARD}/${name}.elf")
endfunction()
