# SPDX-License-Identifier: Apache-2.0
#
# duet_add_probe(target [BOARD name|folder])
#
# Builds <target>.elf, which tries on the board each rule of Secure Mode that Duet relies on and
# prints a verdict. See docs/probe.md.

include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/DuetTargets.cmake")

function(duet_add_probe target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "BOARD" "")
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "duet_add_probe: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    endif()
    _duet_complete_core_arguments(duet_add_probe)

    # Only the board's drivers are taken from the library. A single OS's need no monitor.
    duet_library(library single "${arg_BOARD}" "" "" "")
    get_target_property(board ${library} DUET_BOARD)
    set(folder "${DUET_ROOT}/src/probe")
    _duet_sources_in(sources "${folder}")

    add_executable(${target} ${sources})
    add_dependencies(${target} ${library})
    target_link_libraries(${target} PRIVATE ${library}_private
        -Wl,--start-group "$<TARGET_FILE:${library}>" -lc -lgcc -Wl,--end-group)
    target_link_options(${target} PRIVATE -nostdlib "-T${folder}/probe.ld" -Wl,--gc-sections
        -Wl,--no-warn-rwx-segments)
    set_target_properties(${target} PROPERTIES SUFFIX .elf DUET_BOARD "${board}"
        LINK_DEPENDS "${folder}/probe.ld;$<TARGET_FILE:${library}>")
endfunction()
