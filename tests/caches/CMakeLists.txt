# SPDX-License-Identifier: Apache-2.0
#
# The real cache, TLB and MPU instructions. What they do to lines is tested in tests/host/cache.

function(add_caches_image name)
    duet_add_image(caches_${name} ${ARGN})
    target_link_libraries(caches_${name} PRIVATE check)
    target_include_directories(caches_${name} PRIVATE "${DUET_ROOT}/src"
        "${DUET_ROOT}/src/arch/xtensa")
    target_compile_options(caches_${name} PRIVATE $<$<COMPILE_LANGUAGE:C>:${DUET_WARNINGS}>)
endfunction()

# A single OS with an MPU, with region protection and with an MMU.
foreach(board xls-dsp de212 dc233c)
    add_caches_image(${board} WORLD single BOARD ${board}
        SOURCES single.c api.c link.c traced_reset.S)
    target_link_options(caches_${board} PRIVATE -Wl,--wrap=duet_port_cache_start)
    duet_add_test(NAME cores.caches.${board} LABEL cores FIRMWARE caches_${board})
    add_caches_image(${board}_unlisted WORLD single BOARD ${board} SOURCES unlisted.c)
    duet_add_test(NAME cores.caches.${board}.unlisted LABEL cores FIRMWARE caches_${board}_unlisted)
endforeach()

add_caches_image(secure WORLD secure BOARD xls-dsp SOURCES secure.c)
target_link_options(caches_secure PRIVATE -Wl,--wrap=duet_port_cache_reclaim)
add_caches_image(guest WORLD normal BOARD xls-dsp SOURCES guest.c api.c)
duet_add_test(NAME cores.caches.worlds LABEL cores FIRMWARE caches_secure GUEST caches_guest)

foreach(name earlier_stage foreign_lock)
    add_caches_image(${name} WORLD secure SOURCES earlier_stage.c)
    target_link_options(caches_${name} PRIVATE -Wl,--wrap=duet_port_lock_mpu)
endforeach()
target_compile_definitions(caches_foreign_lock PRIVATE FOREIGN_LOCK)
duet_add_test(NAME cores.mpu.earlier_stage LABEL cores FIRMWARE caches_earlier_stage)
duet_add_test(NAME cores.mpu.foreign_lock LABEL cores FIRMWARE caches_foreign_lock
    ARGS --expect-exit 70 --expect "an earlier boot stage has locked MPU entry 20,")

add_test(NAME cores.caches.boards COMMAND "${DUET_PYTHON}" -B -m unittest test_boards
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set(environment "CC=${CMAKE_C_COMPILER}" "NM=${CMAKE_NM}" "WITH=$<TARGET_FILE:caches_secure>"
    "WITHOUT=$<TARGET_FILE:test_host>")
set_tests_properties(cores.caches.boards PROPERTIES LABELS cores ENVIRONMENT "${environment}")
