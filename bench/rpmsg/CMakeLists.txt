# SPDX-License-Identifier: Apache-2.0

duet_add_bench_image(bench_rpmsg_library WORLD single SOURCES library.c)
duet_add_bench(FIRMWARE bench_rpmsg_library)

duet_add_bench_image(bench_rpmsg_host WORLD secure SOURCES host.c)
duet_add_bench_image(bench_rpmsg_guest WORLD normal SOURCES guest.c)
duet_add_bench(FIRMWARE bench_rpmsg_host GUEST bench_rpmsg_guest)

# Between them, these two rows count every object of src/rpmsg.
duet_add_bench_size(size.rpmsg WORLD secure MATCHING "/src/rpmsg/([^/]+|os/socket[^/]+)$")
duet_add_bench_size(size.rpmsg.driver WORLD secure MATCHING "/src/rpmsg/os/(?!socket)")
