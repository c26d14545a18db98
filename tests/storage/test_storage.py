# SPDX-License-Identifier: Apache-2.0
"""PSA's storage functions, in both worlds, on the emulator's flash."""

import hashlib
import shutil
import struct
import subprocess

import device
from device import (
    ALREADY_EXISTS, DATA_CORRUPT, DOES_NOT_EXIST, FULL, INVALID_ARGUMENT, INVALID_SIGNATURE, LENGTH,
    NOT_PERMITTED, NOT_SUPPORTED, OUT, STORAGE_FAILURE, call, secure,
)

WRITE_ONCE = 1
FIRST_RECORD = 0x4000 + 48
MARK = b"\xee" * 8


def on(kind, function, uid, *arguments, gives=0):
    return call(f"psa_{kind}_{function}", uid, uid >> 32, *arguments, gives=gives)


def put(kind, uid, data, flags=0, gives=0):
    return on(kind, "set", uid, len(data), data, flags, gives=gives)


def get(kind, uid, size, offset=0, gives=0):
    """Dumps the length, and then `size` bytes."""
    return [on(kind, "get", uid, offset, size, LENGTH + 4, LENGTH, gives=gives),
            call("dump", LENGTH, 4 + size)]


def info(kind, uid):
    return [on(kind, "get_info", uid, OUT), call("dump", OUT, 12)]


def item(data, rest=b""):
    return struct.pack("<I", len(data)) + data + rest


def noise(size, seed):
    return hashlib.shake_128(bytes([seed])).digest(size)


class Rules(device.Device):
    def test_each_world_and_each_kind_has_items_of_its_own_which_outlast_a_reset(self):
        high = 1 << 32 | 5
        self.run_steps(
            put("its", 5, b"guest its"), put("ps", 5, b"guest  ps"), put("ps", high, b"high word"),
            secure(on("its", "get_info", 5, OUT, gives=DOES_NOT_EXIST),
                   on("ps", "remove", 5, gives=DOES_NOT_EXIST),
                   put("its", 5, b"S-Wld its"), put("ps", 5, b"S-Wld  ps"), put("its", 6, b"mine")),
            on("its", "remove", 6, gives=DOES_NOT_EXIST),
        )
        reads = [get("its", 5, 9), get("ps", 5, 9)]
        expected = [b"guest its", b"guest  ps", b"high word", b"S-Wld its", b"S-Wld  ps"]
        self.assertEqual(
            self.run_steps(reads, get("ps", high, 9), secure(reads)), list(map(item, expected))
        )

    def test_the_specification_in_either_world(self):
        def script(kind):
            return [
                put(kind, 1, MARK), get(kind, 1, 8),
                put(kind, 1, b"abcdef", 6), get(kind, 1, 8, 4), get(kind, 1, 2, 6), info(kind, 1),
                on(kind, "get", 1, 7, 0, OUT, LENGTH, gives=INVALID_ARGUMENT),
                on(kind, "get", 1, -1, 1, OUT, LENGTH, gives=INVALID_ARGUMENT),
                on(kind, "get", 1, 0, 1, 0, LENGTH, gives=INVALID_ARGUMENT),
                on(kind, "get", 1, 0, 0, 0, LENGTH),
                on(kind, "set", 1, 1, 0, 0, gives=INVALID_ARGUMENT),
                on(kind, "set", 2, 0, 0, 0), info(kind, 2),
                put(kind, 0, b"x", gives=INVALID_ARGUMENT),
                put(kind, 3, b"x", 8, gives=NOT_SUPPORTED),
                put(kind, 2, b"for good", WRITE_ONCE),
                put(kind, 2, b"x", gives=NOT_PERMITTED), on(kind, "remove", 2, gives=NOT_PERMITTED),
                on(kind, "remove", 1), on(kind, "remove", 1, gives=DOES_NOT_EXIST),
                get(kind, 2, 8), get(kind, 1, 8, gives=DOES_NOT_EXIST),
            ]

        expected = [
            item(MARK), item(b"ef", MARK[2:]), item(b"", b"ef"), struct.pack("<3I", 6, 6, 6),
            bytes(12), item(b"for good"), item(b"for good"),
        ]
        both = [script("its"), script("ps")]
        self.assertEqual(self.run_steps(both, secure(both)), 4 * expected)

    def test_an_item_is_reserved_and_written_in_parts(self):
        def extend(offset, data, gives=0, uid=1):
            return on("ps", "set_extended", uid, offset, len(data), data, gives=gives)

        dumps = self.run_steps(
            call("psa_ps_get_support", gives=1), extend(0, b"x", DOES_NOT_EXIST),
            on("ps", "create", 1, 8, WRITE_ONCE, gives=NOT_SUPPORTED),
            on("ps", "create", 1, 4097, 0, gives=FULL),
            on("ps", "create", 1, 8, 0), on("ps", "create", 1, 8, 0, gives=ALREADY_EXISTS),
            info("ps", 1), extend(1, b"gap", INVALID_ARGUMENT),
            extend(0, b"abcd"), extend(2, b"CDEF"), extend(0, b"A"), extend(6, b""),
            extend(6, b"123", INVALID_ARGUMENT), info("ps", 1), get("ps", 1, 6),
            put("ps", 2, b"once", WRITE_ONCE), extend(0, b"x", NOT_PERMITTED, uid=2),
        )
        self.assertEqual(
            dumps, [struct.pack("<3I", 8, 0, 0), struct.pack("<3I", 8, 6, 0), item(b"AbCDEF")]
        )

    def test_a_guest_at_its_quota_takes_nothing_from_s_world(self):
        fill = [
            [put("ps", uid, noise(4096, uid)) for uid in range(1, 9)],
            put("its", 9, b"x", gives=FULL), put("ps", 1, noise(4097, 0), gives=FULL),
            [put("its", uid, b"") for uid in range(9, 33)], put("ps", 33, b"", gives=FULL),
        ]
        churn = [put("ps", 1, noise(4096, seed)) for seed in range(10)]
        self.run_steps(fill, secure(fill), churn, on("ps", "remove", 2), put("ps", 33, b"room"))
        self.assertEqual(
            self.run_steps(get("ps", 1, 4096), get("ps", 3, 4096), secure(get("ps", 1, 4096))),
            [item(noise(4096, seed)) for seed in (9, 3, 1)],
        )

    def test_the_guest_reaches_only_its_own_memory(self):
        bad = {"gives": INVALID_ARGUMENT}
        steps = [put("ps", 1, MARK), get("ps", 1, 8), put("ps", 1, b"12345678")]
        for address in (device.SECURE_RAM, device.FLASH, 0x6100FFFE, 0xFFFFFFFE, 0x63000000):
            steps += [
                on("ps", "set", 1, 8, address, 0, **bad), call("raw_storage", address, **bad),
                on("ps", "set_extended", 1, 0, 8, address, **bad),
                on("ps", "get", 1, 0, 8, address, LENGTH, **bad),
                on("ps", "get", 1, 0, 8, LENGTH + 4, address, **bad),
                on("ps", "get_info", 1, address, **bad),
            ]
        steps += [
            on("ps", "get", 1, 0, 8, device.STORE, LENGTH, **bad),
            on("ps", "get_info", 1, OUT + 1),
            call("raw_storage", struct.pack("<Q8I", 1, 6, *[0] * 7), gives=NOT_SUPPORTED),
            call("dump", LENGTH, 12),
        ]
        self.assertEqual(self.run_steps(steps), [item(MARK)] * 2)

    def test_without_a_kernel(self):
        self.firmware = device.BUILT / "storage_tee.elf"
        self.run_steps(put("ps", 1, b"guest"), secure(put("ps", 1, b"a TEE")))
        dumps = self.run_steps(get("ps", 1, 5), secure(get("ps", 1, 5)))
        self.assertEqual(dumps, [item(b"guest"), item(b"a TEE")])


class Protection(device.Device):
    def test_the_format_is_the_manuals(self):
        """OpenSSL's AES-CTR undoes GCM, whose count of blocks begins at 2."""
        secret = b"nobody may find this in the flash"
        self.run_steps(put("its", 7, secret))
        flash, fuses = self.flash.read_bytes(), (self.state / "fuses.bin").read_bytes()
        self.assertNotIn(secret[:8], flash)
        self.assertEqual(
            struct.unpack_from("<2sBBIIIQHHBBH", flash, FIRST_RECORD),
            (b"DS", 1, 2, 2, 1, 2, 7, len(secret), len(secret), 1, 0, 0),
        )
        key = hashlib.sha256(b"\0\0\0\1" + fuses[:32] + b"Duet\1").hexdigest()
        start = (struct.pack("<3I", 2, 1, 0) + b"\0\0\0\2").hex()
        plain = subprocess.run(
            ["openssl", "enc", "-d", "-aes-256-ctr", "-K", key, "-iv", start], check=True,
            input=flash[FIRST_RECORD + 64:][:len(secret)], capture_output=True,
        )
        self.assertEqual(plain.stdout, secret)

    def test_altered_data_spoils_that_item_alone(self):
        self.run_steps(put("ps", 1, b"1" * 16), put("its", 2, b"2" * 16), put("ps", 3, MARK))
        self.flip(FIRST_RECORD + 64)
        self.flip(FIRST_RECORD + 80 + 48)
        dumps = self.run_steps(
            get("ps", 3, 8), get("ps", 1, 8, gives=INVALID_SIGNATURE),
            get("its", 2, 8, gives=DATA_CORRUPT), put("ps", 1, b"anew"), get("ps", 1, 4),
        )
        self.assertEqual(dumps, [item(MARK)] * 3 + [item(b"anew")])

    def assert_corrupt(self):
        before = self.flash.read_bytes()
        self.run_steps(
            get("ps", 1, 1, gives=DATA_CORRUPT), on("its", "get_info", 9, OUT, gives=DATA_CORRUPT),
            put("ps", 1, b"x", gives=STORAGE_FAILURE),
        )
        self.assertEqual(self.flash.read_bytes(), before)

    def test_an_old_blank_altered_or_foreign_flash_is_refused_until_erased(self):
        self.run_steps(put("ps", 1, b"3 tries left"))
        old = self.flash.read_bytes()
        self.run_steps(put("ps", 1, b"2 tries left"))
        self.flip(FIRST_RECORD + 29)
        self.assert_corrupt()
        for flash in (old, b"\xff" * len(old)):
            self.flash.write_bytes(flash)
            self.assert_corrupt()
        shutil.rmtree(self.state)
        self.run_steps(put("ps", 1, b"other device"))
        self.flash.write_bytes(old)
        self.assert_corrupt()
        self.run_steps(secure(call("duet_storage_erase")), put("ps", 2, b"new"))
        dumps = self.run_steps(get("ps", 2, 3), on("ps", "remove", 1, gives=DOES_NOT_EXIST))
        self.assertEqual(dumps, [item(b"new")])


class PowerCuts(device.Device):
    def test_each_step_of_a_write_that_moves_the_oldest_block(self):
        """Seven blocks are full. The write erases the eighth and moves the first item there."""
        kept, old, new = noise(300, 1), noise(4096, 2), noise(1500, 3)
        self.run_steps(
            secure(put("its", 1, kept), [put("ps", 9, old)] * 21, put("ps", 8, old[:2500])),
            put("ps", 1, old[:100]),
        )
        seen = []
        for _ in self.each_cut(put("ps", 1, new)):
            dumps = self.run_steps(
                secure(get("its", 1, 300)), get("ps", 1, 1500), put("ps", 2, b"more")
            )
            self.assertEqual(dumps[0], item(kept))
            seen.append(dumps[1] == item(new))
            self.assertTrue(seen[-1] or dumps[1].startswith(item(old[:100])))
        self.assertGreater(len(seen), 20)
        self.assertEqual(seen, sorted(seen))
        self.assertEqual(self.run_steps(get("ps", 1, 1500)), [item(new)])
