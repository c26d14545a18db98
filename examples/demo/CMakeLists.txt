# SPDX-License-Identifier: Apache-2.0

duet_add_image(demo_secure WORLD secure SOURCES secure.c control.c)
duet_add_image(demo_guest WORLD normal SOURCES guest.c)

duet_add_run(NAME demo FIRMWARE demo_secure GUEST demo_guest)
duet_add_test(NAME example.demo LABEL worlds FIRMWARE demo_secure GUEST demo_guest
    ARGS --expect "^.N. .*3000 rpm: accepted" --expect "^.N. .*9000 rpm: refused"
        --expect "^.N. tick +[0-9]+: motor at (29[0-9][0-9]|30[0-9][0-9]) rpm"
        --expect "^.S. guest stopped: load prohibited.*demo/guest\\.c:[0-9]+"
        --expect "^.S. PASS")
