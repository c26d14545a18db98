# SPDX-License-Identifier: Apache-2.0
#
# PSA calls, a granted key, and guests that are verified.

function(add_vault target)
    duet_add_image(${target} WORLD secure SOURCES secure.c ${ARGN})
    duet_use_crypto(${target})
endfunction()

set(passed ARGS --expect "^.S. the guest exited with 0$")
set(refused ARGS --expect-exit 3 --expect "^.S. the guest was refused")
set(signed GUEST_FILE "${IMAGES}/vault_guest.img")

add_vault(vault)
duet_verify_guest(vault MINIMUM_VERSION 1.2.0)
duet_add_image(vault_guest WORLD normal SOURCES guest.c)
duet_use_crypto(vault_guest)
duet_sign_guest(vault_guest VERSION 1.2.3+4)
add_run_test(vault FIRMWARE vault GUEST vault_guest ${passed})
add_run_test(vault.foreign FIRMWARE vault GUEST seven_signed ARGS --expect-exit 7)
add_run_test(vault.image.other_key FIRMWARE vault ${signed} ${refused})

add_vault(vault_released)
duet_verify_guest(vault_released KEY ../images/public-key.pem MINIMUM_VERSION 1.2.3)
add_run_test(vault.image FIRMWARE vault_released ${signed} ${passed})
add_run_test(vault.image.unsigned FIRMWARE vault_released
    GUEST_FILE "${IMAGES}/vault_guest_unsigned.img" ${refused})

add_vault(vault_newer)
duet_verify_guest(vault_newer KEY ../images/public-key.pem MINIMUM_VERSION 1.2.4)
add_run_test(vault.image.too_old FIRMWARE vault_newer ${signed} ${refused})

add_vault(vault_custom custom.c)
duet_verify_guest(vault_custom CUSTOM)
add_run_test(vault.image.custom FIRMWARE vault_custom
    GUEST_FILE "${IMAGES}/vault_guest_unsigned.img" ARGS --expect "^.S. version 1\\.2$" ${passed})
