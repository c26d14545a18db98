# SPDX-License-Identifier: Apache-2.0
#
# Running firmware on an emulator: as a CTest test, as a build target or under GDB. The board is
# the firmware target's DUET_BOARD property, by default xls-virt. ARGS go to duet-run; see
# docs/running.md.

include_guard(GLOBAL)

# The system's interpreter comes first: a version manager's shim takes longer to start than most
# tests take to run.
find_program(DUET_PYTHON python3 HINTS /usr/bin NO_CMAKE_FIND_ROOT_PATH REQUIRED)

get_filename_component(_duet_tools "${CMAKE_CURRENT_LIST_DIR}/../tools" ABSOLUTE)
set(DUET_TOOLS "${_duet_tools}" CACHE INTERNAL "The folder of Duet's commands")

# Looks for common mistakes after each link, unless the image has the property DUET_UNCHECKED.
function(_duet_check_image target)
    set(is_checked "$<NOT:$<BOOL:$<TARGET_PROPERTY:${target},DUET_UNCHECKED>>>")
    set(check "${DUET_PYTHON};${DUET_TOOLS}/duet-check-program;$<TARGET_FILE:${target}>")
    add_custom_command(TARGET ${target} POST_BUILD
        COMMAND "$<${is_checked}:${check}>" COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

# Has every build check that a guest suits a secure image.
function(_duet_check_pair firmware guest)
    set(name "duet_check_${firmware}_with_${guest}")
    if(TARGET ${name})
        return()
    endif()
    set(stamp "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.passed")
    add_custom_command(OUTPUT "${stamp}"
        COMMAND "${DUET_PYTHON}" "${DUET_TOOLS}/duet-check-program" "$<TARGET_FILE:${firmware}>"
            --guest "$<TARGET_FILE:${guest}>"
        COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
        DEPENDS ${firmware} ${guest}
        COMMENT "Checking ${guest} against ${firmware}" VERBATIM)
    add_custom_target(${name} ALL DEPENDS "${stamp}")
endfunction()

# Parses the calling function's arguments into arg_*.
macro(_duet_parse_run_arguments)
    cmake_parse_arguments(PARSE_ARGV 0 arg ""
        "NAME;FIRMWARE;GUEST;GUEST_FILE;ARM_SECURE;ARM_NORMAL;LINUX;TIMEOUT;${ARGN}" "ARGS")
endmacro()

# Sets `out` to what duet-run is to run, for the caller's parsed arguments (arg_*).
function(_duet_run_images out caller)
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "${caller}: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    endif()
    if(NOT DEFINED arg_NAME OR NOT DEFINED arg_FIRMWARE)
        message(FATAL_ERROR "${caller}: NAME and FIRMWARE are required")
    endif()
    if(DEFINED arg_GUEST AND DEFINED arg_GUEST_FILE)
        message(FATAL_ERROR "${caller}: give GUEST or GUEST_FILE, not both")
    endif()

    set(board "$<TARGET_PROPERTY:${arg_FIRMWARE},DUET_BOARD>")
    set(command "$<TARGET_FILE:${arg_FIRMWARE}>"
        --board "$<IF:$<BOOL:${board}>,${board},xls-virt>")
    if(DEFINED arg_GUEST)
        list(APPEND command --guest "$<TARGET_FILE_DIR:${arg_GUEST}>/${arg_GUEST}.img")
        _duet_check_pair(${arg_FIRMWARE} ${arg_GUEST})
    elseif(DEFINED arg_GUEST_FILE)
        list(APPEND command --guest "${arg_GUEST_FILE}")
    endif()
    foreach(image IN ITEMS ARM_SECURE ARM_NORMAL LINUX)
        if(DEFINED arg_${image})
            string(REPLACE "_" "-" option "--${image}")
            string(TOLOWER "${option}" option)
            list(APPEND command "${option}" "$<TARGET_PROPERTY:${arg_${image}},DUET_ARM_FILE>")
        endif()
    endforeach()
    set(${out} "${command}" PARENT_SCOPE)
endfunction()

# Sets `out` to the duet-run command line for those images, without ARGS.
function(_duet_run_command out images)
    set(command "${DUET_PYTHON}" "${DUET_TOOLS}/duet-run" ${images})
    if(DEFINED arg_TIMEOUT)
        list(APPEND command --timeout "${arg_TIMEOUT}")
    endif()
    set(${out} "${command}" PARENT_SCOPE)
endfunction()

# Writes a script that an editor can start as its GDB, and that debugs those images.
function(_duet_write_gdb_script path images)
    set(words "${DUET_PYTHON}" "${DUET_TOOLS}/duet-gdb" ${images} ${arg_ARGS} --at-reset --)
    list(JOIN words "\n" words)
    string(CONCAT script "#!${DUET_PYTHON}\nimport os, sys\n"
        "words = r'''${words}'''.splitlines()\n"
        "os.execv(words[0], words + sys.argv[1:])\n")
    file(GENERATE OUTPUT "${path}" CONTENT "${script}"
        FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE)
endfunction()

# duet_add_test(NAME name LABEL label FIRMWARE target [GUEST target | GUEST_FILE path]
#               [ARM_SECURE target (ARM_NORMAL target | LINUX target)]
#               [TIMEOUT seconds] [ARGS argument...])
function(duet_add_test)
    _duet_parse_run_arguments(LABEL)
    _duet_run_images(images duet_add_test)
    _duet_run_command(command "${images}")
    if(NOT DEFINED arg_LABEL)
        message(FATAL_ERROR "duet_add_test: LABEL is required")
    endif()
    add_test(NAME "${arg_NAME}" COMMAND ${command} ${arg_ARGS})
    set_tests_properties("${arg_NAME}" PROPERTIES LABELS "${arg_LABEL}")
endfunction()

# duet_add_run(NAME name FIRMWARE target [GUEST target | GUEST_FILE path]
#              [ARM_SECURE target (ARM_NORMAL target | LINUX target)]
#              [TIMEOUT seconds] [ARGS argument...])
#
# Creates the targets run-<name> and debug-<name>, and the script gdb-<name> in the top build
# directory. The targets run in the top source directory, so that the source paths which they print
# are short.
function(duet_add_run)
    _duet_parse_run_arguments()
    _duet_run_images(images duet_add_run)
    _duet_run_command(command "${images}")
    if(DUET_TRACE)
        list(PREPEND command "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-trace"
            "$<TARGET_FILE:${arg_FIRMWARE}>" "${CMAKE_BINARY_DIR}/${arg_NAME}" --run)
    endif()
    add_custom_target("run-${arg_NAME}"
        COMMAND ${command} --input - ${arg_ARGS}
        WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}"
        COMMENT "Running ${arg_NAME}"
        USES_TERMINAL VERBATIM)
    add_custom_target("debug-${arg_NAME}"
        COMMAND "${DUET_PYTHON}" "${DUET_TOOLS}/duet-gdb" ${images} ${arg_ARGS}
        WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}"
        COMMENT "Debugging ${arg_NAME}"
        USES_TERMINAL VERBATIM)
    foreach(target IN ITEMS "run-${arg_NAME}" "debug-${arg_NAME}")
        add_dependencies(${target} ${arg_FIRMWARE} ${arg_GUEST}
            ${arg_ARM_SECURE} ${arg_ARM_NORMAL} ${arg_LINUX})
    endforeach()
    _duet_write_gdb_script("${CMAKE_BINARY_DIR}/gdb-${arg_NAME}" "${images}")
endfunction()
