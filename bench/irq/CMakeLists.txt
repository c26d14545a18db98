# SPDX-License-Identifier: Apache-2.0

duet_add_bench_image(bench_irq_single WORLD single SOURCES single.c mid.c low.c)
duet_add_bench(FIRMWARE bench_irq_single)

duet_add_bench_image(bench_irq_secure WORLD secure SOURCES secure.c mid.c)
duet_add_bench(FIRMWARE bench_irq_secure)

duet_add_bench_image(bench_irq_host WORLD secure SOURCES host.c mid.c)
duet_add_bench_image(bench_irq_guest WORLD normal SOURCES guest.c low.c)
duet_add_bench(FIRMWARE bench_irq_host GUEST bench_irq_guest)

duet_add_bench_image(bench_irq_peer WORLD single BOARD sample_controller SOURCES peer.c mid.c)
duet_add_bench(FIRMWARE bench_irq_peer)
