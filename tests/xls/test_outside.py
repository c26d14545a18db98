# SPDX-License-Identifier: Apache-2.0
"""The board as seen from outside: consoles, doorbells, shared memory, options and reports."""

import contextlib
import os
import select
import socket
import struct
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from duet_tools import process
from duet_tools.run import runner

PEER = os.environ["XLS_PEER"]
REPORTS = os.environ["XLS_REPORTS"]
QEMU = runner.xls_emulator()

TIMEOUT = 60
MIB = 1 << 20
FLOOD = 200000
SECURE_CONSOLE, NORMAL_CONSOLE, AS_DOORBELL, AN_DOORBELL = range(4)


class Outside(unittest.TestCase):
    def setUp(self):
        self.stack = self.enterContext(contextlib.ExitStack())
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, part=b"-", machine="", arguments=(), firmware=PEER, exit_code=0):
        """Start peer.c's part, each serial port on a socket in self.ports."""
        guest = self.directory / "guest"
        guest.write_bytes(part + bytes([0, 0, exit_code]))
        command = [QEMU, "-nodefaults", "-display", "none", "-icount", "shift=3,sleep=off"]
        command += ["-M", f"xls-virt,guest={guest}{machine}", "-kernel", firmware, *arguments]
        pairs = [socket.socketpair() for _ in range(4)]
        for number, (ours, theirs) in enumerate(pairs):
            self.enterContext(ours).settimeout(TIMEOUT)
            command += ["-chardev", f"socket,id=p{number},fd={theirs.fileno()}"]
            command += ["-serial", f"chardev:p{number}"]
        self.ports = [ours for ours, _ in pairs]
        descriptors = [theirs.fileno() for _, theirs in pairs]
        self.qemu = self.stack.enter_context(
            process.child(command, stderr=subprocess.STDOUT, pass_fds=descriptors)
        )
        for _, theirs in pairs:
            theirs.close()

    def finish(self):
        output = self.qemu.communicate(timeout=TIMEOUT)[0].decode()
        return self.qemu.returncode, output

    def shared_memory(self, size):
        path = self.directory / "shared"
        path.write_bytes(bytes(size))
        return path, ["-object", f"memory-backend-file,id=m,share=on,size={size},mem-path={path}"]

    def test_power_register_carries_the_exit_code(self):
        self.start(exit_code=42)
        self.assertEqual(self.finish(), (42, ""))

    def test_consoles_lose_nothing_to_a_slow_reader(self):
        self.start(b"c")
        received = {self.ports[SECURE_CONSOLE]: b"", self.ports[NORMAL_CONSOLE]: b""}
        waiting = list(received)
        # The sockets hold a few hundred one-byte writes, so they are soon full.
        select.select(waiting, [], [], TIMEOUT)
        time.sleep(0.3)
        while waiting:
            ready = select.select(waiting, [], [], TIMEOUT)[0]
            self.assertTrue(ready)
            for port in ready:
                data = port.recv(65536)
                received[port] += data
                if not data:
                    waiting.remove(port)
        secure, normal = received.values()
        self.assertEqual(secure, bytes(i & 0xFF for i in range(FLOOD)))
        self.assertEqual(normal, bytes(~i & 0xFF for i in range(FLOOD)))

    def test_ringing_a_frozen_peer_never_blocks(self):
        self.start(b"d")
        self.assertEqual(self.finish(), (0, ""))
        for doorbell in (AS_DOORBELL, AN_DOORBELL):
            self.assertTrue(0 < len(self.ports[doorbell].recv(FLOOD)) < FLOOD)

    def test_doorbells_are_drained_while_the_firmware_ignores_them(self):
        self.start(b"i")
        for doorbell in (AS_DOORBELL, AN_DOORBELL):
            self.ports[doorbell].sendall(bytes(2 * MIB))
        self.assertIsNone(self.qemu.poll())

    def test_each_world_answers_its_doorbell_through_its_window(self):
        path, backend = self.shared_memory(2 * MIB)
        self.start(b"a", ",shared=m,secure-window=on", backend)
        with path.open("r+b", buffering=0) as memory:
            for doorbell, offset, value in ((AS_DOORBELL, MIB, 100), (AN_DOORBELL, 0, 200)):
                os.pwrite(memory.fileno(), struct.pack("<I", value), offset)
                self.ports[doorbell].send(b"!")
                self.assertEqual(len(self.ports[doorbell].recv(2)), 1)
                self.assertEqual(os.pread(memory.fileno(), 4, offset), struct.pack("<I", value + 1))
        self.assertEqual(self.finish()[0], 0)

    def test_doubtful_secure_code_is_reported(self):
        self.start(firmware=REPORTS)
        status, output = self.finish()
        self.assertEqual(status, 0)
        self.assertRegex(
            output,
            r"\Axls: rfi 3 at 0x6000\w{4}: PS.PNSM is 0 but EPS3.NSM is 1\n"
            r"xls: rfi 3 at 0x6000\w{4}: PS.PNSM is 1 but EPS3.NSM is 0\n"
            r"xls: window exception in S-World at 0x6000\w{4}\n\Z",
        )

    def test_bad_options_name_their_cause(self):
        large = self.directory / "large"
        large.write_bytes(bytes(MIB + 1))
        small = self.shared_memory(MIB)[1]
        cases = {
            "cannot read firmware": {"firmware": str(self.directory / "absent")},
            "not a little-endian Xtensa ELF file": {"firmware": str(large)},
            "cannot read guest image": {"machine": f",guest={self.directory}/absent"},
            "larger than the 1 MiB store": {"machine": f",guest={large}"},
            "names no memory backend": {"machine": ",shared=absent"},
            "smaller than 2 MiB": {"machine": ",shared=m,secure-window=on", "arguments": small},
        }
        for message, options in cases.items():
            with self.subTest(message):
                self.start(**options)
                status, output = self.finish()
                self.assertEqual(status, 1)
                self.assertIn(message, output)
