# SPDX-License-Identifier: Apache-2.0

duet_add_image(policies_secure WORLD secure SOURCES secure.c)
duet_add_image(policies_guest WORLD normal SOURCES guest.c)

duet_add_run(NAME policies FIRMWARE policies_secure GUEST policies_guest)
duet_add_test(NAME example.policies LABEL worlds FIRMWARE policies_secure GUEST policies_guest
    ARGS --expect "idle +0\\.0 %" --expect "cyclic +(29\\.[7-9]|30\\.[0-3]) %"
        --expect "budget +(24\\.[89]|25\\.[0-2]) %")
