# SPDX-License-Identifier: Apache-2.0
"""Plays the factory and the server for one device, through duet-run and duet-attest."""

import argparse
import re
import secrets
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

MAIL_OFFSET = 0x80000
POWER_CUT = 75


class Device:
    """Its flash and fuses are files in `folder`, and each method powers it on once."""

    def __init__(self, tools: Path, firmware: Path, factory_image: Path, folder: Path) -> None:
        self.tools, self.firmware, self.folder = tools, firmware, folder
        self.factory_image = factory_image.read_bytes()

    def _tool(self, name: str, *arguments: str | Path, exit_code: int = 0) -> str:
        result = subprocess.run(
            [sys.executable, self.tools / name, *arguments],
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False,
        )
        for line in result.stdout.splitlines():
            print("   ", re.sub(r"([0-9a-f]{32})[0-9a-f]+", r"\1...", line), flush=True)
        if result.returncode != exit_code:
            sys.exit(f"FAIL: {name} exited with {result.returncode}")
        return result.stdout

    def run(
        self, expect: str, offer: Path | None = None, challenge: bytes = b"", cut: str = "",
        exit_code: int = 0,
    ) -> re.Match[str]:
        image = offer.read_bytes() if offer else b""
        mail = struct.pack("<II32s", len(challenge), len(image), challenge) + image
        store = self.folder / "store.img"
        store.write_bytes(self.factory_image.ljust(MAIL_OFFSET, b"\xff") + mail)
        console = self._tool(
            "duet-run", self.firmware, "--guest", store, "--state", self.folder, "--timeout=600",
            *([f"--power-cut={cut}"] if cut else []), exit_code=exit_code,
        )
        return re.search(expect, console, re.DOTALL) or sys.exit(f"FAIL: expected '{expect}'")

    def provision(self) -> None:
        (self.folder / "key.txt").write_text(self.run(r"public key: (\w+)")[1])

    def attest(self, image: Path) -> None:
        challenge = secrets.token_bytes(32)
        token = self.folder / "token.txt"
        token.write_text(self.run(r"token: (\w+)", challenge=challenge)[1])
        self._tool("duet-attest", token, "--key", self.folder / "key.txt",
                   "--nonce", challenge.hex(), "--image", image)


def tell(device: Device, first: Path, second: Path, faulty: Path) -> None:
    print("1. The factory provisions a new device, and records its public key.")
    device.provision()
    print("2. The server has it prove that it runs version 1.")
    device.attest(first)
    old_flash = (device.folder / "flash.bin").read_bytes()
    print("3. The power fails while version 2 is being written. Version 1 still starts.")
    device.run("version 1", offer=second, cut="20", exit_code=POWER_CUT)
    device.run("version 1, start 4")
    print("4. The update is made again. Version 2 passes its trial, and the device proves it.")
    device.run("version 2.*on trial: accepted", offer=second)
    device.attest(second)
    print("5. Version 1 is offered. It is properly signed, but its security counter is too low.")
    device.run("update refused: -133", offer=first)
    print("6. Version 3 keeps crashing, so version 2 comes back.")
    device.run("version 3.*version 2.*the last update failed", offer=faulty)
    print("7. Somebody puts back the flash of step 2. S-World notices.")
    (device.folder / "flash.bin").write_bytes(old_flash)
    device.run("tampered with", exit_code=2)
    print("PASS")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("tools", "firmware", "first", "second", "faulty"):
        parser.add_argument(name, type=Path)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        device = Device(given.tools, given.firmware, given.first, Path(folder))
        tell(device, given.first, given.second, given.faulty)


if __name__ == "__main__":
    main()
