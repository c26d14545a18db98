# SPDX-License-Identifier: Apache-2.0
"""Every algorithm gives OpenSSL's answers, in one call and in parts, on short texts and long ones.

algorithms.c is the guest. The numbers of algorithms and key types are those of PSA's specification.
"""

import hashlib
import random

from libcrypto import seal
from rig import Rig, openssl, scalars

END, HASH, MAC, CIPHER, AEAD, SIGNATURE, AGREEMENT = range(7)
HASHES = {"sha224": 0x08, "sha256": 0x09, "sha384": 0x0a, "sha512": 0x0b}
AES, CHACHA20, HMAC, SECP_PAIR, MONTGOMERY_PAIR = 0x2400, 0x2004, 0x1100, 0x7112, 0x7141

# The service moves 4,160 bytes at a time, and takes 16 more in one piece if it can.
SIZES = [1, 4160, 4161, 4177, 8320, 13001]

make = random.Random(1).randbytes


def case(job, algorithm, key_type, *inputs):
    return [number.to_bytes(4, "little") for number in (job, algorithm, key_type)] + list(inputs)


def enc(name, key, iv, plain, *options):
    options += ("-iv", iv.hex()) if iv else ()
    return openssl("enc", f"-{name}", "-K", key.hex(), *options, stdin=plain)


class Algorithms(Rig):
    def check(self, cases):
        cases = list(cases)
        inputs = [item for each in cases for item in each] + [END.to_bytes(4, "little")]
        code, lines = self.boot_with_inputs("services_host", "services_algorithms", inputs)
        self.assertEqual(code, 0, "\n".join(lines))
        self.assertEqual(sum(line.endswith(" ok   case") for line in lines), len(cases))

    def halves(self, key, size):
        """Return the private half and the public one, as PSA has them."""
        text = openssl("pkey", "-in", key, "-text", "-noout").decode()
        digits = text.partition("priv:")[2].partition("pub:")[0].replace(":", "")
        public = openssl("pkey", "-in", key, "-pubout", "-outform", "DER")
        return bytes.fromhex(digits)[-size:].rjust(size, b"\0"), public

    def test_hashes_and_macs(self):
        cases = []
        for size in 0, 111, 9000:
            message = make(size)
            for name, number in HASHES.items():
                digest = hashlib.new(name, message).digest()
                cases.append(case(HASH, 0x02000000 | number, 0, message, digest))
                key = make(200)
                mac = openssl("mac", "-digest", name, "-macopt", f"hexkey:{key.hex()}", "-binary",
                              "HMAC", stdin=message)
                cases.append(case(MAC, 0x03800000 | number, HMAC, key, message, mac))
            key = make(24)
            mac = openssl("mac", "-cipher", "AES-192-CBC", "-macopt", f"hexkey:{key.hex()}",
                          "-binary", "CMAC", stdin=message)
            cases.append(case(MAC, 0x03c00200, AES, key, message, mac))
        self.check(cases)

    def test_ciphers(self):
        cases = []
        for size in SIZES:
            key, iv, plain = make(32), make(16), make(size)
            blocks = plain.ljust(-size % 16 + size, b"\0")
            for algorithm, key_type, own_iv, text, sealed in [
                (0x04c01000, AES, iv, plain, enc("aes-256-ctr", key, iv, plain)),
                (0x04404100, AES, iv, plain, enc("aes-256-cbc", key, iv, plain)),
                (0x04404000, AES, iv, blocks, enc("aes-256-cbc", key, iv, blocks, "-nopad")),
                (0x04404400, AES, b"", blocks, enc("aes-256-ecb", key, b"", blocks, "-nopad")),
                (0x04800100, CHACHA20, iv[:12], plain,
                 enc("chacha20", key, bytes(4) + iv[:12], plain)),
            ]:
                cases.append(case(CIPHER, algorithm, key_type, key, own_iv, text, own_iv + sealed))
        self.check(cases)

    def test_authenticated_ciphers(self):
        cases = []
        for size, header_size in zip([0, *SIZES], [5, 0, 17, 0, 6000, 16, 3]):
            for name, algorithm, key_type, key_size, nonce_size, tag_size in [
                ("aes-128-gcm", 0x05400200, AES, 16, 12, 16),
                ("aes-256-gcm", 0x05400200, AES, 32, 120, 12),
                ("aes-128-ccm", 0x05400100, AES, 16, 13, 8),
                ("chacha20-poly1305", 0x05000500, CHACHA20, 32, 12, 16),
            ]:
                inputs = [*map(make, (key_size, nonce_size, header_size, size))]
                cases.append(case(AEAD, algorithm | tag_size << 16, key_type, *inputs,
                                  seal(name, *inputs, tag_size)))
        self.check(cases)

    def test_signatures_of_long_messages(self):
        cases = []
        for curve, size, name, ecdsa in [("P-256", 32, "sha512", 0x06000600),
                                         ("P-384", 48, "sha384", 0x06000700)]:
            key, message = self.new_key(curve=curve), make(9000)
            private, public = self.halves(key, size)
            r, s = scalars(openssl("dgst", f"-{name}", "-sign", key, stdin=message))
            cases.append(case(SIGNATURE, ecdsa | HASHES[name], SECP_PAIR, private,
                              public[-2 * size - 1:], message,
                              r.to_bytes(size, "big") + s.to_bytes(size, "big")))
        self.check(cases)

    def test_key_agreement(self):
        cases = []
        for curve, key_type, size, point_size in [
            ("P-256", SECP_PAIR, 32, 65), ("P-384", SECP_PAIR, 48, 97),
            ("X25519", MONTGOMERY_PAIR, 32, 32),
        ]:
            own, peer = (self.new_key(name, curve) for name in ("own.pem", "peer.pem"))
            private, own_public = self.halves(own, size)
            peer_public = self.halves(peer, size)[1]
            secret = openssl("pkeyutl", "-derive", "-inkey", own, "-peerform", "DER",
                             "-peerkey", self.write("peer.der", peer_public))
            derived = openssl("kdf", "-keylen", 100, "-kdfopt", "digest:SHA256",
                              "-kdfopt", f"hexkey:{secret.hex()}", "-binary", "HKDF")
            cases.append(case(AGREEMENT, 0x09020000, key_type, private, own_public[-point_size:],
                              peer_public[-point_size:], secret, derived))
        self.check(cases)
