# SPDX-License-Identifier: Apache-2.0

include("${DUET_ROOT}/src/rpmsg/sources.cmake")

add_library(rpmsg_rig STATIC ${DUET_RPMSG_SOURCES} rig.c cache.c stock.c)
target_include_directories(rpmsg_rig PUBLIC port)
target_compile_definitions(rpmsg_rig PRIVATE DUET_RPMSG_CACHED=1)
foreach(subject endpoints transfer peers hostile restart interrupts cache stock_restarts
        stock_traffic)
    duet_add_host_test(rpmsg_${subject} LABEL rpmsg SOURCES test_${subject}.c LIBRARIES rpmsg_rig)
endforeach()

set(host_port "${DUET_ROOT}/src/rpmsg/port/host")
duet_add_host_test(rpmsg_stress LABEL rpmsg SOURCES test_stress.c ${DUET_RPMSG_SOURCES}
    LIBRARIES pthread)
target_include_directories(rpmsg_stress PRIVATE "${host_port}")

add_executable(rpmsg_fuzz fuzz.c ${DUET_RPMSG_SOURCES})
target_include_directories(rpmsg_fuzz PRIVATE port)
target_compile_options(rpmsg_fuzz PRIVATE -fsanitize=fuzzer)
target_link_options(rpmsg_fuzz PRIVATE -fsanitize=fuzzer)
add_test(NAME host.rpmsg_fuzz COMMAND rpmsg_fuzz -seed=1 -runs=40000 -max_len=256 -len_control=0)
set_tests_properties(host.rpmsg_fuzz PROPERTIES
    LABELS rpmsg TIMEOUT 120 ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
