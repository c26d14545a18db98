# SPDX-License-Identifier: Apache-2.0
"""Which images S-World starts. They are put together here, without duet-image."""

import hashlib
import struct

from rig import BUILD, BUILT, HERE, Rig, der_signature, execute, openssl, scalars

KEY = BUILD / "duet" / "development-key.pem"
RAM, RAM_SIZE = 0x60000000, 0x80000
KEY_HASH, PUBLIC_KEY, SHA256, ECDSA, ED25519, SECURITY_COUNTER = 0x01, 0x02, 0x10, 0x22, 0x24, 0x50
ALTERED = "the image has been altered: its SHA-256 does not match"


def sha256(data):
    return hashlib.sha256(data).digest()


def area(*records, magic=0x6907):
    body = b"".join(struct.pack("<HH", kind, len(value)) + value for kind, value in records)
    return struct.pack("<HH", magic, 4 + len(body)) + body


def public(key):
    return openssl("pkey", "-in", key, "-pubout", "-outform", "DER")


def signature(loaded, key=KEY):
    return openssl("dgst", "-sha256", "-sign", key, stdin=loaded)


def signed(loaded, key=KEY, value=None):
    return loaded + area((SHA256, sha256(loaded)), (KEY_HASH, sha256(public(key))),
                         (ECDSA, value or signature(loaded, key)))


class Verified(Rig):
    def setUp(self):
        super().setUp()
        raw = self.scratch / "guest.bin"
        execute("xtensa-lx106-elf-objcopy", "-O", "binary", BUILT / "services_answer.elf", raw)
        self.body = raw.read_bytes()

    def loaded(self, version=(1, 2, 3, 0), address=RAM, flags=0x20, protected=b"", body=None):
        body = body or self.body
        return struct.pack("<IIHHIIBBHI4x", 0x96F3B83D, address, 32, len(protected), len(body),
                           flags, *version) + body + protected

    def assert_runs(self, store):
        """The verifier then changes the loaded copy, which must be refused in turn."""
        self.assertEqual(self.boot(BUILT / "services_verifier.elf", store), (0, [
            "[S] the guest exited with 42", f"[S] guest refused: {ALTERED}", "[S] S-World runs on"
        ]))

    def assert_refused(self, store, reason):
        status, lines = self.boot(BUILT / "services_verifier.elf", store)
        # The runner adds these.
        printed = [line for line in lines if not line.startswith("[S]   hint: ")]
        self.assertEqual((status, printed),
                         (0, [f"[S] guest refused: {reason}", "[S] S-World runs on"]))

    def test_the_build_signs_what_imgtool_would(self):
        built, loaded = (BUILT / "services_answer.img").read_bytes(), self.loaded()
        self.assertEqual(built, signed(loaded, value=built[len(loaded) + 80:]))
        self.assert_runs(built)

    def test_imgtools_other_forms(self):
        """--security-counter, --public-key-format full, --pad-sig and --pad."""
        counter = area((SECURITY_COUNTER, bytes(4)), magic=0x6908)
        loaded = self.loaded(version=(2, 0, 0, 0), protected=counter)
        trailer = area((SHA256, sha256(loaded)), (PUBLIC_KEY, public(KEY)),
                       (ECDSA, signature(loaded).ljust(72, b"\0")))
        self.assert_runs((loaded + trailer).ljust(0x100000 - 16, b"\xff") + bytes(range(16)))

    def test_one_of_two_signatures_suffices(self):
        loaded, other = self.loaded(version=(1, 3, 0, 0)), self.new_key()
        self.assert_runs(loaded + area(
            (SHA256, sha256(loaded)),
            (KEY_HASH, sha256(public(other))), (ECDSA, signature(loaded, other)),
            (KEY_HASH, sha256(public(KEY))), (ECDSA, signature(loaded))))

    def test_truncated(self):
        store, end = signed(self.loaded()), len(self.loaded())
        for size in (100, end):
            self.assert_refused(store[:size], "the image is truncated: it has no trailer")
        self.assert_refused(store[:end + 20], "the image's trailer is malformed")
        self.assert_refused(store[:-4], "the image's signature is wrong")

    def test_altered(self):
        for offset in (20, 32, len(self.loaded()) - 1):
            store = bytearray(signed(self.loaded()))
            store[offset] ^= 2
            self.assert_refused(store, ALTERED)

    def test_altered_with_a_new_hash(self):
        old, new = self.loaded(), self.loaded(body=self.body + b"more")
        self.assert_refused(signed(new, value=signature(old)), "the image's signature is wrong")

    def test_unsigned(self):
        loaded = self.loaded()
        self.assert_refused(loaded + area((SHA256, sha256(loaded))), "the image is not signed")
        self.assert_refused(loaded + area(), "the image has no SHA-256")

    def test_wrongly_signed(self):
        loaded, other = self.loaded(), self.new_key()
        r, s = scalars(signature(loaded))
        self.assert_refused(signed(loaded, other), "the image is signed with another key")
        self.assert_refused(loaded + area((SHA256, sha256(loaded)), (ED25519, bytes(64))),
                            "the image is signed with another key")
        self.assert_refused(signed(loaded, value=signature(loaded, other)),
                            "the image's signature is wrong")
        for value in der_signature(0, 0), der_signature(r + (1 << 256), s):
            self.assert_refused(signed(loaded, value=value), "the image's signature is malformed")

    def test_too_old(self):
        for version in (1, 2, 2, 99), (1, 1, 65535, 0), (0, 255, 0, 0):
            self.assert_refused(signed(self.loaded(version)),
                                "the image is older than the minimum version")

    def test_oversized(self):
        self.assert_refused(signed(self.loaded(body=self.body.ljust(RAM_SIZE - 31, b"\0"))),
                            "the image is too large")

    def test_outside_the_guests_ram(self):
        for address in 0x40100000, RAM - 4, RAM + RAM_SIZE - 32, 0xFFFFFFF0:
            self.assert_refused(signed(self.loaded(address=address)),
                                "the image would load outside the guest's RAM")

    def test_malformed(self):
        self.assert_refused(b"\xff", "the store holds no image")
        self.assert_refused(signed(self.loaded(flags=0x24)),
                            "the image's flags must be RAM_LOAD alone")
        self.assert_refused(signed(self.loaded(protected=area())),
                            "the image's protected trailer is malformed")


class ReleasedFormat(Rig):
    """Images that users hold. Never regenerate these files; a new format adds new ones."""

    def start(self, firmware, name):
        return self.boot(firmware, bytes.fromhex((HERE / "fixed" / name).read_text()))

    def test_signed(self):
        self.assertEqual(self.start(BUILT / "services_fixed_key.elf", "signed.hex"), (42, []))

    def test_unsigned_is_refused_where_a_key_is_built_in(self):
        status, lines = self.start(BUILT / "services_fixed_key.elf", "unsigned.hex")
        self.assertEqual((status, lines[0]), (70, "[S] guest refused: the image is not signed"))

    def test_both_run_where_none_is(self):
        for name in "unsigned.hex", "signed.hex":
            self.assertEqual(self.start(BUILD / "tests/support/test_host.elf", name), (42, []))
