# SPDX-License-Identifier: Apache-2.0
"""The rows that cross between the processors, counted in a trace of each emulator.

A figure is the sender's instructions from duet_rpmsg_send_to() to its link's kick function, plus
the receiver's from its interrupt vector to the callback. The doorbell's own delay is not in it.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from duet_bench import execution
from duet_bench.rows import Row
from duet_tools.errors import ToolError
from duet_tools.run import runner
from duet_tools.run.main_processor import MainProcessor

# By processor: the prefix of its rows, and of its binutils.
ARM = {"m33": ("", "arm-none-eabi"), "a53": ("a53.", "aarch64-linux-gnu")}
ARM_VECTOR = "doorbell_vector"
# A low interrupt enters S-World's vector first.
XTENSA_VECTORS = {"XS": "duet_vector_level2", "XN": "duet_vector_user"}
DIRECTIONS = (("AN", "XN"), ("XN", "AN"), ("AS", "XS"), ("XS", "AS"))
LENGTHS = (16, 32)
SEND, RECEIVE = "duet_rpmsg_send_to", "exchange_receive"
TIMEOUT = 600
THUMB_BIT = 1

Stretch = Sequence[int]


@dataclass(frozen=True)
class End:
    """What one world executed for each message that it sent, and for each that it received."""

    sends: list[Stretch]
    receipts: list[Stretch]
    listing: Callable[[Stretch], Iterator[str]]


class ArmCode:
    def __init__(self, tools: str, paths: Sequence[Path]) -> None:
        self._tools = tools
        self._paths = paths

    def address_of(self, name: str, path: Path) -> int:
        if not (match := re.search(rf"^(\w+) T {name}$", self._run("nm", path), re.MULTILINE)):
            raise ToolError(f"{path} has no {name}")
        return int(match[1], 16) & ~THUMB_BIT

    def listing(self, addresses: Stretch) -> Iterator[str]:
        text = self._run("objdump", "-d", "--no-show-raw-insn", *self._paths)
        lines = {int(at, 16): line for at, line in re.findall(r"^ *(\w+):\t(.*)", text, re.M)}
        for number, address in enumerate(addresses, 1):
            yield f"{number:6}  {address:08x}  {' '.join(lines[address].split())}"

    def _run(self, tool: str, *arguments: str | Path) -> str:
        return subprocess.check_output([f"{self._tools}-{tool}", *arguments], text=True)


def between(trace: Stretch, start: int, end: int) -> list[Stretch]:
    """Return what led up to each end, from the last start on. Without a start that is nothing."""
    found: list[Stretch] = []
    begun = None
    for index, address in enumerate(trace):
        if address == start:
            begun = index
        elif address == end:
            found.append([] if begun is None else trace[begun:index])
            begun = None
    return found


def sent(trace: Stretch, send: int, kick: int) -> list[Stretch]:
    """The handshake's kicks follow no send."""
    return [stretch for stretch in between(trace, send, kick) if stretch]


def observe(options: argparse.Namespace) -> dict[str, End]:
    with tempfile.TemporaryDirectory(prefix="trace-", dir=options.XS.parent) as directory:
        arm_log, xtensa_log = Path(directory, "arm"), Path(directory, "xtensa")
        outcome, lines = runner.capture(runner.Run(
            options.XS, guest=options.XN.with_suffix(".img"), timeout=TIMEOUT, trace=xtensa_log,
            arm=MainProcessor(options.AS, options.AN, trace=arm_log),
        ))
        if outcome.exit_code != 0:
            raise ToolError("\n".join([f"the exchange failed: {outcome}", *map(str, lines)]))
        arm_trace, xtensa_trace = execution.read(arm_log), execution.read(xtensa_log)
    kicks = {line.label: int(line.text[5:], 16) for line in lines if line.text.startswith("kick ")}

    ends = {}
    arm = ArmCode(ARM[options.processor][1], [options.AS, options.AN])
    for world in ("AS", "AN"):
        send, vector, receive = (
            arm.address_of(name, getattr(options, world)) for name in (SEND, ARM_VECTOR, RECEIVE)
        )
        sends = sent(arm_trace, send, kicks[world] & ~THUMB_BIT)
        ends[world] = End(sends, between(arm_trace, vector, receive), arm.listing)

    both = execution.Code([options.XS, options.XN])
    for world, vector_name in XTENSA_VECTORS.items():
        own = execution.Code([getattr(options, world)])
        (send,), (receive,) = own.addresses_of(SEND), own.addresses_of(RECEIVE)
        (vector,) = execution.Code([options.XS]).addresses_of(vector_name)
        sends = sent(xtensa_trace, send, kicks[world])
        ends[world] = End(sends, between(xtensa_trace, vector, receive), both.listing)

    counted = len(LENGTHS) * options.runs
    for world, end in ends.items():
        if len(end.sends) != counted + 1 or len(end.receipts) != counted + 1:
            raise ToolError(
                f"{world}'s trace has {len(end.sends)} sends and {len(end.receipts)} receipts"
            )
        del end.sends[:-counted], end.receipts[:-counted]
    return ends


def report(options: argparse.Namespace) -> None:
    prefix = ARM[options.processor][0]
    rows = {
        f"{prefix}rpmsg.{sender}-{receiver}.{length}": (sender, receiver, phase)
        for sender, receiver in DIRECTIONS
        for phase, length in enumerate(LENGTHS)
    }
    if options.list and options.list not in rows:
        return
    ends = observe(options)
    for name, (sender, receiver, phase) in rows.items():
        pairs = list(zip(ends[sender].sends, ends[receiver].receipts))
        pairs = pairs[phase * options.runs:][:options.runs]
        # The monitor serves a doorbell that rings on its way to the guest without a vector.
        pairs = [(send, receipt) for send, receipt in pairs if receipt]
        if not pairs:
            raise ToolError(f"no message of {name} came through the vector")
        figures = [len(send) + len(receipt) for send, receipt in pairs]
        row = Row.of(name, figures)
        if not options.list:
            print(row)
        elif options.list == name:
            for world, stretch in zip((sender, receiver), pairs[figures.index(row.median)]):
                print("\n".join([f"In {world}:", *ends[world].listing(stretch)]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("processor", choices=ARM)
    parser.add_argument("runs", type=int)
    for world in ("XS", "XN", "AS", "AN"):
        parser.add_argument(world, type=Path)
    parser.add_argument("--list", metavar="ROW")
    try:
        report(parser.parse_args())
    except ToolError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
