"""A device that 0.2.0 has used keeps its items, keys, identity and guest under a new S-World.

DUET is the source tree to try, and PRODUCT is where this folder has been built with it.
"""

import lzma
import os
import re
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

STORED = Path(__file__).resolve().parent / "stored"
TOOLS = Path(os.environ["DUET"], "tools")
BUILT = Path(os.environ["PRODUCT"], "device")

CHALLENGE = bytes(range(32))
MAIL_OFFSET = 0x80000
POWER_CUT = 75
# A cut makes storage begin another block. So many take the log once round the flash.
CUTS = 8


def tool(name, *arguments, status=0):
    result = subprocess.run(
        [str(word) for word in (TOOLS / name, *arguments)], stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, text=True, timeout=300, check=False,
    )
    if result.returncode != status:
        raise AssertionError(f"{name} exited with {result.returncode}:\n{result.stdout[-4000:]}")
    return result.stdout


class Device:
    """Its flash and fuses are in `folder`, and its two guests in `images`."""

    def __init__(self, firmware, images, folder):
        self.firmware, self.folder = firmware, folder
        self.old, self.new = images / "guest1.img", images / "guest2.img"

    def run(self, *options, offer=b"", status=0):
        store = self.folder / "store"
        mail = struct.pack("<I32s", len(offer), CHALLENGE) + offer
        store.write_bytes(self.old.read_bytes().ljust(MAIL_OFFSET, b"\xff") + mail)
        return tool("duet-run", self.firmware, "--guest", store, "--state", self.folder,
                    "--timeout", "180", *options, status=status)

    def cut_power(self):
        self.run("--power-cut", "2", status=POWER_CUT)

    def use(self):
        """Leaves an accepted update, items that have been moved, and a torn record."""
        console = self.run(offer=self.new.read_bytes())
        (self.folder / "identity.txt").write_text(re.search(r"public key: (\w+\n)", console)[1])
        for _ in range(CUTS):
            self.cut_power()
            self.run()
        self.cut_power()


class Upgrade(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def check(self, device, signer):
        for more in (0, 1):
            console = device.run(offer=device.old.read_bytes())
            self.assertIn(f"[S] start {CUTS + 2 + more}\n", console)
            self.assertIn(f"[N] start {CUTS + 3 + more}, version 2 in place 1, counter 2", console)
            self.assertIn("[N] refused: -133\n", console)
        token = self.folder / "token"
        token.write_text(re.search(r"token: (\w+)", console)[1])
        tool("duet-attest", token, "--key", self.folder / "identity.txt",
             "--nonce", CHALLENGE.hex(), "--image", device.new, "--signer", signer)

    def test_the_sources_still_make_such_a_device(self):
        device = Device(BUILT / "device.elf", BUILT, self.folder)
        device.use()
        self.check(device, BUILT.parent / "duet/development-key.pem")

    def test_the_releases_device_opens_whole(self):
        for name in ("flash.bin", "fuses.bin"):
            (self.folder / name).write_bytes(lzma.decompress((STORED / f"{name}.xz").read_bytes()))
        shutil.copy(STORED / "identity.txt", self.folder)
        device = Device(BUILT / "device_released.elf", STORED, self.folder)
        self.check(device, STORED / "public-key.pem")
