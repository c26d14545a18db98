# SPDX-License-Identifier: Apache-2.0
"""places.py [--list ROW]: where the secure kernel's source differs from the single-OS one.

A place is a definition in the port's world.h that differs between the two, a file of the port that
the monitor replaces, or any other line that asks which of the two it is built for.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from duet_bench.rows import Row

_ROOT = Path(__file__).resolve().parents[2]
_KERNEL = _ROOT / "src" / "kernel"
_PORT = _ROOT / "src" / "arch" / "xtensa"


def _mentions(folder: Path, pattern: str) -> Iterator[str]:
    for path in sorted(folder.rglob("*")):
        if path.suffix in (".c", ".h", ".S", ".inc") and path != _PORT / "world.h":
            for number, line in enumerate(path.read_text().splitlines(), 1):
                if re.search(pattern, line):
                    yield f"{path.relative_to(_ROOT)}:{number}: {line.strip()}"


def _definitions(world: str) -> dict[str, str]:
    text = (_PORT / "world.h").read_text()
    _, branch = text.split(f"defined(DUET_WORLD_{world})\n")
    return dict(re.findall(r"#define (\w+) +(.*)", re.split(r"#el|#endif", branch)[0]))


def _in_port() -> Iterator[str]:
    single, secure = _definitions("SINGLE"), _definitions("SECURE")
    for name in sorted(single | secure):
        if single.get(name) != secure.get(name):
            yield f"{(_PORT / 'world.h').relative_to(_ROOT)}: {name}"
    yield from (str(path.relative_to(_ROOT)) for path in sorted((_PORT / "single").iterdir()))
    yield from _mentions(_PORT, r"DUET_WORLD_(SINGLE|SECURE)")


def main(*listing: str) -> None:
    places = {
        "places.kernel": list(_mentions(_KERNEL, r"DUET_WORLD_|THREAD_INTLEVEL|OWN_LINES")),
        "places.port": list(_in_port()),
    }
    if not listing:
        for name, found in places.items():
            print(Row.of(name, [len(found)], "places"))
    elif listing[-1] in places:
        print("\n".join(places[listing[-1]] or ["none"]))


if __name__ == "__main__":
    main(*sys.argv[1:])
