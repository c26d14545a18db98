# SPDX-License-Identifier: Apache-2.0

include("${DUET_ROOT}/tests/support/Boards.cmake")

# add_worlds_test(name [GUEST guest] [SOURCES file...] [ARGS argument...]) runs <name>.c, by default
# against the puppet.
function(add_worlds_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "GUEST" "SOURCES;ARGS")
    if(NOT arg_GUEST)
        set(arg_GUEST puppet)
    endif()
    duet_add_image(${images}_${name} WORLD secure BOARD ${board} SOURCES ${name}.c ${arg_SOURCES})
    target_link_libraries(${images}_${name} PRIVATE check)
    duet_add_test(NAME ${tests}.${name} LABEL ${label} FIRMWARE ${images}_${name}
        GUEST ${images}_${arg_GUEST} TIMEOUT 240 ARGS ${arg_ARGS})
    foreach(model IN LISTS models)
        duet_add_test(NAME ${tests}.${name}.${model} LABEL ${label} FIRMWARE ${images}_${name}
            GUEST ${images}_${arg_GUEST} TIMEOUT 240 ARGS --model ${model_${model}} ${arg_ARGS})
    endforeach()
endfunction()

foreach(board IN LISTS xls_boards)
    name_suite(worlds ${board})
    models_of(models ${board})
    duet_add_image(${images}_puppet WORLD normal BOARD ${board} SOURCES puppet.c registers.S)
    duet_add_image(${images}_nuisance WORLD normal BOARD ${board} SOURCES nuisance.c)

    add_worlds_test(rules SOURCES director.c registers.S)
    add_worlds_test(ssc SOURCES director.c registers.S)
    add_worlds_test(call_ns SOURCES director.c ARGS --expect
        "^.S. guest stopped: load prohibited, cause=28 pc=0x6.* address=0x4.*puppet\\.c:[0-9]+")
    add_worlds_test(duplicate_ssc
        ARGS --expect-exit 70 --expect "two services have the SSC number 0x736d3145")
    set_target_properties(${images}_duplicate_ssc PROPERTIES DUET_UNCHECKED ON)
    add_worlds_test(tee)
    foreach(name budget cyclic policies refusals)
        add_worlds_test(${name} SOURCES director.c load.c)
    endforeach()
    add_worlds_test(mixture GUEST nuisance SOURCES director.c)

    duet_add_image(${images}_single WORLD single BOARD ${board} SOURCES single.c)
    target_link_libraries(${images}_single PRIVATE check)
    duet_add_test(NAME ${tests}.single LABEL ${label} FIRMWARE ${images}_single)
endforeach()

add_test(NAME worlds.bad_declarations
    COMMAND "${CMAKE_C_COMPILER}" -ffreestanding -fsyntax-only
        -fno-diagnostics-show-caret -DDUET_WORLD_SECURE "-I${DUET_ROOT}/include"
        "${CMAKE_CURRENT_SOURCE_DIR}/bad_declarations.h")
set_tests_properties(worlds.bad_declarations PROPERTIES LABELS worlds PASS_REGULAR_EXPRESSION
    "too_high is not.*too_low is not.*not char \\*.*not uint8_t.*not uint64_t")
