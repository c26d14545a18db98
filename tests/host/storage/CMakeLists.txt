# SPDX-License-Identifier: Apache-2.0

set(services "${DUET_ROOT}/src/services")
set(store "${services}/storage/secure")
set(update "${services}/update/secure")

include_directories(. "${DUET_ROOT}/src")
add_compile_options(-UNDEBUG -fsanitize=fuzzer-no-link)
# The quotas are as large as this folder's duet_flash.h allows, to within a few bytes.
add_compile_definitions(DUET_WORLD_SECURE DUET_STORAGE_ITEM_SIZE=160
    DUET_STORAGE_SECURE_ITEMS=3 DUET_STORAGE_SECURE_BYTES=400
    DUET_STORAGE_GUEST_ITEMS=4 DUET_STORAGE_GUEST_BYTES=520)

add_library(flash_rig STATIC rig.c "${services}/device/flash.c")
add_library(store_rig STATIC model.c toy_seal.c
    "${store}/index.c" "${store}/log.c" "${store}/record.c" "${store}/store.c")
target_link_libraries(store_rig PUBLIC flash_rig)

duet_add_host_test(store LABEL services SOURCES test_store.c LIBRARIES store_rig)
duet_add_host_test(journal LABEL services SOURCES test_journal.c "${update}/journal.c"
    LIBRARIES flash_rig)

function(add_fuzzer name runs library)
    add_executable(${name}_fuzz fuzz_${name}.c ${ARGN})
    target_link_libraries(${name}_fuzz PRIVATE ${library})
    target_link_options(${name}_fuzz PRIVATE -fsanitize=fuzzer)
    add_test(NAME host.${name}_fuzz
        COMMAND ${name}_fuzz -seed=1 -runs=${runs} -max_len=300 -len_control=0)
    set_tests_properties(host.${name}_fuzz PROPERTIES
        LABELS services TIMEOUT 600 ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
endfunction()

add_fuzzer(store 5000 store_rig)
add_fuzzer(update 10000 flash_rig
    "${update}/boot.c" "${update}/journal.c" "${update}/slot.c" "${update}/update.c")
