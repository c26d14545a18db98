# SPDX-License-Identifier: Apache-2.0
"""The API reference has each public name with its comment, and none of the private ones."""

import html
import re
import sys

from duet_tools.errors import ToolError
from duet_tools.reference import pages
from support import ROOT, ScratchTest, execute

MAKE = ROOT / "tools/duet-make"
SECTION = re.compile(r"^\[(\S+)\](.*?)(?=^\[|\Z)", re.MULTILINE | re.DOTALL)
FUNCTION = re.compile(r"^\w[^(\n]* \**(\w+)\(", re.MULTILINE)
ENTRY = re.compile(
    r'<h2 class="memtitle">.*?</span>(\w+).*?<div class="memdoc">(.*?)\n</div>\n</div>', re.DOTALL
)


def plain(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


class Reference(ScratchTest):
    def test_make_docs_describes_what_is_public(self):
        result = execute([sys.executable, MAKE, "--build", self.scratch, "docs"])
        self.assertEqual((result.stdout, result.stderr),
                         (f"{self.scratch}/docs/html/index.html\n", ""))
        markup = "".join(path.read_text() for path in self.scratch.glob("docs/html/*_8h.html"))
        entries = {name: plain(text) for name, text in ENTRY.findall(markup)}
        words = set(re.findall(r"\w+", plain(markup.replace("<", " <"))))

        headers = pages.headers(ROOT)
        promised = "".join(path.read_text() for path in ROOT.glob("tests/compat/*/names/names.txt"))
        names = [
            name for header, lines in SECTION.findall(promised) if header in headers
            for name in re.findall(r"^(?:function|hook|macro|value|struct) (\w+) ", lines, re.M)
            if re.search(rf"\b{name}\b", headers[header].read_text())
        ]
        self.assertGreater(len(names), 300)
        self.assertEqual([name for name in names if name not in words], [])

        functions = {
            name for path in headers.values() for name in FUNCTION.findall(path.read_text())
        } & entries.keys()
        self.assertGreater(len(functions), 150)
        self.assertEqual([name for name in functions if not entries[name]], [])
        for name, text in (
            ("duet_call_ns", "DUET_ERROR_BUSY if another call is in progress"),
            ("duet_rpmsg_socket_close", "drops its queued messages"),
            ("duet_long_service_release", "Pairs nest"),
            ("DUET_TICK_HZ", "must divide DUET_TIME_HZ"),
        ):
            self.assertIn(text, entries[name])
        private = {"duet_rpmsg_socket_await", "duet_guest_allows", "flags_memory", "DUET_SSC_JOIN_"}
        self.assertEqual(words & private, set())

    def test_a_warning_fails(self):
        self.copy_from_project("boards/xtensa/xls-virt/duet_links.h")
        self.write("include/a.h", "/* A header. */\n\n#endif\n")
        with self.assertRaisesRegex(ToolError, r"a\.h"):
            pages.generate(self.scratch, self.scratch / "out")
