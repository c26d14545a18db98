# SPDX-License-Identifier: Apache-2.0

duet_add_bench_image(bench_ssc_host WORLD secure SOURCES host.c)
duet_add_bench_image(bench_ssc_guest WORLD normal SOURCES guest.c)
duet_add_bench(FIRMWARE bench_ssc_host GUEST bench_ssc_guest)
