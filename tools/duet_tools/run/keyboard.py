# SPDX-License-Identifier: Apache-2.0
"""Feeds a console from a file or from standard input."""

import contextlib
import os
import threading
import time
from collections.abc import Callable
from pathlib import Path

from ..errors import ToolError

STANDARD_INPUT = Path("-")

_BACKGROUND_SECONDS = 0.2


def check(source: Path) -> None:
    """Raises ToolError unless it can be read."""
    if source != STANDARD_INPUT and (source.is_dir() or not os.access(source, os.R_OK)):
        raise ToolError(f"{source}: cannot read this file for the console's input")


def start(source: Path, type_in: Callable[[bytes], None]) -> None:
    """Copy in the background, until the source or the run ends."""

    def copy() -> None:
        with contextlib.suppress(OSError):
            descriptor = 0 if source == STANDARD_INPUT else os.open(source, os.O_RDONLY)
            with open(descriptor, "rb", buffering=0, closefd=descriptor != 0) as file:
                _wait_for_foreground(descriptor)
                while data := file.read(4096):
                    type_in(data)

    threading.Thread(target=copy, daemon=True).start()


def _wait_for_foreground(descriptor: int) -> None:
    """A job that reads its terminal from the background is stopped."""
    with contextlib.suppress(OSError):
        while os.tcgetpgrp(descriptor) != os.getpgrp():
            time.sleep(_BACKGROUND_SECONDS)
