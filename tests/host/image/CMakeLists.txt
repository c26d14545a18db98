# SPDX-License-Identifier: Apache-2.0

set(verify "${DUET_ROOT}/src/services/verify/secure")
add_executable(image_fuzz fuzz.c "${verify}/check.c" "${verify}/trailer.c")
target_include_directories(image_fuzz PRIVATE "${DUET_ROOT}/src")
target_compile_options(image_fuzz PRIVATE -fsanitize=fuzzer -UNDEBUG)
target_link_options(image_fuzz PRIVATE -fsanitize=fuzzer)
add_test(NAME host.image_fuzz COMMAND image_fuzz -seed=1 -runs=500000 -max_len=400 -len_control=0)
set_tests_properties(host.image_fuzz PROPERTIES
    LABELS services TIMEOUT 120 ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
