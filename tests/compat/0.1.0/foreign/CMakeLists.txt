# SPDX-License-Identifier: Apache-2.0
#
# Guests that link nothing of Duet. The two stored ones are from the release's tests/guests.

duet_add_image(host WORLD secure SOURCES host.c)
add_run_test(bare.image FIRMWARE host GUEST_FILE "${IMAGES}/guests_bare.img"
    ARGS --expect "^.N. three ticks on bare metal$")
add_run_test(windowed.image FIRMWARE host GUEST_FILE "${IMAGES}/guests_windowed_O2.img"
    ARGS --expect "^.S. [1-9][0-9]* comparisons")

foreach(target seven seven_signed)
    add_executable(${target} seven.S)
    target_link_options(${target} PRIVATE -nostdlib -Wl,-n,-Ttext=0x60000020)
endforeach()
duet_add_guest_image(seven)
duet_sign_guest(seven_signed VERSION 2.0.0+1)
add_run_test(foreign FIRMWARE host GUEST seven ARGS --expect-exit 7)
