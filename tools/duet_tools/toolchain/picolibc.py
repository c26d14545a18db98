# SPDX-License-Identifier: Apache-2.0
"""Builds the C library, with the hooks that src/runtime/libc supplies."""

import re
import shutil
from pathlib import Path

from . import sources, steps

_SETTINGS = {
    "buildtype": "minsize", "debug": "true", "multilib": "false", "picocrt": "false",
    "semihost": "false", "specsdir": "none",
    # The state that C calls global stays so. Duet gives each thread its errno.
    "thread-local-storage": "false", "errno-function": "__errno", "stdio-locking": "true",
    "io-long-long": "true",
}
# Duet has its own of these. Left in, they would be found first by the library's other members.
_REPLACED = re.compile(r"(stdlib_abort|misc_lock|ssp_stack_protector)\.c\.o$")


def build(compile_command: steps.Command, archiver: Path, prefix: Path, work: Path) -> None:
    """Create include/, lib/libc.a and the empty lib/libm.a under the prefix."""
    def quoted(*words: str | Path) -> str:
        escaped = (str(word).replace("\\", "\\\\").replace("'", "\\'") for word in words)
        return "[" + ", ".join(f"'{word}'" for word in escaped) + "]"

    (work / "cross.txt").write_text(
        f"[binaries]\nc = {quoted(*compile_command, '-nostdlib')}\nar = {quoted(archiver)}\n"
        "[host_machine]\nsystem = 'none'\ncpu_family = 'xtensa'\ncpu = 'xtensa'\n"
        "endian = 'little'\n[properties]\nskip_sanity_check = true\n"
    )
    objects, staging = work / "objects", work / "staging"
    purpose = "building the C library"
    steps.run([
        "meson", "setup", f"--cross-file={work / 'cross.txt'}", f"--prefix={staging}",
        "--libdir=lib", *(f"-D{name}={value}" for name, value in _SETTINGS.items()),
        objects, sources.picolibc(),
    ], purpose)
    steps.run(["ninja", "-C", objects, "install"], purpose)
    (staging / "include").rename(prefix / "include")
    for name in ("libc.a", "libm.a"):
        shutil.copy(staging / "lib" / name, prefix / "lib")
    library = prefix / "lib/libc.a"
    members = steps.run([archiver, "t", library], purpose).split()
    steps.run([archiver, "ds", library, *filter(_REPLACED.search, members)], purpose)
