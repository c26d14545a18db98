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
from duet_tools.setup import apt, debian_source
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


class LocalArchive(unittest.TestCase):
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
        for name in ("DUET_DEBIAN_MIRROR", "DUET_DEBIAN_KEYRING"):
            os.environ.pop(name, None)
        self.host = {"ID": "debian", "VERSION_CODENAME": "own"}
        self.enterContext(mock.patch("platform.freedesktop_os_release", lambda: self.host))
        self.enterContext(mock.patch.object(apt, "TEMPLATES", self.directory))
        self.enterContext(mock.patch.object(apt, "KEYRING", self.directory / "keyring.gpg"))

    def list(self, line):
        (self.etc / "sources.list").write_text(line + "\n")

    def fetched_version(self, series):
        return (debian_source.provide("sample", series, "stable") / "VERSION").read_text()


class DebianSource(LocalArchive):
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

    def test_the_machines_default_release_does_not_count(self):
        (self.etc / "apt.conf.d" / "release").write_text('APT::Default-Release "own";\n')
        self.assertEqual(self.fetched_version("1.2"), "1.2.10")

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
        self.assertEqual(list(Twins("deb", "next", with_fixes=True).of_lines(own)),
                         ["deb http://a next main", "deb http://b next-security main"])
        stanza = "Types: deb\nURIs: http://a\nSuites: stable stable-updates\nComponents: main"
        self.assertEqual(
            list(Twins("deb", "next").of_stanzas(stanza)),
            ["types: deb\nuris: http://a\nsuites: next\ncomponents: main"],
        )


class OtherHost(LocalArchive):
    """Its sources are of another distribution, and its apt does not know the archive's key."""

    def setUp(self):
        super().setUp()
        self.host = {"ID": "ubuntu", "ID_LIKE": "debian", "VERSION_CODENAME": "noble"}
        self.list(f"deb [trusted=yes] copy:{self.directory}/vendor stable main")
        (self.etc / "sources.list.d" / "ubuntu.sources").write_text(
            f"Types: deb\nURIs: copy:{self.directory}/ubuntu\nSuites: noble noble-updates\n"
            "Components: main universe\n"
        )
        self.template = apt.TEMPLATES / "Debian.info"
        self.template.write_text(f"Suite: any\nBaseURI: copy:{self.archive}/\n")

        suite = self.archive / "dists" / "stable"
        index = (suite / "main/source/Sources").read_bytes()
        (suite / "Release").write_text(
            "Suite: stable\nComponents: main\nDate: Mon, 01 Jan 2024 00:00:00 UTC\nSHA256:\n"
            f" {hashlib.sha256(index).hexdigest()} {len(index)} main/source/Sources\n"
        )
        (self.directory / "gnupg").mkdir(mode=0o700)
        self.addCleanup(subprocess.run, [
            "gpgconf", "--homedir", self.directory / "gnupg", "--kill", "gpg-agent"
        ], check=False)
        self.make_key("archive")
        self.gpg("--output", suite / "InRelease", "--clearsign", suite / "Release")

    def gpg(self, *arguments):
        command = ["gpg", "--homedir", self.directory / "gnupg", "--batch", *arguments]
        return subprocess.run(command, capture_output=True, check=True).stdout

    def make_key(self, name):
        self.gpg("--passphrase=", "--quick-generate-key", name, "ed25519", "sign")
        apt.KEYRING.write_bytes(self.gpg("--export", name))

    def test_debians_archive_is_used_with_debians_keys(self):
        self.assertEqual(self.fetched_version("1.2"), "1.2.10")

    def test_newer_hosts_name_for_the_template_is_found(self):
        self.template.rename(apt.TEMPLATES / "debian.info")
        self.assertEqual(self.fetched_version("1.2"), "1.2.10")

    def test_security_archive_is_sought_beside_the_mirror_and_may_be_absent(self):
        twins = apt.Twins("deb-src", "stable", with_fixes=True)
        self.assertIn("URIs: copy:/debian-security\nSuites: stable-security\n",
                      twins.of_mirror("copy:/debian/"))
        listing = apt.Apt(self.directory / "work", twins).ask("showsrc", "sample")
        self.assertIn("1.2.10", listing)

    def test_archive_signed_by_another_key_is_refused(self):
        self.make_key("other")
        with self.assertRaisesRegex(ToolError, "apt has no source.*(?i:signature)"):
            self.fetched_version("1.2")

    def test_missing_keyring_is_named(self):
        apt.KEYRING.unlink()
        with self.assertRaisesRegex(ToolError, "install debian-archive-keyring"):
            self.fetched_version("1.2")

    def test_chosen_mirror_and_keys_come_before_the_machines(self):
        self.host = {"ID": "debian"}
        self.template.unlink()
        os.environ["DUET_DEBIAN_KEYRING"] = str(apt.KEYRING.rename(self.directory / "mine.gpg"))
        os.environ["DUET_DEBIAN_MIRROR"] = "a mirror"
        with self.assertRaisesRegex(ToolError, "DUET_DEBIAN_MIRROR=a mirror: not a URL"):
            self.fetched_version("1.2")
        os.environ["DUET_DEBIAN_MIRROR"] = f"copy:{self.archive}"
        self.assertEqual(self.fetched_version("1.2"), "1.2.10")

    def test_missing_apt_is_named(self):
        with mock.patch.dict(os.environ, PATH=str(self.directory)):
            with self.assertRaisesRegex(ToolError, "cannot find apt-get.*docs/hosts.md"):
                self.fetched_version("1.2")
