# SPDX-License-Identifier: Apache-2.0
"""Runs Doxygen on the public headers."""

import shutil
import subprocess
from fnmatch import fnmatchcase
from pathlib import Path

from .. import __version__
from ..errors import ToolError
from . import comments

_FOLDERS = ("include", "boards/arm/common/include")
_OF_A_BOARD = "boards/xtensa/xls-virt/duet_links.h"
_NOT_PUBLIC = ("*/context.h", "*/compiler.h", "*/crypto_abi.h", "*/mbedtls*")
_HERE = Path(__file__).parent


def headers(root: Path) -> dict[str, Path]:
    """Return the public headers, by the name that includes them."""
    found = {
        str(path.relative_to(root / folder)): path
        for folder in _FOLDERS for path in sorted((root / folder).rglob("*.h"))
    }
    found[Path(_OF_A_BOARD).name] = root / _OF_A_BOARD
    return {
        name: path for name, path in found.items()
        if not any(fnmatchcase(name, pattern) for pattern in _NOT_PUBLIC)
    }


def generate(root: Path, output: Path) -> Path:
    """Replace the reference in `output`, and return its first page. Any warning is an error."""
    for folder in ("headers", "html"):
        shutil.rmtree(output / folder, ignore_errors=True)
    for name, path in headers(root).items():
        copy = output / "headers" / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text(comments.for_doxygen(path.read_text()))
    shutil.copy(_HERE / "front.dox", output / "headers")

    settings = f"{(_HERE / 'Doxyfile').read_text()}PROJECT_NUMBER = {__version__}\n"
    try:
        result = subprocess.run(["doxygen", "-"], input=settings, cwd=output, text=True,
                                capture_output=True, check=False)
    except FileNotFoundError as error:
        raise ToolError("the API reference needs doxygen; install that package") from error
    if result.returncode or result.stderr:
        raise ToolError(f"doxygen found fault with the headers:\n{result.stderr}")
    return output / "html" / "index.html"
