# SPDX-License-Identifier: Apache-2.0

duet_add_image(sensor_secure WORLD secure SOURCES secure.c)
duet_use_crypto(sensor_secure)
duet_verify_guest(sensor_secure MINIMUM_VERSION 1.0.0)

duet_add_image(sensor_guest WORLD normal SOURCES guest.c)
duet_use_crypto(sensor_guest)
duet_sign_guest(sensor_guest VERSION 1.0.0)

duet_add_run(NAME sensor FIRMWARE sensor_secure GUEST sensor_guest)
duet_add_test(NAME example.sensor LABEL services FIRMWARE sensor_secure GUEST sensor_guest
    ARGS --expect "^.S. record 1 is genuine: 21\\.5 C, 40 %"
        --expect "^.S. record 3 is genuine: 22\\.2 C, 43 %" --expect "^.S. PASS")
