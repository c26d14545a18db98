# SPDX-License-Identifier: Apache-2.0
"""The template builds and runs in each of the three ways, with no checkout left to lean on."""

import shutil

from sdk_support import HERE, ROOT, SdkTest


def not_source(directory, names):
    return [
        name for name in names
        if name.startswith(".") or name == "__pycache__"
        or (ROOT / directory / name / "CMakeCache.txt").exists()
    ]


class Adoption(SdkTest):
    def setUp(self):
        super().setUp()
        self.checkout = self.scratch / "checkout"
        self.app = self.scratch / "my app"
        shutil.copytree(ROOT, self.checkout, ignore=not_source)

    def make(self, *arguments):
        return ("make", "-s", "-C", self.checkout, "SETUP=no", *arguments)

    def run_template(self, *options):
        self.succeed("cmake", "-S", self.app, "-B", "out", *options)
        output = self.succeed("cmake", "--build", "out", "-j", "2", "--target", "run-hello")
        self.assertIn("[N] S-World counts 3", output)
        for path in (self.scratch / "out").rglob("*"):
            if path.is_file():
                self.assertNotIn(f"{ROOT}/".encode(), path.read_bytes(), path)

    def test_installed_and_moved(self):
        self.succeed(*self.make("install", f"PREFIX={self.scratch}/first"))
        shutil.rmtree(self.checkout)
        prefix = (self.scratch / "first").rename(self.scratch / "moved here")
        shutil.copytree(prefix / "share/duet/examples/hello", self.app)
        self.run_template(f"-DCMAKE_PREFIX_PATH={prefix}", "-GUnix Makefiles")

        runner = prefix / "bin/duet-run"
        self.assertIn("--gdb", self.succeed(runner, "--help"))
        output = self.succeed(runner, "out/hello.elf", "--guest", "out/hello_guest.img")
        self.assertIn("[N] S-World counts 3", output)

    def test_unpacked(self):
        self.succeed(*self.make("dist"))
        (archive,) = self.checkout.glob("build/duet-*.tar.gz")
        self.succeed("tar", "xf", archive)
        shutil.rmtree(self.checkout)
        (sdk,) = self.scratch.glob("duet-*")
        shutil.copytree(sdk / "examples/hello", self.app)

        # The archive's name, the runner and the CMake package must all tell the same version.
        version = sdk.name.removeprefix("duet-")
        self.assertEqual(self.succeed(sdk / "bin/duet-run", "--version"), f"duet-run {version}\n")
        self.replace(self.app / "CMakeLists.txt", "Duet 0.1 ", f"Duet {version} EXACT ")
        self.run_template(f"-DCMAKE_PREFIX_PATH={sdk}", "-GNinja")

    def test_fetched(self):
        git = ("git", "-C", self.checkout, "-c", "user.name=test", "-c", "user.email=test@invalid")
        self.succeed(*git, "init", "-q", "-b", "main")
        self.succeed(*git, "add", ".")
        self.succeed(*git, "commit", "-q", "-m", "Duet")
        self.succeed("git", "clone", "-q", "--bare", self.checkout, "duet.git")
        shutil.copytree(self.checkout / "examples/hello", self.app)
        shutil.rmtree(self.checkout)
        self.replace(self.app / "CMakeLists.txt", "find_package(Duet 0.1 REQUIRED)\n",
                     (HERE / "fetch.cmake").read_text())
        self.run_template(f"-DDUET_URL=file://{self.scratch}/duet.git", "-GNinja")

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
