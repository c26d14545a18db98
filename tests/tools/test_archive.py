"""The release archive can test itself, and an installation replaces one of another layout."""

import tarfile

from duet_tools.make import sdk
from duet_tools.project import Project
from support import ROOT, ScratchTest


class ArchiveTest(ScratchTest):
    def setUp(self):
        super().setUp()
        self.project = Project(ROOT, self.scratch / "build")

    def test_the_archive_has_all_that_make_test_needs(self):
        with tarfile.open(sdk.archive(self.project)) as archive:
            members = {member.name.partition("/")[2]: member for member in archive}
        needed = ["Makefile", ".ci/run", ".clang-format", ".clang-tidy", ".flake8", ".mypy.ini"]
        needed += [str(path) for path in self.project.files() if len(path.parts) > 1 and (
            path.parts[0] in ("bench", "examples", "tests")
        )]
        self.assertIn("tests/compat/0.1.0/images/vault_guest.img", needed)
        self.assertEqual([name for name in needed if name not in members], [])
        self.assertEqual(members["boards/xls-virt"].linkname, "xtensa/xls-virt")

    def test_a_folder_of_an_earlier_release_becomes_a_link(self):
        earlier = ["boards/xls-virt/core-isa.h", "boards/xls-virt/secure/timer.c"]
        for name in earlier:
            self.write(f"sdk/share/duet/{name}", "stale")
        self.write("sdk/share/duet/installed-files.txt", "\n".join(earlier))
        for _ in range(2):
            home = sdk.install(self.project, self.scratch / "sdk")
            self.assertTrue((home / "boards/xls-virt").is_symlink())
            self.assertIn("XCHAL", (home / earlier[0]).read_text())
