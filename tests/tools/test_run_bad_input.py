# SPDX-License-Identifier: Apache-2.0
"""duet-run answers bad input with one line that names the cause."""

import os
import shutil

from support import ScratchTest, duet_run


class BadInputTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.good = self.firmware("exit 0")

    def assert_refused(self, cause, *arguments, **options):
        result = duet_run(*arguments, **options)
        self.assertEqual((result.returncode, result.stdout), (125, ""))
        self.assertRegex(result.stderr, rf"\Aduet-run: .*{cause}.*\n\Z")

    def altered(self, change):
        path = self.scratch / "altered.elf"
        path.write_bytes(change(self.good.read_bytes()))
        return path

    def test_missing_firmware(self):
        self.assert_refused("absent.elf: No such file", self.scratch / "absent.elf")

    def test_firmware_that_would_block_the_reader(self):
        os.mkfifo(self.scratch / "fifo")
        self.assert_refused("not a regular file", self.scratch / "fifo")

    def test_firmware_that_is_not_elf(self):
        self.assert_refused("not an ELF file", self.write("empty.elf", ""))

    def test_firmware_for_another_processor(self):
        self.assert_refused("not built for little-endian Xtensa", shutil.which("sh"))
        self.assert_refused("not built for", self.altered(lambda d: d[:18] + b"\x28" + d[19:]))

    def test_object_file(self):
        self.assert_refused("not a linked", self.altered(lambda d: d[:16] + b"\x01" + d[17:]))

    def test_truncated_firmware(self):
        for size in (20, 60, 90):
            self.assert_refused("truncated", self.altered(lambda data: data[:size]))

    def test_firmware_for_another_board(self):
        self.assert_refused("0x50000000; try --board xls-virt", "--board", "de212", self.good)

    def test_guest_given_as_firmware(self):
        guest = self.firmware("nop", name="guest", address=0x60000000)
        self.assert_refused("reset vector 0x40000000; if it is a guest", guest)

    def test_missing_guest(self):
        self.assert_refused("x.img: No such file", "--guest", self.scratch / "x.img", self.good)

    def test_guest_elf_given_as_image(self):
        self.assert_refused("an ELF file, not a guest image", "--guest", self.good, self.good)

    def test_guest_on_a_stock_board(self):
        firmware, guest = self.firmware("exit 0", "de212"), self.write("guest.img", "x")
        self.assert_refused("cannot run a guest", "--board", "de212", "--guest", guest, firmware)

    def test_missing_emulator(self):
        environment = self.environment(DUET_QEMU=str(self.scratch / "absent"))
        self.assert_refused("cannot start .*absent", self.good, env=environment)

    def test_bad_option_values(self):
        for option, value in (
            ("--board", "esp32"), ("--timeout", "0"), ("--timeout", "nan"), ("--expect", "("),
            ("--machine-option", "guest"), ("--icount-shift", "11"), ("--gdb", "x"),
            ("--expect-exit", "256"),
        ):
            with self.subTest(option):
                self.assert_refused(option, option, value, self.good)
