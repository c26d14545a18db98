# SPDX-License-Identifier: Apache-2.0
#
# A device that keeps items and keys in its flash, and updates its guest.

foreach(firmware device device_released)
    add_served_image(${firmware} secure secure.c contents.c)
    duet_use_update(${firmware})
endforeach()
duet_verify_guest(device)
duet_verify_guest(device_released KEY ../stored/public-key.pem)

foreach(version 1 2)
    add_served_image(guest${version} normal guest.c contents.c)
    duet_use_update(guest${version})
    duet_sign_guest(guest${version} VERSION ${version} SECURITY_COUNTER ${version})
endforeach()
