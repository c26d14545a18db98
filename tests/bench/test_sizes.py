"""What a size row counts."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from duet_bench.sizes import Size
from duet_tools.errors import ToolError

SOURCE = """
.text
.fill 1000
.section .rodata.table, "a"
.fill 200
.section .table_of_its_own, "a"
.fill 30
.data
.fill 4
.bss
.fill 50000
"""


class Sizes(unittest.TestCase):
    def setUp(self):
        # The folder above the objects is named like the sources, and must not match for them.
        objects = Path(self.enterContext(tempfile.TemporaryDirectory()), "src/kernel/x.dir/src")
        self.files = [str(objects / folder / "a.c.obj") for folder in ("kernel", "monitor")]
        for path in self.files:
            Path(path).parent.mkdir(parents=True)
            subprocess.run(["as", "-o", path], input=SOURCE, text=True, check=True)

    def value(self, pattern):
        (row,) = Size("size.x", pattern, self.files).measure()
        return row.value

    def test_all_that_is_stored_counts(self):
        self.assertEqual(self.value("/src/kernel/"), 1234)

    def test_objects_add_up(self):
        self.assertEqual(self.value("/src/"), 2468)

    def test_a_row_of_nothing_is_an_error(self):
        with self.assertRaisesRegex(ToolError, "no object matches"):
            self.value("/src/gone/")
