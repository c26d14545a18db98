"""Each kind of line in a list of names refuses the change that it is there for."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import names

HEADER = """
#define NUMBER (-2)
#define ROOM 8
#define MACRO(x) x
typedef int opaque_t;
typedef void (*handler_t)(int);
typedef struct { int first; const char *second; int third; } config_t;
typedef struct { int hidden; short shown; } state_t;
int call(const char *text) { return *text; }
void hook(void);
"""

LIST = """
[api.h] here
value NUMBER -2
least ROOM 8
macro MACRO
type opaque_t
type handler_t void (*)(int)
struct config_t
    first int
    second const char *
    third int
members state_t
    shown short
function call int (const char *)
hook hook void (void)

[absent.h] elsewhere
"""


def builds(header):
    with tempfile.TemporaryDirectory() as folder:
        sources = names.sources(LIST, "here")
        for name, text in {"api.h": header, **sources}.items():
            Path(folder, name).write_text(text)
        command = ["cc", "-I.", "-fdata-sections", "-Wl,--gc-sections", *sources]
        return subprocess.run(command, cwd=folder, capture_output=True).returncode == 0


class Names(unittest.TestCase):
    def check(self, allowed, *changes):
        for old, new in changes:
            with self.subTest(f"{old} becomes {new}"):
                self.assertIn(old, HEADER)
                self.assertEqual(builds(HEADER.replace(old, new)), allowed)

    def test_what_may_change(self):
        self.check(
            True, ("ROOM 8", "ROOM 9"), ("int opaque_t", "long opaque_t"),
            ("int third;", "int third, fourth;"), ("int hidden;", "long other;"),
        )

    def test_what_may_not(self):
        self.check(
            False, ("(-2)", "(-3)"), ("(-2)", "(-2U)"), ("ROOM 8", "ROOM 7"), ("MACRO", "RENAMED"),
            ("opaque_t", "renamed_t"), ("handler_t)(int)", "handler_t)(long)"),
            ("int first;", "int added, first;"), ("int third;", "int added, third;"),
            ("const char *second", "char *second"), ("short shown", "const short shown"),
            ("int call", "long call"), (" { return *text; }", ";"), ("hook(void)", "hook(int)"),
        )
