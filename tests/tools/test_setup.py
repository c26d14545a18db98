# SPDX-License-Identifier: Apache-2.0
"""Set-up, on a PATH that holds only fakes and a few essential tools: no Python, no real apt."""

import shutil

from support import ScratchTest, execute

# Like the real one, it fails for unknown packages and still lists the others.
DPKG_QUERY = """printf ' cmake=installed  flex=config-files  bison-doc=installed '
[ -z "$ALL_INSTALLED" ] || printf ' flex=installed  bison=installed  mypy=installed '
exit 1"""


class FakeSystemTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.log = self.write("log", "")
        (self.scratch / "bin").mkdir()
        for tool in ("cut", "dirname", "env", "test"):
            (self.scratch / "bin" / tool).symlink_to(shutil.which(tool))
        self.script("bin/id", 'echo "${FAKE_UID:-0}"')

    def fake(self, name, then=""):
        self.script(f"bin/{name}", f'echo "{name} $*" >>"{self.log}"\n{then}')

    def execute(self, *command, **variables):
        environment = self.environment(PATH=str(self.scratch / "bin"), **variables)
        return execute(command, cwd=self.scratch, env=environment)

    def calls(self):
        return self.log.read_text().splitlines()


class SetupTest(FakeSystemTest):
    def setUp(self):
        super().setUp()
        self.copy_from_project("Makefile", "tools/setup.sh")
        self.write("tools/packages.txt",
                   "# note\n[run]\ncmake\n\nflex\nbison\n[test]\nmypy\n[linux]\ncpio\n"
                   "[debug]\ncmake\n")
        self.script("bin/dpkg-query", DPKG_QUERY)
        self.fake("apt-get", '[ "$4" != "$FAILING" ]')

    def set_up(self, *groups, **variables):
        return self.execute("tools/setup.sh", *groups, **variables)

    def test_root_installs_only_what_is_missing_and_says_so(self):
        result = self.set_up("run")
        self.assertEqual((result.returncode, result.stdout), (0, "setup: installing flex bison\n"))
        update, install = self.calls()
        self.assertRegex(update, "^apt-get .* update$")
        self.assertRegex(install, "^apt-get .* install --yes --no-install-recommends flex bison$")

    def test_complete_system_needs_neither_apt_nor_root(self):
        result = self.set_up("run", "test", ALL_INSTALLED="1", FAKE_UID="1000")
        self.assertEqual((result.returncode, result.stdout, self.calls()), (0, "", []))

    def test_user_goes_through_sudo(self):
        self.fake("sudo", '"$@"')
        self.assertEqual(self.set_up("run", FAKE_UID="1000").returncode, 0)
        self.assertEqual([call.split()[0] for call in self.calls()], ["sudo", "apt-get"] * 2)

    def test_user_without_root_is_told_what_to_install(self):
        for prepare in (lambda: None, lambda: self.fake("sudo", "exit 1")):
            prepare()
            result = self.set_up("run", FAKE_UID="1000")
            self.assertEqual(result.returncode, 1)
            self.assertIn("apt-get install --no-install-recommends flex bison\n", result.stderr)

    def test_failed_update_does_not_stop_the_installation(self):
        self.assertEqual(self.set_up("run", FAILING="update").returncode, 0)
        self.assertIn(" install ", self.calls()[-1])

    def test_system_without_apt_is_told_what_to_install(self):
        (self.scratch / "bin/apt-get").unlink()
        result = self.set_up("run")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, r"DUET_DEBIAN_MIRROR=URL SETUP=no:\s+cmake flex bison\n")

    def test_unknown_group_is_an_error(self):
        result = self.set_up("walk", "run")
        self.assertEqual((result.returncode, self.calls()), (2, []))
        self.assertIn("no group 'walk'", result.stderr)

    def test_make_run_installs_less_than_make_test_which_ends_with_a_summary(self):
        make = shutil.which("make")
        result = self.execute(make, "run", FAILING="install")
        self.assertEqual((result.returncode, result.stdout), (2, "setup: installing flex bison\n"))
        result = self.execute(make, "run", "EXAMPLE=linux", FAILING="install")
        self.assertEqual(result.stdout, "setup: installing flex bison cpio\n")
        result = self.execute(make, "test", FAILING="install")
        self.assertEqual(result.stdout,
                         "setup: installing flex bison cpio mypy\n0 passed, 1 failed\n")
        self.assertEqual(result.returncode, 2)


class SudoMakeTest(FakeSystemTest):
    def setUp(self):
        super().setUp()
        self.copy_from_project("tools/as-owner.sh")
        self.script("bin/stat", 'echo "${OWNER:-1000}"')
        self.script("bin/getent", f'echo "user:x:1000:100::{self.scratch}/home:/bin/sh"')
        self.script("bin/setpriv", """export BECAME="$1 $2"; shift 3
            [ "$1" != test ] || [ "$3" != "$READ_ONLY" ] || exit 1
            exec "$@" """)
        self.script("bin/report", 'echo "${BECAME:-unchanged} $HOME"')
        (self.scratch / "home").mkdir()

    def identity(self, **variables):
        return self.execute("tools/as-owner.sh", "out dir", "report", **variables).stdout

    def test_build_runs_as_the_user_who_owns_the_checkout(self):
        self.assertEqual(self.identity(SUDO_UID="1000", SUDO_GID="100"),
                         f"--reuid=1000 --regid=100 {self.scratch}/home\n")

    def test_identity_is_kept_otherwise(self):
        (self.scratch / "out dir").mkdir()
        for variables in (
            {},
            {"SUDO_UID": "1000", "OWNER": "0"},
            {"SUDO_UID": "1000", "FAKE_UID": "1001"},
            {"SUDO_UID": "1000", "READ_ONLY": "out dir"},
            {"SUDO_UID": "1000", "READ_ONLY": f"{self.scratch}/home"},
        ):
            with self.subTest(variables):
                self.assertEqual(self.identity(**variables), f"unchanged {self.scratch}\n")
