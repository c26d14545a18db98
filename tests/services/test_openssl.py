# SPDX-License-Identifier: Apache-2.0
"""The guest and the host's OpenSSL read each other's ciphertexts and signatures."""

import random

from libcrypto import seal
from rig import Rig, der_signature, openssl, scalars

# The sizes of key, nonce, additional data and plaintext.
GCM_CASES = [(16, 12, 0, 0), (16, 1, 17, 15), (24, 60, 1, 33), (32, 12, 100, 4096)]


def gcm(key, nonce, header, plain):
    return seal(f"aes-{8 * len(key)}-gcm", key, nonce, header, plain)


class Interoperation(Rig):
    def exchange(self, inputs):
        """Return an iterator over the guest's outputs. S-World runs without a kernel."""
        code, lines = self.boot_with_inputs("services_tee", "services_interop", inputs)
        self.assertEqual(code, 0, [line for line in lines if not line.startswith("[N] = ")])
        digits = "".join(line[6:] for line in lines if line.startswith("[N] = "))
        return map(bytes.fromhex, digits.split(";"))

    def test_both_directions(self):
        make = random.Random(1).randbytes
        inputs = [bytes([len(GCM_CASES)])]
        cases = [[*map(make, sizes), make(sizes[-1])] for sizes in GCM_CASES]
        for key, nonce, header, theirs, ours in cases:
            inputs += [key, nonce, header, gcm(key, nonce, header, theirs), ours]

        pair, message = self.new_key(), make(300)
        public = openssl("pkey", "-in", pair, "-pubout", "-outform", "DER")
        r, s = scalars(openssl("dgst", "-sha256", "-sign", pair, stdin=message))
        inputs += [public[-65:], message, r.to_bytes(32, "big") + s.to_bytes(32, "big")]

        mac_key, long_message, secret, info = make(70), make(5001), make(32), make(9)
        outputs = self.exchange([*inputs, mac_key, long_message, secret, info])

        for key, nonce, header, theirs, ours in cases:
            self.assertEqual(next(outputs), theirs)
            self.assertEqual(next(outputs), gcm(key, nonce, header, ours))

        guest_key = self.write("guest.der", public[:-65] + next(outputs))
        signatures = {next(outputs), next(outputs)}
        self.assertEqual(len(signatures), 2, "randomised ECDSA repeated its nonce")
        for raw in signatures:
            der = der_signature(int.from_bytes(raw[:32], "big"), int.from_bytes(raw[32:], "big"))
            verdict = openssl("dgst", "-sha256", "-verify", guest_key, "-keyform", "DER",
                              "-signature", self.write("signature", der), stdin=message)
            self.assertEqual(verdict, b"Verified OK\n")

        self.assertEqual(next(outputs), openssl("dgst", "-sha256", "-binary", stdin=long_message))
        self.assertEqual(next(outputs), openssl(
            "mac", "-digest", "SHA256", "-macopt", f"hexkey:{mac_key.hex()}", "-binary", "HMAC",
            stdin=long_message))
        self.assertEqual(next(outputs), openssl(
            "kdf", "-keylen", 2500, "-kdfopt", "digest:SHA256", "-kdfopt", f"hexkey:{secret.hex()}",
            "-kdfopt", f"hexinfo:{info.hex()}", "-binary", "HKDF"))
