# SPDX-License-Identifier: Apache-2.0

duet_add_bench_image(bench_lost WORLD secure SOURCES host.c)
duet_add_image(bench_lost_guest WORLD normal SOURCES guest.c)
duet_add_bench(FIRMWARE bench_lost GUEST bench_lost_guest)
