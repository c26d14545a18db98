# SPDX-License-Identifier: Apache-2.0
"""The user's cache. test_build.py covers killed and concurrent processes."""

import os
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from duet_tools.errors import ToolError
from duet_tools.setup import cache


class Cache(unittest.TestCase):
    def setUp(self):
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.root = self.directory / "a cache"
        self.enterContext(mock.patch.dict(os.environ, DUET_CACHE=str(self.root)))
        self.fill = mock.Mock(side_effect=lambda entry: (entry / "file").write_text("content"))

    def test_each_version_is_made_once(self):
        entries = [cache.provide("thing", version, self.fill) for version in "121"]
        self.assertEqual(self.fill.call_count, 2)
        self.assertEqual(entries[0], entries[2])
        self.assertEqual((entries[1] / "file").read_text(), "content")

    def test_failure_leaves_no_entry(self):
        def fail(entry):
            self.fill(entry)
            raise ToolError("no luck")

        with self.assertRaisesRegex(ToolError, "no luck"):
            cache.provide("thing", "1", fail)
        self.assertEqual(os.listdir(self.root), ["thing.lock"])

    def test_entry_without_its_witness_is_made_again(self):
        entry = cache.provide("thing", "1", self.fill, witness="file")
        (entry / "file").rename(entry / "other")
        cache.provide("thing", "1", self.fill, witness="file")
        self.assertEqual(os.listdir(entry), ["file"])

    def test_unusable_directory_is_named(self):
        self.root.write_text("a file")
        with self.assertRaisesRegex(ToolError, "a cache.*DUET_CACHE"):
            cache.provide("thing", "1", self.fill)

    def test_default_is_in_the_home_directory(self):
        with mock.patch.dict(os.environ, DUET_CACHE="", HOME=str(self.directory)):
            self.assertEqual(cache.root(), self.directory / ".cache" / "duet")

    def test_key_follows_content_and_boundaries(self):
        file = self.directory / "input"
        file.write_text("ab")
        self.assertEqual(cache.key(file, "c"), cache.key("ab", "c"))
        self.assertNotEqual(cache.key("ab", "c"), cache.key("a", "bc"))
