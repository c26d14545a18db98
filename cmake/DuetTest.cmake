# SPDX-License-Identifier: Apache-2.0
#
# Running firmware on an emulator, as a CTest test or as a build target. The board is the firmware
# target's DUET_BOARD property, by default xls-virt. ARGS go to duet-run; see docs/running.md.

include_guard(GLOBAL)

# The system's interpreter comes first: a version manager's shim takes longer to start than most
# tests take to run.
find_program(DUET_PYTHON python3 HINTS /usr/bin NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# Parses the calling function's arguments into arg_*.
macro(_duet_parse_run_arguments)
    cmake_parse_arguments(PARSE_ARGV 0 arg ""
        "NAME;FIRMWARE;GUEST;GUEST_FILE;ARM_SECURE;ARM_NORMAL;LINUX;TIMEOUT;${ARGN}" "ARGS")
endmacro()

# Sets `out` to the duet-run command line for the caller's parsed arguments (arg_*), without ARGS.
function(_duet_run_command out caller)
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "${caller}: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    endif()
    if(NOT DEFINED arg_NAME OR NOT DEFINED arg_FIRMWARE)
        message(FATAL_ERROR "${caller}: NAME and FIRMWARE are required")
    endif()
    if(DEFINED arg_GUEST AND DEFINED arg_GUEST_FILE)
        message(FATAL_ERROR "${caller}: give GUEST or GUEST_FILE, not both")
    endif()

    get_filename_component(runner "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../tools/duet-run" ABSOLUTE)
    set(board "$<TARGET_PROPERTY:${arg_FIRMWARE},DUET_BOARD>")
    set(command "${DUET_PYTHON}" "${runner}" "$<TARGET_FILE:${arg_FIRMWARE}>"
        --board "$<IF:$<BOOL:${board}>,${board},xls-virt>")
    if(DEFINED arg_GUEST)
        list(APPEND command --guest "$<TARGET_FILE_DIR:${arg_GUEST}>/${arg_GUEST}.img")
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
    if(DEFINED arg_TIMEOUT)
        list(APPEND command --timeout "${arg_TIMEOUT}")
    endif()
    set(${out} "${command}" PARENT_SCOPE)
endfunction()

# duet_add_test(NAME name LABEL label FIRMWARE target [GUEST target | GUEST_FILE path]
#               [ARM_SECURE target (ARM_NORMAL target | LINUX target)]
#               [TIMEOUT seconds] [ARGS argument...])
function(duet_add_test)
    _duet_parse_run_arguments(LABEL)
    _duet_run_command(command duet_add_test)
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
# Creates the target run-<name>. It runs in the top source directory, so that the source paths
# which the runner prints are short, and the firmware gets its standard input.
function(duet_add_run)
    _duet_parse_run_arguments()
    _duet_run_command(command duet_add_run)
    if(DUET_TRACE)
        list(PREPEND command "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-trace"
            "$<TARGET_FILE:${arg_FIRMWARE}>" "${CMAKE_BINARY_DIR}/${arg_NAME}" --run)
    endif()
    add_custom_target("run-${arg_NAME}"
        COMMAND ${command} --input - ${arg_ARGS}
        WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}"
        COMMENT "Running ${arg_NAME}"
        USES_TERMINAL VERBATIM)
    add_dependencies("run-${arg_NAME}" ${arg_FIRMWARE} ${arg_GUEST}
        ${arg_ARM_SECURE} ${arg_ARM_NORMAL} ${arg_LINUX})
endfunction()
