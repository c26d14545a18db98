# SPDX-License-Identifier: Apache-2.0

duet_add_image(worlds_puppet WORLD normal SOURCES puppet.c registers.S)

# add_worlds_test(name [SOURCES file...] [ARGS argument...]) runs <name>.c against the puppet.
function(add_worlds_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;ARGS")
    duet_add_image(worlds_${name} WORLD secure SOURCES ${name}.c ${arg_SOURCES})
    target_link_libraries(worlds_${name} PRIVATE check)
    duet_add_test(NAME worlds.${name} LABEL worlds FIRMWARE worlds_${name} GUEST worlds_puppet
        ARGS ${arg_ARGS})
endfunction()

add_worlds_test(rules SOURCES director.c registers.S)
add_worlds_test(ssc SOURCES director.c registers.S)
add_worlds_test(call_ns SOURCES director.c ARGS --expect
    "^.S. guest stopped: load prohibited, cause=28 pc=0x6.* address=0x4.*puppet\\.c:[0-9]+")
add_worlds_test(duplicate_ssc
    ARGS --expect-exit 70 --expect "two services have the SSC number 0x736d3145")
set_target_properties(worlds_duplicate_ssc PROPERTIES DUET_UNCHECKED ON)
add_worlds_test(tee)
foreach(name budget cyclic policies refusals)
    add_worlds_test(${name} SOURCES director.c load.c)
endforeach()

duet_add_image(worlds_mixture WORLD secure SOURCES mixture.c director.c)
duet_add_image(worlds_nuisance WORLD normal SOURCES nuisance.c)
target_link_libraries(worlds_mixture PRIVATE check)
duet_add_test(NAME worlds.mixture LABEL worlds FIRMWARE worlds_mixture GUEST worlds_nuisance
    TIMEOUT 240)

duet_add_image(worlds_single WORLD single SOURCES single.c)
target_link_libraries(worlds_single PRIVATE check)
duet_add_test(NAME worlds.single LABEL worlds FIRMWARE worlds_single)

add_test(NAME worlds.bad_declarations
    COMMAND "${CMAKE_C_COMPILER}" -ffreestanding -fsyntax-only
        -fno-diagnostics-show-caret -DDUET_WORLD_SECURE "-I${DUET_ROOT}/include"
        "${CMAKE_CURRENT_SOURCE_DIR}/bad_declarations.h")
set_tests_properties(worlds.bad_declarations PROPERTIES LABELS worlds PASS_REGULAR_EXPRESSION
    "too_high is not.*too_low is not.*not char \\*.*not uint8_t.*not uint64_t")
