# SPDX-License-Identifier: Apache-2.0
#
# Storage, attestation and update on the emulator. tests/host/storage has the exhaustive tests.

function(add_device_image name world)
    duet_add_image(storage_${name} WORLD ${world} SOURCES ${ARGN})
    duet_use_storage(storage_${name})
    duet_use_update(storage_${name})
    if(world STREQUAL secure)
        duet_use_attestation(storage_${name} IMPLEMENTATION_ID
            0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef)
        duet_use_crypto(storage_${name})
        duet_verify_guest(storage_${name} MINIMUM_VERSION 1.0.0)
    else()
        duet_use_attestation(storage_${name})
        duet_sign_guest(storage_${name} VERSION 1.0.0)
    endif()
endfunction()

add_device_image(rtos secure rtos.c script.c agent.c)
add_device_image(tee secure tee.c script.c agent.c)
add_device_image(guest normal guest.c agent.c)

add_device_image(running normal running.c)
target_link_libraries(storage_running PRIVATE check)
duet_add_test(NAME services.storage_lets_guest_run LABEL services
    FIRMWARE storage_rtos GUEST storage_running TIMEOUT 600)

add_device_image(no_service normal no_service.c)
target_link_libraries(storage_no_service PRIVATE check)
duet_add_test(NAME services.no_storage LABEL services FIRMWARE test_host GUEST storage_no_service)

foreach(name storage.Rules storage.Protection storage.PowerCuts storage_mistakes
        update.States update.Refusals update.Trials update.PowerCuts
        attestation.Tokens attestation.Command attestation.Fuzz)
    add_test(NAME services.${name} COMMAND "${DUET_PYTHON}" -B -m unittest --verbose test_${name}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(services.${name} PROPERTIES LABELS services TIMEOUT 1800
        ENVIRONMENT "PYTHONPATH=${DUET_ROOT}/tools;DUET_BUILD=${CMAKE_BINARY_DIR}")
endforeach()
