# SPDX-License-Identifier: Apache-2.0
"""ECDSA P-256 keys in PEM files, through the openssl command."""

import os
import subprocess
import tempfile
from pathlib import Path

from ..errors import ToolError

# A SubjectPublicKeyInfo for P-256, up to the coordinates of its uncompressed point.
_P256_PREFIX = bytes.fromhex("3059301306072a8648ce3d020106082a8648ce3d03010703420004")
POINT_SIZE = 65


def generate(path: Path) -> None:
    """Write a new private key that only its owner can read. An existing file is an error."""
    key = _openssl(
        "no key was made", "genpkey", "-algorithm", "EC", "-pkeyopt", "ec_paramgen_curve:P-256"
    )
    try:
        with open(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as file:
            file.write(key)
    except OSError as error:
        raise ToolError(f"{path}: {error.strerror}") from error


def public_key(path: Path) -> bytes:
    """Return the SubjectPublicKeyInfo of a public or private key, as MCUboot hashes it."""
    key = _openssl(
        f"{path}: is not an ECDSA P-256 key in PEM form",
        "ec", *([] if _is_private(path) else ["-pubin"]), "-in", str(path.absolute()),
        "-pubout", "-outform", "DER", "-conv_form", "uncompressed", "-param_enc", "named_curve",
    )
    if not key.startswith(_P256_PREFIX):
        raise ToolError(f"{path}: is not a key on the curve P-256")
    return key


def sign(path: Path, message: bytes) -> bytes:
    """Return the DER signature of the message's SHA-256."""
    if not _is_private(path):
        raise ToolError(f"{path}: signing needs a private key")
    command = ("dgst", "-sha256", "-sign", str(path.absolute()))
    return _openssl(f"{path}: cannot sign with it", *command, stdin=message)


def from_point(point: bytes) -> bytes:
    """Return the SubjectPublicKeyInfo of an uncompressed point. Raises ToolError."""
    return _openssl(
        "the key is not a point on the curve P-256",
        "pkey", "-pubin", "-inform", "DER", "-outform", "DER", stdin=_P256_PREFIX[:-1] + point,
    )


def verifies(key: bytes, message: bytes, signature: bytes) -> bool:
    """Whether r and s, of 32 bytes each, are that SubjectPublicKeyInfo's signature."""
    pair = b""
    for half in (signature[:32], signature[32:]):
        number = int.from_bytes(half, "big")
        size = number.bit_length() // 8 + 1
        pair += bytes([2, size]) + number.to_bytes(size, "big")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "key").write_bytes(key)
        Path(folder, "signature").write_bytes(bytes([0x30, len(pair)]) + pair)
        command = ("-verify", f"{folder}/key", "-signature", f"{folder}/signature")
        return not _run(message, "dgst", "-sha256", "-keyform", "DER", *command).returncode


def _is_private(path: Path) -> bool:
    try:
        return b"PRIVATE KEY-----" in path.read_bytes()
    except OSError as error:
        raise ToolError(f"{path}: {error.strerror}") from error


def _run(stdin: bytes, *arguments: str) -> "subprocess.CompletedProcess[bytes]":
    """openssl asks for a key's passphrase on the terminal."""
    try:
        return subprocess.run(
            ["openssl", *arguments], input=stdin, capture_output=True, check=False
        )
    except OSError as error:
        raise ToolError(f"cannot start openssl: {error.strerror}") from error


def _openssl(failure: str, *arguments: str, stdin: bytes = b"") -> bytes:
    result = _run(stdin, *arguments)
    if result.returncode != 0:
        cause = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise ToolError(f"{failure} (openssl: {cause})")
    return result.stdout
