# SPDX-License-Identifier: Apache-2.0

duet_add_bench_image(bench_crypto_host WORLD secure SOURCES host.c)
duet_use_crypto(bench_crypto_host)
duet_add_bench_image(bench_crypto_guest WORLD normal SOURCES guest.c)
duet_use_crypto(bench_crypto_guest)
duet_add_bench(FIRMWARE bench_crypto_host GUEST bench_crypto_guest)
