# SPDX-License-Identifier: Apache-2.0
"""What the scripts here share. CTest names the build's folders in the environment."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from duet_tools.run import runner

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(os.environ["DUET_BUILD"])
BUILT = BUILD / "tests" / "services"


def execute(*command, **options):
    return subprocess.run(
        list(map(str, command)), capture_output=True, timeout=300, check=False, **options
    )


def tool(name, *arguments, **options):
    return execute(sys.executable, ROOT / "tools" / name, *arguments, text=True, **options)


def openssl(*arguments, stdin=b""):
    result = execute("openssl", *arguments, input=stdin)
    assert result.returncode == 0, result.stderr
    return result.stdout


def der_signature(r, s):
    integers = [number.to_bytes(number.bit_length() // 8 + 1, "big") for number in (r, s)]
    body = b"".join(bytes([2, len(integer)]) + integer for integer in integers)
    return bytes([0x30, len(body)]) + body


def scalars(der):
    r_size = der[3]
    return int.from_bytes(der[4:4 + r_size], "big"), int.from_bytes(der[6 + r_size:], "big")


class Rig(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory(prefix="duet crypto ")
        self.addCleanup(directory.cleanup)
        self.scratch = Path(directory.name)

    def write(self, name, content):
        path = self.scratch / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path

    def new_key(self, name="key.pem", curve="P-256"):
        kind = [curve] if curve == "X25519" else ["EC", "-pkeyopt", f"ec_paramgen_curve:{curve}"]
        key = openssl("genpkey", "-algorithm", *kind)
        return self.write(name, key)

    def boot(self, firmware, store):
        """Return the exit code and the console lines."""
        outcome, lines = runner.capture(runner.Run(firmware, guest=self.write("guest.img", store)))
        return outcome.exit_code, [str(line) for line in lines]

    def boot_with_inputs(self, firmware, guest, inputs):
        """The same for two built images. The guest finds the inputs through inputs.h."""
        store = (BUILT / f"{guest}.img").read_bytes().ljust(0x80000, b"\xff")
        store += b"".join(len(item).to_bytes(2, "little") + item for item in inputs)
        return self.boot(BUILT / f"{firmware}.elf", store)
