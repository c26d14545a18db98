# SPDX-License-Identifier: Apache-2.0
"""Duet's host tools."""

import re
from pathlib import Path

_HEADER = Path(__file__).resolve().parents[2] / "include" / "duet" / "version.h"

__version__ = ".".join(re.findall(r"#define DUET_VERSION_[A-Z]+ (\d+)", _HEADER.read_text()))
