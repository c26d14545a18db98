# SPDX-License-Identifier: Apache-2.0

function(add_crypto_image name world)
    duet_add_image(services_${name} WORLD ${world} SOURCES ${name}.c support.c ${ARGN})
    duet_use_crypto(services_${name})
    target_link_libraries(services_${name} PRIVATE check)
endfunction()

add_crypto_image(host secure workers.c)
duet_use_crypto(services_host ALGORITHMS all)
duet_use_storage(services_host)
foreach(name vectors keys grants buffers long_texts random_requests restart sharing)
    add_crypto_image(${name} normal guest.c)
    duet_add_test(NAME services.${name} LABEL services FIRMWARE services_host GUEST services_${name}
        TIMEOUT 120)
endforeach()

add_crypto_image(secure_side secure)
target_link_options(services_secure_side PRIVATE -Wl,--wrap=duet_board_random)
duet_add_test(NAME services.secure_side LABEL services FIRMWARE services_secure_side)

# Its calls are in a library of its own.
add_library(services_no_service_calls STATIC no_service.c)
target_link_libraries(services_no_service_calls PRIVATE check)
duet_add_image(services_no_service WORLD normal SOURCES support.c)
duet_use_crypto(services_no_service LIBRARIES services_no_service_calls)
target_link_libraries(services_no_service PRIVATE services_no_service_calls check)
duet_add_test(NAME services.no_service LABEL services FIRMWARE test_host GUEST services_no_service)

add_subdirectory(calibration)

# The scripts run these.
add_crypto_image(algorithms normal guest.c)
add_crypto_image(persistent normal guest.c)
duet_use_storage(services_persistent)
add_crypto_image(interop normal guest.c)
duet_add_image(services_tee WORLD secure SOURCES tee.c)
duet_use_crypto(services_tee)

duet_add_image(services_verifier WORLD secure SOURCES verifier.c)
duet_verify_guest(services_verifier MINIMUM_VERSION 1.2.3)
target_link_options(services_verifier PRIVATE -Wl,--wrap=duet_guest_check)
duet_add_image(services_answer WORLD normal SOURCES answer.c)
duet_sign_guest(services_answer VERSION 1.2.3)

duet_add_image(services_fixed_key WORLD secure SOURCES tee.c)
duet_verify_guest(services_fixed_key KEY fixed/public-key.pem MINIMUM_VERSION 1.0.0)

foreach(name algorithms openssl persistent verified tools)
    add_test(NAME services.${name} COMMAND "${DUET_PYTHON}" -m unittest --verbose test_${name}.py
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(services.${name} PROPERTIES LABELS services TIMEOUT 300
        ENVIRONMENT "PYTHONPATH=${DUET_ROOT}/tools;DUET_BUILD=${CMAKE_BINARY_DIR}")
endforeach()
