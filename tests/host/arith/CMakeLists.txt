# SPDX-License-Identifier: Apache-2.0

get_filename_component(arith "${CMAKE_CURRENT_SOURCE_DIR}/../../../src/libc/arith" ABSOLUTE)
file(GLOB sources CONFIGURE_DEPENDS "${arith}/*.c")
add_library(host_arith STATIC ${sources})
target_include_directories(host_arith BEFORE PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}" "${arith}")

foreach(name integer float)
    add_executable(host_arith_${name} test_${name}.c)
    target_link_libraries(host_arith_${name} PRIVATE host_arith cmocka)
    add_test(NAME host.arith.${name} COMMAND host_arith_${name})
    set_tests_properties(host.arith.${name} PROPERTIES LABELS kernel TIMEOUT 120)
endforeach()
