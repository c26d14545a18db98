# SPDX-License-Identifier: Apache-2.0
"""Tokens from the emulator, read with Debian's cbor2 and OpenSSL; and duet-attest against both."""

import hashlib
import random
import struct
import subprocess
import unittest

import cbor2
import device
import test_update as fwu
from device import INVALID_ARGUMENT, KEY, LENGTH, OUT, TOO_SMALL, call, image, secure
from duet_tools.attest import cbor, token
from duet_tools.errors import ToolError
from duet_tools.image import keys

NONCE = bytes(range(32))
ROOM = 400
PUBLIC_KEY = secure(call("duet_attestation_public_key", OUT), call("dump", OUT, 65))
PROVISION = secure(call("duet_attestation_end_provisioning"))
SPKI_HEAD = bytes.fromhex("3059301306072a8648ce3d020106082a8648ce3d030107034200")


def attest(nonce=NONCE):
    return [
        call("psa_initial_attest_get_token_size", len(nonce), LENGTH),
        call("psa_initial_attest_get_token", nonce, len(nonce), LENGTH + 8, ROOM, LENGTH + 4),
        call("dump", LENGTH, 8 + ROOM),
    ]


def openssl(*arguments, stdin=b""):
    return subprocess.run(
        ["openssl", *arguments], input=stdin, capture_output=True, check=True
    ).stdout


class Attesting(device.Device):
    def token_in(self, dump):
        promised, size = struct.unpack_from("<II", dump)
        self.assertEqual(promised, size)
        return dump[8:8 + size]


class Tokens(Attesting):
    def claims(self, point, dump):
        data = self.token_in(dump)
        envelope = cbor2.loads(data)
        protected, unprotected, payload, signature = envelope.value
        self.assertEqual((envelope.tag, cbor2.loads(protected), unprotected), (18, {1: -7}, {}))
        self.assertEqual(cbor2.dumps(envelope), data)

        key, recipe, der = (self.scratch / name for name in ("key", "recipe", "der"))
        key.write_bytes(SPKI_HEAD + point)
        recipe.write_text(
            f"asn1=SEQUENCE:pair\n[pair]\nr=INTEGER:0x{signature[:32].hex()}\n"
            f"s=INTEGER:0x{signature[32:].hex()}\n"
        )
        openssl("asn1parse", "-genconf", recipe, "-out", der)
        openssl("dgst", "-sha256", "-keyform", "DER", "-verify", key, "-signature", der,
                stdin=cbor2.dumps(["Signature1", protected, b"", payload]))
        self.assertEqual(cbor2.dumps(cbor2.loads(payload)), payload)
        return cbor2.loads(payload)

    def component(self, data, version):
        signer = openssl("pkey", "-in", KEY, "-pubout", "-outform", "DER")
        loaded = data[:data.rindex(b"\x07\x69", 0, len(data) - 140)]
        return [{1: "App", 2: hashlib.sha256(loaded).digest(), 4: version,
                 5: hashlib.sha256(signer).digest(), 6: "sha-256"}]

    def test_every_claim_for_each_world_and_size_of_challenge(self):
        self.factory = image("255.255.65535+4294967295")
        nonces = [NONCE, bytes(48), b"\xff" * 64]
        point, *dumps = self.run_steps(
            PUBLIC_KEY, attest(nonces[0]), PROVISION, attest(nonces[1]), secure(attest(nonces[2]))
        )
        for dump, nonce, client, lifecycle in zip(
            dumps, nonces, (-1, -1, 1), (0x2000, 0x3000, 0x3000), strict=True
        ):
            self.assertEqual(self.claims(point, dump), {
                10: nonce, 256: b"\1" + hashlib.sha256(point).digest(),
                265: "tag:psacertified.org,2023:psa#tfm", 2394: client, 2395: lifecycle,
                2396: bytes.fromhex("0123456789abcdef" * 4),
                2399: self.component(self.factory, "255.255.65535+4294967295"),
            })

    def test_it_describes_the_guest_that_runs_and_not_a_candidate(self):
        new = image("2.0.1+7", 1)
        point, before, during, after = self.run_steps(
            PUBLIC_KEY, fwu.download(new), attest(), fwu.INSTALL, fwu.RESTART, attest(),
            fwu.RESTART, attest(),
        )
        old = self.component(self.factory, "1.0.0+0")
        self.assertEqual(
            [self.claims(point, dump)[2399] for dump in (before, during, after)],
            [old, self.component(new, "2.0.1+7"), old],
        )

    def test_the_key_is_the_devices_own_and_needs_no_flash(self):
        first = self.run_steps(PUBLIC_KEY)
        self.assertEqual(set(self.flash.read_bytes()), {0xFF})
        self.assertEqual(self.run_steps(PUBLIC_KEY), first)
        self.state = self.scratch / "another"
        self.assertNotEqual(self.run_steps(PUBLIC_KEY), first)

    def test_a_refused_call_writes_nothing(self):
        def refused(challenge, size, out, room, length, gives=INVALID_ARGUMENT):
            return call("psa_initial_attest_get_token", challenge, size, out, room, length,
                        gives=gives)

        secret = device.SECURE_RAM
        dumps = self.run_steps(
            [refused(bytes(80), size, OUT, ROOM, LENGTH) for size in (0, 31, 33, 65, -1)],
            refused(NONCE, 32, OUT, 300, LENGTH, TOO_SMALL), refused(secret, 32, OUT, ROOM, LENGTH),
            refused(NONCE, 32, secret, ROOM, LENGTH), refused(NONCE, 32, OUT, ROOM, secret),
            refused(NONCE, 32, 0x6100FF00, ROOM, LENGTH), refused(NONCE, 32, OUT, 0, LENGTH),
            call("psa_initial_attest_get_token_size", 16, LENGTH, gives=INVALID_ARGUMENT),
            call("psa_initial_attest_get_token_size", 32, secret, gives=INVALID_ARGUMENT),
            call("dump", LENGTH, 1024),
        )
        self.assertEqual(dumps, [bytes(1024)])


class Command(Attesting):
    def test_it_accepts_the_right_token_alone(self):
        point, *dumps = self.run_steps(PUBLIC_KEY, attest(), PROVISION, attest())
        early, good = map(self.token_in, dumps)
        files = {
            "good": good, "early": early, "point": point, "image": self.factory, "empty": b"",
            "hex": b"\xef\xbb\xbf" + good.hex(" ").upper().encode() + b"\r\n", "short": good[:-1],
            "altered": good.replace(b"1.0.0", b"9.0.0"), "newer": image("2"),
            "pem": openssl("pkey", "-pubin", "-inform", "DER", stdin=SPKI_HEAD + point),
            "no point": b"\4" + bytes(64),
        }
        for name, content in files.items():
            (self.scratch / name).write_bytes(content)
        keys.generate(self.scratch / "stranger")

        def verdict(name, key="point", nonce=NONCE, *flags, **more):
            options = [f"--{flag}={self.scratch / file}" for flag, file in more.items()]
            result = device.tool("duet-attest", self.scratch / name, "--key", self.scratch / key,
                                 "--nonce", nonce.hex(), *flags, *options)
            self.assertEqual((result.returncode, bool(result.stdout)),
                             (1, False) if result.stderr else (0, True))
            return result.stderr or result.stdout

        for expected, found in [
            ("version:        1.0.0+0", verdict("good", image="image", signer=KEY)),
            ("life cycle:     secured", verdict("hex", "pem")),
            ("life cycle:     provisioning", verdict("early", "point", NONCE, "--any-lifecycle")),
            ("life cycle is 'provisioning'", verdict("early")),
            ("another challenge", verdict("good", nonce=bytes(32))),
            ("signature is wrong", verdict("altered")),
            ("signature is wrong", verdict("good", "stranger")),
            ("not a point", verdict("good", "no point")),
            ("does not run", verdict("good", image="newer")),
            ("not a whole guest image", verdict("good", image="point")),
            ("not signed with", verdict("good", signer="stranger")),
            ("cut short", verdict("short")), ("is empty", verdict("empty")),
            ("No such file", verdict("missing")),
        ]:
            self.assertIn(expected, found)


class Fuzz(unittest.TestCase):
    """Whatever the bytes, the parsers agree with cbor2 or raise ToolError."""

    CLAIMS = cbor2.dumps({
        10: NONCE, 256: b"\1" + bytes(32), 265: token.PROFILE, 2394: -1, 2395: 0x3000,
        2396: bytes(32), 2399: [{2: bytes(32), 4: "1", 5: bytes(32)}], "x": [None, True, 2**40],
    })
    ENVELOPE = cbor2.dumps(cbor2.CBORTag(18, [b"\xa1\x01\x26", {4: b"k"}, b"p", bytes(64)]))

    def fuzz(self, sample, parse, judge):
        chance, accepted = random.Random(1), 0
        for _ in range(15000):
            data = bytearray(sample)
            for _ in range(chance.randrange(1, 4)):
                at = chance.randrange(len(data))
                data[at:at + chance.choice((0, 1, 1, 1, 9))] = chance.randbytes(chance.randrange(3))
            try:
                result = parse(bytes(data))
            except ToolError:
                continue
            accepted += 1
            judge(result, bytes(data))
        self.assertTrue(100 < accepted < 14000, accepted)

    def test_claims(self):
        def judge(claims, data):
            if "Tagged" not in repr(cbor.decode(data)):
                self.assertEqual(cbor.decode(data), cbor2.loads(data))
                self.assertEqual(claims.nonce, cbor2.loads(data)[10])

        self.fuzz(self.CLAIMS, token.read_claims, judge)

    def test_envelope(self):
        def judge(parts, data):
            self.assertTrue(all(part in data for part in parts) and len(parts[2]) == 64)

        self.fuzz(self.ENVELOPE, token.open_envelope, judge)

    def test_no_depth_or_count_is_too_much(self):
        for data in (b"\x81" * 100000, b"\xc1" * 100000, b"\x9b" + b"\xff" * 8, b"\xa2\1\1\1\2"):
            self.assertRaises(ToolError, cbor.decode, data)
