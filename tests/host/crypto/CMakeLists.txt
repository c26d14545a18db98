# SPDX-License-Identifier: Apache-2.0

find_program(DUET_PYTHON python3 HINTS /usr/bin REQUIRED)
include("${DUET_ROOT}/cmake/DuetMbedTLS.cmake")

# No curves: one operation on them would take as long as thousands of other requests.
set(algorithms sha256 sha512 hmac cmac hkdf ctr cbc ecb chacha20 gcm ccm chacha20-poly1305)
_duet_mbedtls_source()
_duet_algorithms()
_duet_mbedtls_settings(crypto_settings ${algorithms})
_duet_mbedtls_secure_files(names ${algorithms})
_duet_mbedtls_paths(mbedtls ${names})
set_source_files_properties(${mbedtls} PROPERTIES COMPILE_OPTIONS -w)

set(services "${DUET_ROOT}/src/services")
file(GLOB service CONFIGURE_DEPENDS "${services}/crypto/secure/*.c")
set_source_files_properties(${service} fuzz.c PROPERTIES COMPILE_OPTIONS
    "-fsanitize=fuzzer-no-link;-Wno-shorten-64-to-32")
add_executable(crypto_fuzz fuzz.c platform.c ${service} ${mbedtls}
    "${services}/mbedtls/secure/aliases.c" "${services}/mbedtls/secure/start.c")
target_include_directories(crypto_fuzz PRIVATE . "${DUET_ROOT}/src")
target_compile_definitions(crypto_fuzz PRIVATE DUET_WORLD_SECURE DUET_CRYPTO_BUFFER_SIZE=1088)
target_compile_options(crypto_fuzz PRIVATE -UNDEBUG)
target_link_libraries(crypto_fuzz PRIVATE crypto_settings)
target_link_options(crypto_fuzz PRIVATE -fsanitize=fuzzer)
add_test(NAME host.crypto_fuzz COMMAND crypto_fuzz -seed=1 -runs=100000 -max_len=256 -len_control=0)
set_tests_properties(host.crypto_fuzz PROPERTIES
    LABELS services TIMEOUT 300 ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
