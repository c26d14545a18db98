# SPDX-License-Identifier: Apache-2.0
"""The manual's lint finds a lost heading, an ambiguous word and a message that nothing prints."""

from duet_tools.lint import docs, wording
from duet_tools.project import Project
from support import ScratchTest


class Lint(ScratchTest):
    def check(self, linter, *cases):
        for page, finding in cases:
            with self.subTest(page):
                self.write("page.md", f"{page}\n")
                found = "".join(linter.violations(Project(self.scratch, self.scratch / "out")))
                self.assertEqual(bool(found), bool(finding), found)
                self.assertIn(finding, found)

    def test_a_link_needs_its_heading(self):
        self.write("other.md", "## The guest's `main()`\n```sh\n# comment\n```\n")
        self.check(
            docs,
            ("# Top\n[a](#top) [b](other.md#the-guests-main) [c](other.md)", ""),
            ("[a](#top)", "#top, which is no heading"),
            ("[a](other.md#comment)", "other.md#comment"),
        )

    def test_window_and_ring_need_a_qualifier(self):
        self.check(
            wording,
            ("A register\nwindow, window overflow, windowed, Windows, privilege ring, string", ""),
            ("`window` [a](b.md#ring)\n```\nring\n```", ""),
            ("```\na\n```\nThe secure window.", "page.md:4: 'window'"),
            ("Ring 0 carries messages.", "'Ring'"),
            ("It rings.", "'rings'"),
        )

    def test_a_quoted_message_is_in_the_product(self):
        self.write("src/a.c", 'panic("thread \\"%s\\" has " \\\n      "no stack");\n')
        self.write("tests/a.c", '"only a test"')
        table = "| Message | Do |\n|---|---|\n| {} | `anything` |".format
        self.check(
            wording,
            (table('`thread "..." has no stack`'), ""),
            (table("`no stack`, `no heap`"), "nothing prints 'no heap'"),
            (table("`thread ... has a stack`"), "nothing prints"),
            (table("`only a test`"), "nothing prints"),
        )
