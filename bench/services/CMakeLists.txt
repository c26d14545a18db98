# SPDX-License-Identifier: Apache-2.0

duet_add_image(bench_services WORLD secure SOURCES secure.c OPTIONS -Os)
duet_use_crypto(bench_services)
duet_verify_guest(bench_services)
duet_use_storage(bench_services)
duet_use_attestation(bench_services)
duet_use_update(bench_services)
duet_add_bench_image_size(image.services bench_services)
