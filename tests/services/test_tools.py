# SPDX-License-Identifier: Apache-2.0
"""duet-image, duet-crypto and the CMake functions."""

import hashlib
import re
import shutil
import tarfile
from pathlib import Path
from unittest import mock

from duet_tools.errors import ToolError
from duet_tools.setup import mbedtls
from rig import BUILD, BUILT, ROOT, Rig, execute, openssl, tool

GUEST = BUILT / "services_answer.elf"


class Keys(Rig):
    def test_unusable_keys_are_named_and_the_old_image_stays(self):
        output = self.write("guest.img", b"old")
        public = self.write("public.pem", openssl("pkey", "-in", self.new_key(), "-pubout"))
        edwards = self.write("edwards.pem", openssl("genpkey", "-algorithm", "ED25519"))
        for key, cause in [
            (self.scratch / "absent.pem", "No such file"),
            (self.write("junk.pem", b"junk"), "is not an ECDSA P-256 key"),
            (edwards, "P-256"),
            (self.new_key("p384.pem", "P-384"), "is not a key on the curve P-256"),
            (public, "signing needs a private key"),
        ]:
            result = tool("duet-image", GUEST, output, "--key", key)
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stderr, f"^duet-image: {key}: .*{cause}")
            self.assertEqual(output.read_bytes(), b"old")

    def test_no_tool_overwrites_a_key(self):
        key = self.new_key()
        before = key.read_bytes()
        self.assertEqual(tool("duet-image", GUEST, key, "--key", key).returncode, 1)
        self.assertEqual(tool("duet-crypto", "policy", key, key).returncode, 1)
        self.assertEqual(tool("duet-crypto", "development-key", key).returncode, 0)
        self.assertEqual(key.read_bytes(), before)

    def test_development_key_is_announced_and_private(self):
        key = self.scratch / "key.pem"
        result = tool("duet-crypto", "development-key", key)
        self.assertIn("Made the development key", result.stdout)
        self.assertEqual(key.stat().st_mode & 0o077, 0)

    def test_every_form_of_a_key_gives_one_policy(self):
        key, output, sources = self.new_key(), self.scratch / "policy.c", set()
        for form in [], ["-pubout"], ["-pubout", "-conv_form", "compressed"]:
            pem = self.write("form.pem", openssl("ec", "-in", key, *form))
            self.assertEqual(tool("duet-crypto", "policy", pem, output).returncode, 0)
            sources.add(output.read_text())
        self.assertEqual(len(sources), 1)


class Source(Rig):
    def tree(self, version):
        header = f'#define MBEDTLS_VERSION_STRING "{version}"'.encode()
        self.write("tree/include/mbedtls/build_info.h", header)
        return self.write("tree/library/aes.c", b"aes").parents[1]

    def test_other_versions_are_refused(self):
        for version in "4.0.0", "3.6.5", "2.28.10":
            with self.assertRaisesRegex(ToolError, f"is Mbed TLS {version}; Duet needs 3.6.6"):
                mbedtls.install(str(self.tree(version)), self.scratch / "out")
        self.assertFalse((self.scratch / "out").exists())

    def test_upstream_is_used_only_if_its_hash_is_right(self):
        archive, out = self.scratch / "release.tar.bz2", self.scratch / "out"
        with tarfile.open(archive, "w:bz2") as file:
            file.add(self.tree("3.6.6"), "mbedtls-3.6.6")
        digest = hashlib.sha256(archive.read_bytes()).hexdigest()
        with (mock.patch.dict("os.environ", DUET_CACHE=str(self.scratch / "cache")),
              mock.patch.object(mbedtls, "RELEASE_URL", archive.as_uri())):
            for origin in "upstream", str(archive):
                with self.assertRaisesRegex(ToolError, f"its SHA-256 is {digest}, not"):
                    mbedtls.install(origin, out)
            with mock.patch.object(mbedtls, "RELEASE_SHA256", digest):
                self.assertEqual(mbedtls.install("upstream", out), "3.6.6")
        self.assertEqual((out / "library/aes.c").read_bytes(), b"aes")


class Linking(Rig):
    def test_images_hold_only_what_they_use(self):
        for image, present, absent in [
            (BUILD / "tests/support/test_host.elf", "duet_call_ns", "mbedtls_|psa_|duet_crypto"),
            (BUILT / "services_fixed_key.elf", "mbedtls_ecdsa_verify", "psa_|_aes_|_drbg_"),
            (BUILT / "services_tee.elf", "mbedtls_gcm_", "sha512|chacha|_ccm_|ecdh|cipher_update"),
            (BUILT / "services_vectors.elf", "psa_sign_hash", "mbedtls_"),
        ]:
            symbols = execute("xtensa-lx106-elf-nm", image, text=True).stdout
            self.assertIn(present, symbols)
            self.assertNotRegex(symbols, absent)


class Client(Rig):
    def test_every_function_of_the_headers_is_defined(self):
        headers = BUILD / "duet/mbedtls/include/psa"
        text = "".join((headers / f"crypto{part}.h").read_text()
                       for part in ("", "_extra", "_compat"))
        declared = set(re.findall(r"^(?:psa_status_t|void|int|uint32_t) (psa_\w+)\(", text, re.M))
        # Mbed TLS declares this one only with a secure element.
        declared.remove("psa_get_key_slot_number")
        client = "".join(map(Path.read_text, ROOT.glob("src/services/crypto/client/*.c")))
        self.assertGreater(len(declared), 100)
        self.assertEqual(declared - set(re.findall(r"^(?:\w+ )?(psa_\w+)\(", client, re.M)), set())


class Project(Rig):
    """A user's project, on a copy of Duet in another place."""

    def configure(self, *lines):
        duet = self.scratch / "duet"
        for folder in "boards", "cmake", "include", "src", "tools":
            shutil.copytree(ROOT / folder, duet / folder, dirs_exist_ok=True)
        for name in "tee.c", "answer.c":
            shutil.copy(ROOT / "tests/services" / name, self.scratch)
        self.write("CMakeLists.txt", "\n".join([
            "cmake_minimum_required(VERSION 3.25)", "project(mine C ASM)",
            "include(duet/cmake/DuetImage.cmake)",
            "duet_add_image(secure WORLD secure SOURCES tee.c)",
            "duet_add_image(guest WORLD normal SOURCES answer.c)", *lines, "",
        ]).encode())
        return execute("cmake", "-G", "Ninja", "-S", self.scratch, "-B", self.scratch / "build",
                       "--toolchain", duet / "cmake/xtensa.cmake", "-DDUET_MBEDTLS=absent",
                       text=True)

    def test_mbed_tls_is_sought_only_when_an_image_needs_it(self):
        result = self.configure("duet_use_crypto(secure)", "duet_sign_guest(guest)")
        self.assertEqual(result.returncode, 0, result.stderr)
        build = ("ninja", "-C", self.scratch / "build")
        self.assertNotIn("mbedtls", execute(*build, "-t", "commands", "guest", text=True).stdout)
        result = execute(*build, "duet_mbedtls_source", text=True)
        self.assertIn(f"duet-crypto: {self.scratch}/absent: No such file", result.stdout)

    def test_mistakes_stop_the_configuration(self):
        for line, cause in [
            ("duet_verify_guest(guest)", "guest must be an image of WORLD secure"),
            ("duet_sign_guest(secure)", "secure must be an image of WORLD normal"),
            ("duet_verify_guest(secure KEY ${UNSET})", "KEY needs a value"),
            ('duet_verify_guest(secure KEY "${UNSET}")', "KEY needs a value"),
            ('duet_verify_guest(secure MINIMUM_VERSION "")', "MINIMUM_VERSION needs a value"),
            ("duet_verify_guest(secure CUSTOM KEY a.pem)", "CUSTOM takes no KEY"),
            ("duet_verify_guest(secure VERSION 1)", "unknown arguments"),
            ("duet_use_crypto(secure ALGORITHMS md5)", "unknown name 'md5'; choose from all"),
            ("duet_use_crypto(secure ALGORITHMS ecdsa)", "ecdsa needs one of p256, p384"),
            ("duet_use_crypto(secure ALGORITHMS ${UNSET})", "ALGORITHMS needs a value"),
        ]:
            self.assertIn(cause, self.configure(line).stderr, line)
