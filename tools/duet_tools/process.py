# SPDX-License-Identifier: Apache-2.0
"""Child processes that cannot outlive their parent."""

import contextlib
import ctypes
import os
import signal
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from .errors import ToolError

_PR_SET_PDEATHSIG = 1
_GRACE_SECONDS = 2

_prctl = ctypes.CDLL(None).prctl


@contextlib.contextmanager
def child(
    command: Sequence[str],
    *,
    stderr: int | None = None,
    pass_fds: Sequence[int] = (),
    orphan_signal: signal.Signals = signal.SIGKILL,
) -> Iterator["subprocess.Popen[bytes]"]:
    """Run a command, its output on a pipe, for no longer than the `with` block.

    If this process is killed, the kernel sends the child orphan_signal. The child has a session
    of its own, so Ctrl-C reaches only us and is never mistaken for the child's own exit.
    """
    parent = os.getpid()

    def tie_to_parent() -> None:
        _prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(orphan_signal))
        if os.getppid() != parent:
            os._exit(1)

    try:
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=stderr,
            pass_fds=pass_fds,
            start_new_session=True,
            preexec_fn=tie_to_parent,
        )
    except OSError as error:
        raise ToolError(f"cannot start {command[0]}: {error.strerror}") from error
    with process:
        try:
            yield process
        finally:
            _stop(process)


def capture(command: Sequence[str | Path], directory: Path) -> tuple[bool, str]:
    """Return whether a command succeeded, and all its output: in English, since it is parsed."""
    with child(
        ["env", "-C", str(directory), "LC_ALL=C", *map(str, command)],
        stderr=subprocess.STDOUT,
        orphan_signal=signal.SIGTERM,
    ) as process:
        output = process.communicate()[0].decode(errors="replace")
    return process.returncode == 0, output


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """SIGTERM comes first because it lets QEMU flush its trace."""
    if process.poll() is not None:
        return
    try:
        os.killpg(process.pid, signal.SIGTERM)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE_SECONDS)
    finally:
        if process.returncode is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
