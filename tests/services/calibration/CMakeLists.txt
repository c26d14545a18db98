# SPDX-License-Identifier: Apache-2.0

duet_add_image(calibration_secure WORLD secure SOURCES secure.c)
duet_add_image(calibration_guest WORLD normal SOURCES guest.c)
duet_add_run(NAME calibration FIRMWARE calibration_secure GUEST calibration_guest)

set(run --expect "^.N. 40 corrected: 101 \\.\\.\\. 32767$" --expect "^.N. secure RAM: -2$"
    --expect "^.N. too many: -1$")
duet_add_test(NAME services.calibration LABEL services
    FIRMWARE calibration_secure GUEST calibration_guest ARGS ${run} ${run})
