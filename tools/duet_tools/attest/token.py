# SPDX-License-Identifier: Apache-2.0
"""The PSA attestation token of RFC 9783, signed with ES256."""

from collections.abc import Container
from dataclasses import dataclass
from typing import TypeVar

from ..errors import ToolError
from ..image import keys
from . import cbor

PROFILE = "tag:psacertified.org,2023:psa#tfm"
LIFECYCLES = (
    "unknown", "assembly and test", "provisioning", "secured", "debug outside the root of trust",
    "debug of the root of trust", "decommissioned",
)
# In any other state, says the RFC, the rest of the token is not to be relied on.
TRUSTED_LIFECYCLES = LIFECYCLES[3:5]

_COSE_SIGN1 = 18
_ALGORITHM, _CRITICAL, _ES256 = 1, 2, -7
_HASH_SIZES = (32, 48, 64)

_T = TypeVar("_T")


@dataclass(frozen=True)
class Component:
    measurement: bytes
    signer: bytes
    version: str | None


@dataclass(frozen=True)
class Claims:
    nonce: bytes
    instance: bytes
    implementation: bytes
    client: int
    lifecycle: str
    components: list[Component]


def verify(token: bytes, key: bytes) -> Claims:
    """Return the claims of a token that `key`, a SubjectPublicKeyInfo, has signed.

    Raises ToolError.
    """
    protected, payload, signature = open_envelope(token)
    signed = b"\x84\x6aSignature1" + b"".join(map(cbor.byte_string, (protected, b"", payload)))
    if not keys.verifies(key, signed, signature):
        raise ToolError("the signature is wrong: the token is altered, or from another device")
    return read_claims(payload)


def open_envelope(token: bytes) -> tuple[bytes, bytes, bytes]:
    """Return a COSE_Sign1's protected header, payload and signature. Raises ToolError."""
    match cbor.decode(token):
        case cbor.Tagged(tag, [bytes(protected), dict(), bytes(payload), bytes(signature)]) if (
            tag == _COSE_SIGN1
        ):
            header = cbor.decode(protected)
        case _:
            raise ToolError("the token is not a tagged COSE_Sign1")
    if not isinstance(header, dict) or header.get(_ALGORITHM) != _ES256 or len(signature) != 64:
        raise ToolError("the token is not signed with ES256")
    if _CRITICAL in header:
        raise ToolError("the token has critical header parameters")
    return protected, payload, signature


def read_claims(payload: bytes) -> Claims:
    """Claims that are not known are passed over, as the RFC asks. Raises ToolError."""
    claims = cbor.decode(payload)
    if (profile := _claim(claims, 265, "profile", str)) != PROFILE:
        raise ToolError(f"the token's profile is {profile!a}, not {PROFILE}")
    state, detail = divmod(_claim(claims, 2395, "life cycle", int), 0x1000)
    if state not in range(len(LIFECYCLES)) or detail > 0xFF:
        raise ToolError("the token's life cycle is none of PSA's")
    instance = _bytes(claims, 256, "instance ID", (33,))
    client = _claim(claims, 2394, "client ID", int)
    components = _claim(claims, 2399, "software components", list)
    if instance[0] != 1 or not client or not components:
        raise ToolError("the token's instance ID, client ID or software components are malformed")
    return Claims(
        _bytes(claims, 10, "nonce", _HASH_SIZES), instance,
        _bytes(claims, 2396, "implementation ID", (32,)), client, LIFECYCLES[state],
        [_component(component) for component in components],
    )


def _component(entries: object) -> Component:
    has_version = isinstance(entries, dict) and 4 in entries
    return Component(
        _bytes(entries, 2, "measurement", _HASH_SIZES), _bytes(entries, 5, "signer", _HASH_SIZES),
        _claim(entries, 4, "version", str) if has_version else None,
    )


def _claim(entries: object, key: int, name: str, kind: type[_T]) -> _T:
    value = entries.get(key) if isinstance(entries, dict) else None
    if not isinstance(value, kind) or isinstance(value, bool):
        raise ToolError(f"the token's {name} is missing or of the wrong type")
    return value


def _bytes(entries: object, key: int, name: str, sizes: Container[int]) -> bytes:
    if len(value := _claim(entries, key, name, bytes)) not in sizes:
        raise ToolError(f"the token's {name} has {len(value)} bytes")
    return value
