# SPDX-License-Identifier: Apache-2.0
#
# The services' own test programs, on a core without MUL32, DIV32 or MAC16 whose ROM gives only
# whole words.

set(crypto "${DUET_ROOT}/tests/services")
set(storage "${DUET_ROOT}/tests/storage")

function(add_lean_image name world)
    duet_add_image(lean_services_${name} WORLD ${world} BOARD xls-lean SOURCES ${ARGN})
    target_link_libraries(lean_services_${name} PRIVATE check)
    duet_use_storage(lean_services_${name})
    # Both secure images then share one build of Mbed TLS.
    if(world STREQUAL secure)
        duet_use_crypto(lean_services_${name} ALGORITHMS all)
    endif()
endfunction()

add_lean_image(host secure "${crypto}/host.c" "${crypto}/support.c" "${crypto}/workers.c")
add_lean_image(vectors normal "${crypto}/vectors.c" "${crypto}/support.c" "${crypto}/guest.c")
duet_use_crypto(lean_services_vectors)
duet_add_test(NAME cores.lean.services.vectors LABEL cores
    FIRMWARE lean_services_host GUEST lean_services_vectors TIMEOUT 240)

# A verified guest that stores, updates and attests.
add_lean_image(rtos secure "${storage}/rtos.c" "${storage}/script.c" "${storage}/agent.c")
duet_use_update(lean_services_rtos)
duet_use_attestation(lean_services_rtos IMPLEMENTATION_ID
    0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef)
duet_verify_guest(lean_services_rtos MINIMUM_VERSION 1.0.0)
add_lean_image(running normal "${storage}/running.c")
duet_use_update(lean_services_running)
duet_use_attestation(lean_services_running)
duet_sign_guest(lean_services_running VERSION 1.0.0)
duet_add_test(NAME cores.lean.services.device LABEL cores
    FIRMWARE lean_services_rtos GUEST lean_services_running TIMEOUT 600)
