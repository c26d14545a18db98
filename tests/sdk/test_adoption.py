# SPDX-License-Identifier: Apache-2.0
"""The tutorial builds and runs in each of the three ways, with no checkout left to lean on."""

import re
import shutil
from pathlib import Path

from sdk_support import HERE, ROOT, SdkTest

TUTORIAL_RESULT = "[N] the motor runs at 3000 rpm"


def not_source(directory, names):
    return [
        name for name in names
        if (name.startswith(".") and name != ".gitattributes") or name == "__pycache__"
        or (ROOT / directory / name / "CMakeCache.txt").exists()
    ]


class Adoption(SdkTest):
    def setUp(self):
        super().setUp()
        self.checkout = self.scratch / "checkout"
        self.app = self.scratch / "my app"
        shutil.copytree(ROOT, self.checkout, symlinks=True, ignore=not_source)

    def make(self, *arguments):
        return ("make", "-s", "-C", self.checkout, "SETUP=no", *arguments)

    def commit(self):
        git = ("git", "-C", self.checkout, "-c", "user.name=test", "-c", "user.email=test@invalid")
        self.succeed(*git, "init", "-q", "-b", "main")
        self.succeed(*git, "add", ".")
        self.succeed(*git, "commit", "-q", "-m", "Duet")

    def run_tutorial(self, *options):
        self.succeed("cmake", "-S", self.app, "-B", "out", *options)
        output = self.succeed("cmake", "--build", "out", "-j", "2", "--target", "run-tutorial")
        self.assertIn(TUTORIAL_RESULT, output)
        self.assertNotIn("Warning", self.succeed("cmake", "out"))
        for path in (self.scratch / "out").rglob("*"):
            if path.is_file():
                self.assertNotIn(f"{ROOT}/".encode(), path.read_bytes(), path)

    def test_installed_and_moved(self):
        self.succeed(*self.make("install", f"PREFIX={self.scratch}/first"))
        shutil.rmtree(self.checkout)
        prefix = (self.scratch / "first").rename(self.scratch / "moved here")
        shutil.copytree(prefix / "share/duet/examples/tutorial", self.app)
        self.run_tutorial(f"-DCMAKE_PREFIX_PATH={prefix}", "-GUnix Makefiles")

        runner = prefix / "bin/duet-run"
        self.assertIn("--gdb", self.succeed(runner, "--help"))
        output = self.succeed(runner, "out/step4_secure.elf", "--guest", "out/step4_guest.img")
        self.assertIn(TUTORIAL_RESULT, output)

        shutil.copytree(prefix / "share/duet/examples/hello", self.scratch / "template")
        self.succeed("cmake", "-GNinja", "-Stemplate", "-Bhello", f"-DCMAKE_PREFIX_PATH={prefix}")
        output = self.succeed("cmake", "--build", "hello", "-j", "2", "--target", "run-hello")
        self.assertIn("[N] S-World counts 3", output)

    def test_unpacked(self):
        self.succeed(*self.make("dist"))
        (archive,) = self.checkout.glob("build/duet-*.tar.gz")
        self.succeed("tar", "xf", archive)
        shutil.rmtree(self.checkout)
        (sdk,) = self.scratch.glob("duet-*")
        shutil.copytree(sdk / "examples/tutorial", self.app)

        # The archive's name, the runner and the CMake package must all tell the same version.
        version = sdk.name.removeprefix("duet-")
        self.assertEqual(self.succeed(sdk / "bin/duet-run", "--version"), f"duet-run {version}\n")
        self.replace(self.app / "CMakeLists.txt", "Duet 0.1 ", f"Duet {version} EXACT ")
        self.run_tutorial(f"-DCMAKE_PREFIX_PATH={sdk}", "-GNinja")

    def test_fetched(self):
        self.commit()
        self.succeed("git", "clone", "-q", "--bare", self.checkout, "duet.git")
        shutil.copytree(self.checkout / "examples/tutorial", self.app)
        shutil.rmtree(self.checkout)
        self.replace(self.app / "CMakeLists.txt", "find_package(Duet 0.1 REQUIRED)\n",
                     (HERE / "fetch.cmake").read_text())
        self.run_tutorial(f"-DDUET_URL=file://{self.scratch}/duet.git", "-GNinja")

    def test_windows_checkout_has_the_same_bytes_and_gives_an_sdk_with_links(self):
        self.commit()
        self.succeed("git", "clone", "-q", "-c", "core.autocrlf=true", "-c", "core.symlinks=false",
                     self.checkout, "windows")
        self.checkout = self.scratch / "windows"
        names = self.succeed("git", "-C", self.checkout, "ls-files").splitlines()
        self.assertEqual(len({name.lower() for name in names}), len(names))
        reserved = r"(?im)[<>:|?*]|(^|/)(aux|con|nul|prn|com\d|lpt\d)([./]|$)"
        self.assertNotRegex("\n".join(names), reserved)
        self.assertEqual([
            name for name in names if not (ROOT / name).is_symlink()
            and (self.checkout / name).read_bytes() != (ROOT / name).read_bytes()
        ], [])

        self.succeed(*self.make("install", "dist", f"PREFIX={self.scratch}/sdk"))
        self.succeed("tar", "xf", *self.checkout.glob("build/duet-*.tar.gz"))
        self.assertEqual((self.checkout / "boards/xls-virt").read_text(), "xtensa/xls-virt")
        for sdk in (self.scratch / "sdk/share/duet", next(self.scratch.glob("duet-*"))):
            self.assertTrue((sdk / "boards/xls-virt/core-isa.h").is_file(), sdk)

    def test_the_first_run_needs_one_c_library_and_leaves_the_tests_for_later(self):
        build = self.checkout / "build"
        for _ in ("a new build directory", "one in which Ninja starts CMake"):
            (self.checkout / "examples/hello/CMakeLists.txt").touch()
            self.assertIn("[N] S-World counts 3", self.succeed(*self.make("run", "EXAMPLE=hello")))
            self.assertFalse((build / "tests").exists())
        headers = re.findall(r'-isystem "?(/.+?/libgcc-\w+/include)',
                             (build / "build.ninja").read_text())
        self.assertEqual(len({Path(folder).resolve() for folder in set(headers)}), 1)

        for listing in self.checkout.glob("tests/*/CMakeLists.txt"):
            listing.write_text("")
        (self.checkout / "bench/CMakeLists.txt").write_text(
            "add_custom_target(bench COMMAND echo measured)\n")
        shutil.copytree(self.checkout, self.scratch / "as it was", symlinks=True)
        self.assertIn("measured", self.succeed(*self.make("bench")))

        shutil.rmtree(self.checkout)
        (self.scratch / "as it was").rename(self.checkout)
        self.succeed("cmake", "-S", self.checkout, "-B", build)
        self.assertIn("measured", self.succeed("ninja", "-C", build, "bench"))

    def test_each_earlier_version_is_found_and_no_later_one(self):
        def request(version):
            script = self.scratch / "find.cmake"
            script.write_text(
                f'set(PACKAGE_FIND_VERSION {version})\n'
                f'include("{self.checkout}/cmake/DuetConfigVersion.cmake")\n'
                'message("${PACKAGE_VERSION} ${PACKAGE_VERSION_COMPATIBLE}")\n'
            )
            return self.succeed("cmake", "-P", script).split()

        header = self.checkout / "include/duet/version.h"
        header.write_text(re.sub(r"(MAJOR|MINOR|PATCH) \d+", r"\1 7", header.read_text()))
        for version in ("0.1", "0.2", "7.7.7"):
            self.assertEqual(request(version), ["7.7.7", "TRUE"])
        self.assertEqual(request("7.8"), ["7.7.7"])
        runner = self.checkout / "tools/duet-run"
        self.assertEqual(self.succeed(runner, "--version"), "duet-run 7.7.7\n")

    def test_reinstalling_removes_only_what_was_installed(self):
        install = self.make("install", f"PREFIX={self.scratch}/sdk")
        kernel = self.scratch / "sdk/share/duet/src/kernel"
        (self.checkout / "src/kernel/dropped.c").write_text("")
        self.succeed(*install)
        self.assertTrue((kernel / "dropped.c").exists())
        (self.checkout / "src/kernel/dropped.c").unlink()
        (kernel / "notes.txt").write_text("mine")
        self.succeed(*install)
        self.assertFalse((kernel / "dropped.c").exists())
        self.assertEqual((kernel / "notes.txt").read_text(), "mine")

    def test_install_overwrites_no_foreign_command(self):
        (self.scratch / "sdk/bin").mkdir(parents=True)
        (self.scratch / "sdk/bin/duet-run").write_text("mine")
        self.refuse("is not Duet's", *self.make("install", f"PREFIX={self.scratch}/sdk"))
        self.assertEqual((self.scratch / "sdk/bin/duet-run").read_text(), "mine")
