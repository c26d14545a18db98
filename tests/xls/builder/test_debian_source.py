# SPDX-License-Identifier: Apache-2.0
"""Fetching source packages, with the real apt and an archive in a local directory."""

import contextlib
import hashlib
import io
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from duet_tools.errors import ToolError
from duet_tools.setup import debian_source
from duet_tools.setup.apt import Twins


def add_package(archive, version):
    """Build a source package and return its stanza of the archive's index."""
    tree = archive / "sample"
    (tree / "debian").mkdir(parents=True, exist_ok=True)
    (tree / "VERSION").write_text(version)
    tarball = archive / f"sample_{version}.tar.gz"
    subprocess.run(["tar", "-czf", tarball, "-C", archive, "sample"], check=True)

    def checksums(*paths):
        return "Checksums-Sha256:\n" + "".join(
            f" {hashlib.sha256(p.read_bytes()).hexdigest()} {p.stat().st_size} {p.name}\n"
            for p in paths
        )

    description = archive / f"sample_{version}.dsc"
    fields = f"Format: 3.0 (native)\nBinary: sample\nVersion: {version}\n"
    files = f"Files:\n {'0' * 32} {tarball.stat().st_size} {tarball.name}\n"
    description.write_text(f"Source: sample\n{fields}{checksums(tarball)}{files}")
    return f"Package: sample\n{fields}Directory: .\n{checksums(description, tarball)}"


class DebianSource(unittest.TestCase):
    def setUp(self):
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.archive = self.directory / "archive"
        index = self.archive / "dists" / "stable" / "main" / "source" / "Sources"
        index.parent.mkdir(parents=True)
        versions = ("1.2.10", "1.2.9", "1.20")
        index.write_text("\n".join(add_package(self.archive, version) for version in versions))

        # With Dir::Etc moved, none of the machine's sources or settings apply.
        self.etc = self.directory / "etc"
        (self.etc / "sources.list.d").mkdir(parents=True)
        (self.etc / "apt.conf.d").mkdir()
        configuration = self.directory / "apt.conf"
        self.hook_ran = self.directory / "hook-ran"
        configuration.write_text(
            f'Dir::Etc "{self.etc}";\nAPT::Update::Post-Invoke {{"touch {self.hook_ran}";}};\n'
        )
        self.list(f"deb [trusted=yes] copy:{self.archive} stable main contrib # comment")

        cache = self.directory / "a cache"
        environment = {"APT_CONFIG": str(configuration), "DUET_CACHE": str(cache)}
        self.enterContext(mock.patch.dict(os.environ, environment))
        self.enterContext(contextlib.redirect_stderr(io.StringIO()))

    def list(self, line):
        (self.etc / "sources.list").write_text(line + "\n")

    def fetched_version(self, series):
        return (debian_source.provide("sample", series) / "VERSION").read_text()

    def test_newest_of_the_series_is_fetched_once_without_the_systems_hooks(self):
        self.assertEqual(self.fetched_version("1.2"), "1.2.10")
        self.assertFalse(self.hook_ran.exists())
        self.list("")
        self.assertEqual(self.fetched_version("1.2"), "1.2.10")

    def test_stanzas_keep_their_options(self):
        self.list("")
        (self.etc / "sources.list.d" / "debian.sources").write_text(
            f"Types: deb\n# comment\nURIs: copy:{self.archive}\nSuites: other\n stable\n"
            "Components: main\nTrusted: yes\n"
        )
        self.assertEqual(self.fetched_version("1.20"), "1.20")

    def test_missing_series_is_named(self):
        with self.assertRaisesRegex(ToolError, "apt has no source of sample 3"):
            self.fetched_version("3")

    def test_third_party_archives_are_not_asked(self):
        self.list(f"deb [trusted=yes] copy:{self.archive} vendor main")
        with self.assertRaisesRegex(ToolError, "name no Debian archive"):
            self.fetched_version("1.2")

    def test_unsigned_archive_is_refused(self):
        self.list(f"deb copy:{self.archive} stable main")
        with self.assertRaisesRegex(ToolError, "apt has no source.*Release"):
            self.fetched_version("1.2")

    def test_altered_file_is_refused(self):
        tarball = self.archive / "sample_1.20.tar.gz"
        tarball.write_bytes(bytes(tarball.stat().st_size))
        with self.assertRaisesRegex(ToolError, "apt-get failed"):
            self.fetched_version("1.20")

    def test_another_release_comes_from_the_main_archive_alone(self):
        own = "deb http://a stable main\ndeb http://b stable-security main\ndeb http://c x main\n"
        self.assertEqual(list(Twins("deb", "next").of_lines(own)), ["deb http://a next main"])
        stanza = "Types: deb\nURIs: http://a\nSuites: stable stable-updates\nComponents: main"
        self.assertEqual(
            list(Twins("deb", "next").of_stanzas(stanza)),
            ["types: deb\nuris: http://a\nsuites: next\ncomponents: main"],
        )
