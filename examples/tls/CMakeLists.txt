# SPDX-License-Identifier: Apache-2.0

set(algorithms sha256 hkdf gcm ecdsa p256 x25519)

# The guest plays both ends, so it needs twice a client's keys and operations.
duet_add_image(tls_secure WORLD secure SOURCES secure.c
    SETTINGS DUET_CRYPTO_GUEST_KEYS=16 DUET_CRYPTO_GUEST_OPERATIONS=8)
duet_use_crypto(tls_secure ALGORITHMS ${algorithms})

duet_add_image(tls_guest WORLD normal SOURCES guest.c party.c SETTINGS DUET_MAIN_STACK_SIZE=16384)
duet_use_crypto(tls_guest ALGORITHMS ${algorithms})
duet_use_tls(tls_guest)

duet_add_run(NAME tls FIRMWARE tls_secure GUEST tls_guest)
duet_add_test(NAME example.tls LABEL services FIRMWARE tls_secure GUEST tls_guest TIMEOUT 120
    ARGS --expect "TLSv1.3, TLS1-3-AES-128-GCM-SHA256. the client has proved to be CN=device")
