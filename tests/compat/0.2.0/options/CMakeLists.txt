# SPDX-License-Identifier: Apache-2.0
#
# The CMake functions and arguments that the rest of the product does not use. It is enough that
# they are accepted, so nothing here is built; Duet's other tests run what they make.

set(any ../device/guest.c)

duet_add_image(windowed WORLD normal ABI windowed SOURCES ${any})
duet_add_image(dsp WORLD secure BOARD xls-dsp REGISTERS coprocessors tie_state SOURCES ${any})
duet_add_image(lean WORLD secure BOARD xls-lean SOURCES ${any})
duet_add_probe(probe BOARD xls-virt)

add_library(library STATIC ${any})
duet_use_core(library BOARD xls-virt REGISTERS loops ABI call0)

duet_add_image(talker WORLD normal SOURCES ${any})
duet_use_crypto(talker LIBRARIES library ALGORITHMS sha224 sha256 sha384 sha512 hmac cmac hkdf ctr
    cbc ecb chacha20 gcm ccm chacha20-poly1305 ecdsa deterministic-ecdsa ecdh p256 p384 x25519)
duet_use_tls(talker)
duet_use_remoteproc(talker)

duet_add_image(witness WORLD secure SOURCES ${any})
duet_use_crypto(witness ALGORITHMS default)
duet_verify_guest(witness)
string(REPEAT ab 32 kind)
duet_use_attestation(witness IMPLEMENTATION_ID ${kind})
