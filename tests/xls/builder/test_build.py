# SPDX-License-Identifier: Apache-2.0
"""emulator/build.py, on a stand-in for QEMU that takes the real patch and builds in an instant."""

import contextlib
import hashlib
import io
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from duet_tools import process
from duet_tools.errors import ToolError
from duet_tools.setup import qemu_source

ROOT = Path(__file__).resolve().parents[3]

TIMEOUT = 60

# Like QEMU's, it refuses a path with spaces. The "program" is a patched file and a new one.
CONFIGURE = r"""
case "$0$PWD" in *' '*) exit 1;; esac
echo run >> "$CONTROL/runs"
[ ! -e "$CONTROL/fail" ] || { echo "ERROR: glib is missing"; exit 1; }
[ ! -e "$CONTROL/gate" ] || cat "$CONTROL/gate"
source=$(dirname "$0")/target/xtensa
cat > build.ninja <<END
rule join
  command = cat \$in > \$out
build qemu-system-xtensa: join $source/cores.list $source/xls.h
END
"""


def make_stand_in(tree):
    """Write the lines that the patch expects to find."""
    for line in (ROOT / "emulator" / "qemu.patch").read_text().splitlines(keepends=True):
        if line.startswith("--- a/"):
            path = tree / line.removeprefix("--- a/").strip()
            path.parent.mkdir(parents=True, exist_ok=True)
        elif line[0] in " -":
            with path.open("a") as file:
                file.write(line[1:])
    (tree / "VERSION").write_text("7.2.0\n")
    (tree / "configure").write_text(CONFIGURE)


class StandIn(unittest.TestCase):
    def setUp(self):
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.tree = self.directory / "qemu source"
        self.cache = self.directory / "a cache"
        self.temporary = self.directory / "tmp"
        self.temporary.mkdir()
        make_stand_in(self.tree)
        environment = {
            "CONTROL": self.directory,
            "DUET_CACHE": self.cache,
            "DUET_QEMU_SOURCE": self.tree,
            "TMPDIR": self.temporary,
        }
        self.enterContext(mock.patch.dict(os.environ, {k: str(v) for k, v in environment.items()}))

    def tarball(self):
        path = self.directory / "qemu 7.2.tar.gz"
        subprocess.run(["tar", "-czf", path, "-C", self.directory, self.tree.name], check=True)
        return path


class Build(StandIn):
    script = ROOT / "emulator" / "build.py"

    def start(self):
        command = [sys.executable, str(self.script)]
        return self.enterContext(process.child(command, stderr=subprocess.PIPE))

    def succeeds(self, builder=None):
        builder = builder or self.start()
        output, self.messages = (text.decode() for text in builder.communicate(timeout=TIMEOUT))
        self.assertEqual(builder.returncode, 0, self.messages)
        program = Path(output.removesuffix("\n"))
        self.assertRegex(program.read_text(), r"(?s)\Acore-xls.c\n.*PS_NSM")
        self.assert_nothing_unfinished()
        return program

    def fails(self, message):
        builder = self.start()
        output, self.messages = (text.decode() for text in builder.communicate(timeout=TIMEOUT))
        self.assertEqual((builder.returncode, output), (1, ""))
        self.assertRegex(self.messages.splitlines()[-1], f"^emulator: .*{message}")
        self.assert_nothing_unfinished()

    def assert_nothing_unfinished(self):
        self.assertEqual([*self.cache.glob("*.partial-*"), *self.temporary.iterdir()], [])

    def builds(self):
        return len((self.directory / "runs").read_text().splitlines())

    def start_and_hold(self):
        """Return a builder that is inside configure, and the file whose closing lets it go on."""
        path = self.directory / "gate"
        os.mkfifo(path)
        builder = self.start()
        signal.alarm(TIMEOUT)
        gate = self.enterContext(path.open("w"))
        signal.alarm(0)
        path.unlink()
        return builder, gate

    def test_builds_once_with_progress_and_leaves_the_tree_alone(self):
        program = self.succeeds()
        self.assertIn("100%", self.messages)
        self.assertEqual(self.succeeds(), program)
        self.assertEqual((self.builds(), self.messages), (1, ""))
        self.assertFalse((self.tree / "target" / "xtensa" / "xls.h").exists())

    def test_builds_from_a_tarball(self):
        os.environ["DUET_QEMU_SOURCE"] = str(self.tarball())
        self.succeeds()

    def test_only_a_change_of_content_builds_again(self):
        first = self.succeeds()
        copy = self.directory / "a checkout"
        for name in ("emulator", "include", "tools"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        self.script = copy / "emulator" / "build.py"
        self.assertEqual(self.succeeds(), first)
        for builds, name in enumerate(("qemu/hw/xtensa/xls_virt.c", "qemu.patch"), start=2):
            with (copy / "emulator" / name).open("a") as file:
                file.write("\n")
            self.assertNotEqual(self.succeeds(), first)
            self.assertEqual(self.builds(), builds)

    def test_deleted_program_is_built_again(self):
        self.succeeds().unlink()
        self.succeeds()

    def test_second_builder_waits_for_the_first(self):
        first, gate = self.start_and_hold()
        second = self.start()
        self.assertIn(b"Waiting", second.stderr.readline())
        gate.close()
        self.assertEqual(self.succeeds(second), self.succeeds(first))
        self.assertEqual(self.builds(), 1)

    def test_interrupted_build_cleans_up(self):
        builder, _ = self.start_and_hold()
        builder.send_signal(signal.SIGINT)
        self.assertNotIn(b"Traceback", builder.communicate(timeout=TIMEOUT)[1])
        self.assertEqual(builder.returncode, 130)
        self.assert_nothing_unfinished()
        self.succeeds()

    def test_killed_build_recovers(self):
        builder, _ = self.start_and_hold()
        builder.kill()
        builder.wait()
        self.assertTrue(list(self.temporary.iterdir()))
        self.succeeds()

    def test_failed_step_shows_its_output_and_can_be_retried(self):
        (self.directory / "fail").touch()
        self.fails("configuring QEMU failed.*qemu-xls.log")
        self.assertIn("glib is missing", self.messages)
        (self.directory / "fail").unlink()
        self.succeeds()

    def test_tree_that_rejects_the_patch(self):
        (self.tree / "target" / "xtensa" / "cpu.h").write_text("something else\n")
        self.fails("patching QEMU failed")

    def test_bad_sources_are_named(self):
        (self.tree / "VERSION").write_text("7.20.1\n")
        sources = {
            self.directory / "absent": "no such file",
            self.temporary: "not QEMU's source",
            self.tree / "configure": "cannot unpack",
            self.tree: "7.20.1, but the emulator needs 7.2",
            self.tarball(): "7.20.1, but the emulator needs 7.2",
        }
        for source, message in sources.items():
            with self.subTest(source):
                os.environ["DUET_QEMU_SOURCE"] = str(source)
                self.fails(f"DUET_QEMU_SOURCE=.*{message}")

    def test_missing_tools_are_named(self):
        os.environ["PATH"] = str(self.temporary)
        self.fails("cannot find cc, make, ninja")


class UpstreamFallback(StandIn):
    def setUp(self):
        super().setUp()
        del os.environ["DUET_QEMU_SOURCE"]
        self.upstream = self.tarball()
        self.result = self.temporary / "source"
        self.enterContext(contextlib.redirect_stderr(io.StringIO()))
        unpack = "duet_tools.setup.debian_source.unpack"
        self.enterContext(mock.patch(unpack, side_effect=ToolError()))
        self.enterContext(mock.patch.object(qemu_source, "UPSTREAM_URL", self.upstream.as_uri()))

    def test_tarball_with_the_right_digest_is_used(self):
        digest = hashlib.sha256(self.upstream.read_bytes()).hexdigest()
        with mock.patch.object(qemu_source, "UPSTREAM_SHA256", digest):
            qemu_source.unpack(self.result)
        self.assertEqual((self.result / "configure").read_text(), CONFIGURE)

    def test_any_other_tarball_is_not_unpacked(self):
        with self.assertRaisesRegex(ToolError, "wrong SHA-256"):
            qemu_source.unpack(self.result)
        self.assertFalse(self.result.exists())

    def test_failed_download_says_what_to_do(self):
        self.upstream.unlink()
        with self.assertRaisesRegex(ToolError, "cannot fetch.*set DUET_QEMU_SOURCE"):
            qemu_source.unpack(self.result)
