# SPDX-License-Identifier: Apache-2.0

duet_add_bench_image(bench_crypto_host WORLD secure SOURCES host.c)
duet_use_crypto(bench_crypto_host)
duet_add_bench_image(bench_crypto_guest WORLD normal SOURCES guest.c)
duet_use_crypto(bench_crypto_guest)
duet_add_bench(FIRMWARE bench_crypto_host GUEST bench_crypto_guest)

duet_add_bench_image(bench_crypto_wait_host WORLD secure SOURCES wait_host.c)
duet_use_crypto(bench_crypto_wait_host ALGORITHMS all)
duet_use_storage(bench_crypto_wait_host)
target_include_directories(bench_crypto_wait_host PRIVATE "${DUET_ROOT}/src")
target_link_options(bench_crypto_wait_host PRIVATE
    -Wl,--wrap=duet_service_lock,--wrap=duet_service_lock_or_panic)
duet_add_bench_image(bench_crypto_wait_guest WORLD normal SOURCES wait_guest.c)
duet_use_crypto(bench_crypto_wait_guest)
duet_add_bench(FIRMWARE bench_crypto_wait_host GUEST bench_crypto_wait_guest)
