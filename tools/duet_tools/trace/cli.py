# SPDX-License-Identifier: Apache-2.0
"""duet-trace's command line."""

import argparse
import signal
import sys
from pathlib import Path

from .. import process
from ..binary import elf
from ..errors import ToolError
from . import events, views


def _follow(command: list[str], reader: events.Reader, log: Path) -> int:
    """Run the command, showing all of its output but the events, and return its exit code."""
    with log.open("w") as saved, process.child(command, orphan_signal=signal.SIGTERM) as child:
        assert child.stdout is not None
        for raw in child.stdout:
            line = raw.decode(errors="replace").rstrip("\n")
            print(line, file=saved)
            if (rest := reader.feed(line)) is not None:
                print(rest, flush=True)
        return child.wait()


def _convert(options: argparse.Namespace) -> int:
    if bool(options.log) == bool(options.run):
        raise ToolError("give either --log or --run")
    if options.window and not 0 <= options.window[0] < options.window[1] < float("inf"):
        raise ToolError("--window needs a start and a later end")
    reader = events.Reader(options.firmware)
    log, json, svg = (Path(f"{options.output}.{suffix}") for suffix in ("log", "json", "svg"))
    status = 0
    if options.log:
        for line in elf.read_file(options.log).decode(errors="replace").splitlines():
            reader.feed(line)
    else:
        status = _follow(options.run, reader, log)

    timeline = reader.timeline
    if not timeline.slices:
        raise ToolError("no events were printed; was S-World built with DUET_TRACE_EVENTS?")
    if options.window:
        start, end = (1000 * each for each in options.window)
    else:
        start, end = views.busiest(timeline)
    length = timeline.slices[-1].end
    if start >= length:
        raise ToolError(f"the trace ends at {length / 1000:.3f} ms")
    json.write_text(views.as_json(timeline))
    svg.write_text(views.as_svg(timeline, start, end, options.output.name))
    print(f"duet-trace: {timeline.events} events in {length / 1000:.1f} ms, {timeline.lost} lost")
    print(f"  {json}  all of it, for ui.perfetto.dev")
    print(f"  {svg}   {start / 1000:.3f} to {end / 1000:.3f} ms")
    return status


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="duet-trace", description="Turn S-World's event trace into OUTPUT.json and OUTPUT.svg."
    )
    add = parser.add_argument
    add("firmware", type=Path, metavar="FIRMWARE.elf", help="S-World's image, for its names")
    add("output", type=Path, metavar="OUTPUT")
    add("--window", type=float, nargs=2, metavar=("START", "END"),
        help="the milliseconds to draw (default: the most varied stretch)")
    add("--log", type=Path, metavar="FILE", help="read a saved console")
    add("--run", nargs=argparse.REMAINDER,
        help="run the rest of the line, and save what it prints as OUTPUT.log")
    options = parser.parse_args()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        return _convert(options)
    except (ToolError, OSError) as error:
        print(f"duet-trace: {error}", file=sys.stderr)
        return 1
