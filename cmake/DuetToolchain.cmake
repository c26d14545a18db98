# SPDX-License-Identifier: Apache-2.0
#
# Gets from tools/duet-toolchain what is needed to compile for a board's core: flags, the C and C++
# libraries and libgcc. Nothing in this file is public.

include_guard(GLOBAL)

get_filename_component(_duet_root "${CMAKE_CURRENT_LIST_DIR}/.." ABSOLUTE)
set(DUET_ROOT "${_duet_root}" CACHE INTERNAL "Duet's source tree")

# The system's interpreter comes first: a version manager's shim takes longer to start than most
# tests take to run.
find_program(DUET_PYTHON python3 HINTS /usr/bin NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# Runs the tool, whose answer sets variables. Its progress and its errors go to the terminal.
macro(_duet_ask_toolchain)
    execute_process(COMMAND "${DUET_PYTHON}" "${DUET_ROOT}/tools/duet-toolchain" ${ARGN}
        OUTPUT_VARIABLE _duet_answer RESULT_VARIABLE _duet_status)
    if(NOT _duet_status EQUAL 0)
        message(FATAL_ERROR "The toolchain cannot be set up, for the reason above.")
    endif()
    cmake_language(EVAL CODE "${_duet_answer}")
endmacro()

# Chooses each compiler that the user has not.
function(_duet_choose_compilers)
    if(NOT CMAKE_C_COMPILER OR CMAKE_C_COMPILER STREQUAL DUET_DEFAULT_COMPILER)
        # Asked each time, since the cache may have been emptied.
        _duet_ask_toolchain(gcc)
        set(CMAKE_C_COMPILER "${compiler}" CACHE FILEPATH "The C compiler" FORCE)
        set(DUET_DEFAULT_COMPILER "${compiler}" CACHE INTERNAL "")
        # The C library's headers are the same for every core.
        string(REGEX REPLACE "gcc$" "ar" archiver "${compiler}")
        _duet_ask_toolchain(core "--compiler=${compiler}" "--archiver=${archiver}"
            "--board=${DUET_ROOT}/boards/xtensa/xls-virt")
        set(DUET_TRIAL_HEADERS "${c_library}/include" CACHE INTERNAL "")
    endif()
    if(NOT CMAKE_CXX_COMPILER AND CMAKE_C_COMPILER MATCHES "^(.*)gcc$")
        set(CMAKE_CXX_COMPILER "${CMAKE_MATCH_1}g++" PARENT_SCOPE)
    endif()
    if(NOT CMAKE_ASM_COMPILER)
        set(CMAKE_ASM_COMPILER "${CMAKE_C_COMPILER}" PARENT_SCOPE)
    endif()
endfunction()

# Sets `out` to the folder of a board, given by name or as a path.
function(_duet_find_board out board)
    get_filename_component(own "${board}" ABSOLUTE)
    foreach(folder "${DUET_ROOT}/boards/xtensa/${board}" "${own}")
        if(EXISTS "${folder}/duet_board.h")
            set(${out} "${folder}" PARENT_SCOPE)
            return()
        endif()
    endforeach()
    message(FATAL_ERROR "BOARD ${board}: neither one of Duet's boards nor a folder with a "
        "duet_board.h")
endfunction()

# Makes the list in the variable `name` a checked, complete and sorted one of optional registers.
function(_duet_complete_registers name)
    set(list ${${name}})
    set(known loops mac16 booleans scompare1 threadptr fpu coprocessors tie_state)
    foreach(each IN LISTS list)
        if(NOT each IN_LIST known)
            list(JOIN known ", " known)
            message(FATAL_ERROR "REGISTERS: unknown name '${each}'; choose from ${known}")
        endif()
    endforeach()
    if("fpu" IN_LIST list)
        # A comparison of floats leaves its result in one.
        list(APPEND list booleans)
    endif()
    list(REMOVE_DUPLICATES list)
    list(SORT list)
    set(${name} "${list}" PARENT_SCOPE)
endfunction()

# Sets `out` to an interface target for compiling and linking code that runs on each of `boards`.
# Each of those is a board's include folders, joined by colons.
#
# The target's property DUET_PLUGIN is empty if the compiler was built for the core, and so cannot
# be kept from the registers that are not declared. DUET_TABLE is a plug-in with the board's own
# opcode table, if it has one, and DUET_WARNING is for whoever builds a secure image.
function(_duet_core out boards registers abi)
    if(NOT CMAKE_C_COMPILER_LOADED OR NOT CMAKE_ASM_COMPILER_LOADED)
        message(FATAL_ERROR "Duet needs C and assembly: write project(<name> C ASM)")
    endif()
    string(MD5 hash "${boards}|${registers}|${abi}")
    string(SUBSTRING "${hash}" 0 8 hash)
    set(name "duet_core_${hash}")
    set(${out} "${name}" PARENT_SCOPE)
    if(TARGET ${name})
        return()
    endif()

    list(TRANSFORM boards PREPEND "--board=" OUTPUT_VARIABLE question)
    list(APPEND question "--compiler=${CMAKE_C_COMPILER}" "--archiver=${CMAKE_AR}" "--abi=${abi}"
        --registers ${registers})
    _duet_ask_toolchain(core ${question})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
        ${inputs} ${plugin} "${c_library}/lib/libc.a" "${CMAKE_C_COMPILER}")

    add_library(${name} INTERFACE)
    list(JOIN flags "\" \"" flags)
    target_compile_options(${name} INTERFACE "SHELL:\"${flags}\""
        "-include${DUET_ROOT}/include/duet/compiler.h")
    target_compile_definitions(${name} INTERFACE ${definitions})
    target_include_directories(${name} SYSTEM INTERFACE "${c_library}/include")
    target_link_options(${name} INTERFACE "SHELL:\"${flags}\"" "-L${c_library}/lib")
    set_target_properties(${name} PROPERTIES DUET_QUESTION "${question}" DUET_PLUGIN "${plugin}"
        DUET_LIBRARIES "-lc;-lgcc" DUET_TABLE "${own_table}" DUET_WARNING "${warning}")
    set_property(GLOBAL APPEND PROPERTY DUET_CORES ${name})
endfunction()

# Sets `out` to the options of duet-check-registers for an image, and gives its core's warning, once.
function(_duet_register_check_options out core world registers)
    list(JOIN registers "," declared)
    set(options "--declared=${declared}")
    get_target_property(table ${core} DUET_TABLE)
    if(table)
        list(APPEND options "--table=${table}")
    endif()
    get_target_property(warning ${core} DUET_WARNING)
    if(warning AND world STREQUAL secure)
        message(WARNING "${warning}")
        set_target_properties(${core} PROPERTIES DUET_WARNING "")
    endif()
    set(${out} "${options}" PARENT_SCOPE)
endfunction()

# Adds the C++ library to each core's target. C++ may be enabled at any point, so this comes last.
function(_duet_add_cxx_libraries)
    get_property(cores GLOBAL PROPERTY DUET_CORES)
    foreach(core IN LISTS cores)
        get_target_property(question ${core} DUET_QUESTION)
        _duet_ask_toolchain(core --cxx ${question})
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
            "${cxx_library}/lib/libstdc++.a")
        # Without the second, GCC silently drops the destructor of a thread_local object.
        target_compile_options(${core} INTERFACE
            "$<$<COMPILE_LANGUAGE:CXX>:-nostdinc++;-fuse-cxa-atexit>")
        # Its headers include the C library's of the same name, so they come first.
        target_include_directories(${core} SYSTEM BEFORE INTERFACE
            "$<$<COMPILE_LANGUAGE:CXX>:${cxx_library}/include>")
        target_link_options(${core} INTERFACE "-L${cxx_library}/lib")
        set_property(TARGET ${core} APPEND PROPERTY DUET_LIBRARIES -lstdc++)
    endforeach()
endfunction()
