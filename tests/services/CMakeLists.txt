# SPDX-License-Identifier: Apache-2.0

function(add_crypto_image name world)
    duet_add_image(services_${name} WORLD ${world} SOURCES ${name}.c support.c ${ARGN})
    duet_use_crypto(services_${name})
    target_link_libraries(services_${name} PRIVATE check)
endfunction()

add_crypto_image(host secure workers.c)
foreach(name vectors keys grants buffers random_requests restart sharing)
    add_crypto_image(${name} normal guest.c)
    duet_add_test(NAME services.${name} LABEL services FIRMWARE services_host GUEST services_${name}
        TIMEOUT 120)
endforeach()
