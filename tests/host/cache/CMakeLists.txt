# SPDX-License-Identifier: Apache-2.0
#
# Duet's own sources on a model of a core with caches and an MPU. The compiler reports each of their
# loads and stores to the model, and core/ replaces the headers that hold instructions.

include("${DUET_ROOT}/src/rpmsg/sources.cmake")

set(src "${DUET_ROOT}/src")
set(duets ${DUET_RPMSG_SOURCES} "${src}/arch/xtensa/cache.c" "${src}/arch/xtensa/cache_checks.c"
    "${src}/arch/xtensa/secure/mpu.c" "${src}/arch/xtensa/secure/reclaim.c"
    "${src}/monitor/buffer.c" "${src}/monitor/image.c" "${src}/monitor/verify.c"
    "${src}/remoteproc/secure/loader.c" "${src}/remoteproc/loaded/log.c"
    "${src}/services/attestation/secure/service.c" "${src}/services/storage/secure/service.c"
    "${src}/services/update/secure/service.c")
set_source_files_properties(${duets} PROPERTIES COMPILE_OPTIONS
    "-fsanitize-coverage=func,trace-loads,trace-stores;-Wno-shorten-64-to-32;-include;memw.h")

# Further arguments describe the core; see core/core-isa.h.
function(add_cached_core name)
    duet_add_host_test(cache_${name} LABEL cores
        SOURCES model.c hooks.c mpu_model.c main.c test_api.c test_buffers.c test_image.c
            test_mpu.c test_remoteproc.c test_rpmsg.c test_services.c unlisted.c ${duets}
        LIBRARIES crypto_settings)
    target_include_directories(cache_${name} PRIVATE core "${src}")
    target_compile_definitions(cache_${name} PRIVATE DUET_WORLD_SECURE ${ARGN})
    target_link_options(cache_${name} PRIVATE
        -Wl,--wrap=__asan_memcpy,--wrap=__asan_memmove,--wrap=__asan_memset)
endfunction()

add_cached_core(short_lines LINE=16 WRITES_BACK=1 MPU_ENTRIES=16 MPU_ALIGN=32)
add_cached_core(long_lines LINE=128 WRITES_BACK=1 MPU_ENTRIES=32 MPU_ALIGN=4096)
add_cached_core(write_through LINE=64 WRITES_BACK=0 MPU_ENTRIES=16 MPU_ALIGN=256)
