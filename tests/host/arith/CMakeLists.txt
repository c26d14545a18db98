# SPDX-License-Identifier: Apache-2.0

include_directories(. "${DUET_ROOT}/src/libc/arith" "${DUET_ROOT}/tests/arith")

file(GLOB sources CONFIGURE_DEPENDS "${DUET_ROOT}/src/libc/arith/*.c")
add_library(arith STATIC ${sources})

duet_add_host_test(arith_integer LABEL kernel SOURCES test_integer.c LIBRARIES arith)
duet_add_host_test(arith_float LABEL kernel SOURCES test_float.c LIBRARIES arith)
duet_add_host_test(arith_digests LABEL kernel
    SOURCES test_digests.c "${DUET_ROOT}/tests/arith/operators.c")
