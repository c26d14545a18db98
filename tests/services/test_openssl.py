# SPDX-License-Identifier: Apache-2.0
"""The guest and the host's OpenSSL read each other's ciphertexts and signatures."""

import ctypes
import ctypes.util
import random

from rig import BUILT, Rig, der_signature, openssl, scalars

GET_TAG, SET_TAG, SET_NONCE_SIZE = 0x10, 0x11, 0x09
# The sizes of key, nonce, additional data and plaintext.
GCM_CASES = [(16, 12, 0, 0), (16, 1, 17, 15), (24, 60, 1, 33), (32, 12, 100, 4096)]


def gcm(encrypt, key, nonce, header, data):
    """Through libcrypto, since `openssl enc` has no GCM. Returns None if the tag is wrong."""
    lib = ctypes.CDLL(ctypes.util.find_library("crypto"))
    lib.EVP_CIPHER_CTX_new.restype = lib.EVP_get_cipherbyname.restype = ctypes.c_void_p
    context = ctypes.c_void_p(lib.EVP_CIPHER_CTX_new())
    cipher = ctypes.c_void_p(lib.EVP_get_cipherbyname(b"aes-%d-gcm" % (8 * len(key))))
    tag = ctypes.create_string_buffer(b"" if encrypt else data[-16:], 16)
    data = data if encrypt else data[:-16]
    output, size = ctypes.create_string_buffer(len(data) + 16), ctypes.byref(ctypes.c_int())

    assert lib.EVP_CipherInit_ex(context, cipher, None, None, None, encrypt)
    assert lib.EVP_CIPHER_CTX_ctrl(context, SET_NONCE_SIZE, len(nonce), None)
    assert lib.EVP_CipherInit_ex(context, None, None, key, nonce, encrypt)
    assert encrypt or lib.EVP_CIPHER_CTX_ctrl(context, SET_TAG, 16, tag)
    assert lib.EVP_CipherUpdate(context, None, size, header, len(header))
    assert lib.EVP_CipherUpdate(context, output, size, data, len(data))
    valid = lib.EVP_CipherFinal_ex(context, ctypes.create_string_buffer(16), size) > 0
    assert not encrypt or lib.EVP_CIPHER_CTX_ctrl(context, GET_TAG, 16, tag)
    lib.EVP_CIPHER_CTX_free(context)
    return output.raw[:len(data)] + (tag.raw if encrypt else b"") if valid else None


class Interoperation(Rig):
    def exchange(self, inputs):
        """Return an iterator over the guest's outputs. S-World runs without a kernel."""
        store = (BUILT / "services_interop.img").read_bytes().ljust(0x80000, b"\xff")
        store += b"".join(len(item).to_bytes(2, "little") + item for item in inputs)
        code, lines = self.boot(BUILT / "services_tee.elf", store)
        self.assertEqual(code, 0, [line for line in lines if not line.startswith("[N] = ")])
        digits = "".join(line[6:] for line in lines if line.startswith("[N] = "))
        return map(bytes.fromhex, digits.split(";"))

    def test_both_directions(self):
        make = random.Random(1).randbytes
        inputs = [bytes([len(GCM_CASES)])]
        cases = [[*map(make, sizes), make(sizes[-1])] for sizes in GCM_CASES]
        for key, nonce, header, theirs, ours in cases:
            inputs += [key, nonce, header, gcm(1, key, nonce, header, theirs), ours]

        pair, message = self.new_key(), make(300)
        public = openssl("pkey", "-in", pair, "-pubout", "-outform", "DER")
        r, s = scalars(openssl("dgst", "-sha256", "-sign", pair, stdin=message))
        inputs += [public[-65:], message, r.to_bytes(32, "big") + s.to_bytes(32, "big")]

        mac_key, long_message, secret, info = make(70), make(5001), make(32), make(9)
        outputs = self.exchange([*inputs, mac_key, long_message, secret, info])

        for key, nonce, header, theirs, ours in cases:
            self.assertEqual(next(outputs), theirs)
            self.assertEqual(gcm(0, key, nonce, header, next(outputs)), ours)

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
