# SPDX-License-Identifier: Apache-2.0
"""duet-attest's command line."""

import argparse
import contextlib
import hashlib
import sys
from pathlib import Path

from ..errors import ToolError
from ..image import keys, mcuboot
from . import token

_LARGEST_FILE = 1 << 24


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise ToolError(f"{path}: {error.strerror}") from error
    if not 0 < len(data) <= _LARGEST_FILE:
        raise ToolError(f"{path}: is {'too large' if data else 'empty'}")
    return data


def _read_bytes_or_hex(path: Path) -> bytes:
    """A token or a point begins with a byte that is no digit, so neither passes for hex."""
    data = _read(path)
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    with contextlib.suppress(ValueError):
        return bytes.fromhex("".join(data.decode(encoding).split()))
    return data


def _device_key(path: Path) -> bytes:
    point = _read_bytes_or_hex(path)
    return keys.from_point(point) if len(point) == keys.POINT_SIZE else keys.public_key(path)


def _judge(claims: token.Claims, options: argparse.Namespace) -> None:
    if claims.nonce != options.nonce:
        raise ToolError("the token answers another challenge")
    if claims.lifecycle not in token.TRUSTED_LIFECYCLES and not options.any_lifecycle:
        raise ToolError(f"the device's life cycle is '{claims.lifecycle}', not 'secured'")
    components = claims.components
    if options.image:
        measurement = mcuboot.measure(_read(options.image), options.image)
        components = [each for each in components if each.measurement == measurement]
        if not components:
            raise ToolError(f"the device does not run {options.image}")
    if options.signer:
        signer = hashlib.sha256(keys.public_key(options.signer)).digest()
        if not any(each.signer == signer for each in components):
            raise ToolError(f"what the device runs is not signed with {options.signer}")


def _show(claims: token.Claims) -> None:
    print(f"instance:       {claims.instance.hex()}")
    print(f"implementation: {claims.implementation.hex()}")
    print(f"life cycle:     {claims.lifecycle}")
    print(f"asked by:       {'N-World' if claims.client < 0 else 'S-World'}")
    for component in claims.components:
        print(f"version:        {ascii(component.version or 'not given')[1:-1]}")
        print(f"measurement:    {component.measurement.hex()}")
        print(f"signer:         {component.signer.hex()}")


def _hexadecimal(text: str) -> bytes:
    try:
        return bytes.fromhex(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError("must be pairs of hexadecimal digits") from error


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="duet-attest",
        description="Verify a PSA attestation token (RFC 9783), and print what it claims.",
    )
    add = parser.add_argument
    add("token", type=Path, metavar="TOKEN", help="a file of its bytes, or of them in hex")
    add("--key", type=Path, required=True, metavar="FILE",
        help="the device's public key: PEM, or its 65 bytes, or those in hex")
    add("--nonce", type=_hexadecimal, required=True, metavar="HEX",
        help="the challenge that the device was given")
    add("--image", type=Path, metavar="GUEST.img", help="the device must run this image")
    add("--signer", type=Path, metavar="KEY.pem", help="its image must be signed with this key")
    add("--any-lifecycle", action="store_true", help="accept a device that is not secured")
    options = parser.parse_args()
    try:
        claims = token.verify(_read_bytes_or_hex(options.token), _device_key(options.key))
        _judge(claims, options)
    except ToolError as error:
        print(f"duet-attest: {error}", file=sys.stderr)
        return 1
    _show(claims)
    return 0
