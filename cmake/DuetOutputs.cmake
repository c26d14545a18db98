# SPDX-License-Identifier: Apache-2.0
#
# The steps that follow a link, and what makes them run again. Nothing in this file is public.

include_guard(GLOBAL)

# Runs a tool after each link of a target, and links again when the tool's package has changed.
function(_duet_after_link target tool package)
    add_custom_command(TARGET ${target} POST_BUILD
        COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/${tool}" ${ARGN} VERBATIM)
    file(GLOB modules "${DUET_ROOT}/tools/duet_tools/${package}/*.py")
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${modules})
endfunction()

# Says that such a step makes the file `name` beside the target, which is then linked again whenever
# that file is missing. Where the target goes is known only at the end of its directory.
function(_duet_made_by_link target name)
    cmake_language(EVAL CODE "cmake_language(DEFER CALL _duet_watch_output ${target} [[${name}]])")
endfunction()

function(_duet_watch_output target name)
    get_target_property(directory ${target} RUNTIME_OUTPUT_DIRECTORY)
    if(NOT directory)
        set(directory "${CMAKE_CURRENT_BINARY_DIR}")
    endif()
    get_property(has_configurations GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
    if(has_configurations)
        string(APPEND directory "/$<CONFIG>")
    endif()
    add_custom_command(TARGET ${target} POST_BUILD COMMAND true BYPRODUCTS "${directory}/${name}")
    if(NOT CMAKE_GENERATOR MATCHES Ninja)
        # Make does not look at by-products.
        add_custom_target(${name}-check
            COMMAND test -e "${directory}/${name}" || rm -f
                "${directory}/$<TARGET_FILE_NAME:${target}>"
            VERBATIM)
        add_dependencies(${target} ${name}-check)
    endif()
endfunction()
