# SPDX-License-Identifier: Apache-2.0
"""Bar charts of the results, drawn by gnuplot."""

import subprocess
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from duet_tools.errors import ToolError

from .rows import Row
from .targets import Peer, evaluate, show

_DUET, _LIGHT, _NORMAL, _PEER = 0x1F5FA8, 0x8DB4E0, 0xE08E0B, 0xA9B0B7
_COMPARED = {
    "peer.switch.resume": "Thread switch by resume",
    "peer.switch.semaphore": "Thread switch by semaphore",
    "peer.irq.to_isr": "Interrupt to handler",
    "peer.irq.to_thread": "Interrupt to thread",
    "irq.DOS-N-M": "Guest preempted to handler",
    "irq.DOS-N-L - irq.SOS-L": "Forwarding a low interrupt",
    "rpmsg.send16": "RPMsg: send 16 bytes",
    "rpmsg.send496": "RPMsg: send 496 bytes",
    "rpmsg.to_callback": "RPMsg: up to the callback",
    "rpmsg.receive": "RPMsg: receive",
}


class _Bar(NamedTuple):
    label: str
    value: float
    colour: int = _DUET
    note: str = ""


def _script(title: str, groups: Sequence[Sequence[_Bar]]) -> str:
    lines, place = [], 0.0
    for group in groups:
        for bar in group:
            place += 1
            text = f"{show(bar.value)}  {bar.note}".rstrip()
            lines.append(f'{place} {bar.value} {bar.colour} "{bar.label}" "{text}"')
        place += 0.6
    longest = max(bar.value for group in groups for bar in group)
    data = "\n".join(lines)
    height = round(110 + 22 * place)
    return f"""
set terminal svg size 820,{height} font "sans-serif,12" noenhanced background "white"
set title "{title}" font ",14"
set xlabel "instructions"
set xrange [0:{longest * 1.3}]
set yrange [{place + 0.1}:0.3]
set lmargin at screen 0.34
set border 1
set xtics nomirror out
set ytics scale 0
set style fill solid noborder
unset key
$bars << END
{data}
END
plot $bars using 2:1:(0):2:($1-0.4):($1+0.4):3:ytic(4) with boxxyerror linecolor rgb variable, \\
    $bars using 2:1:5 with labels left offset 0.5,0
"""


def _charts(rows: Mapping[str, Row], peers: Sequence[Peer]) -> Iterator[tuple[str, str]]:
    def bar(label: str, measure: str, colour: int = _DUET, note: str = "") -> _Bar:
        return _Bar(label, evaluate(measure, rows) or 0, colour, note)

    def others(measure: str) -> list[_Bar]:
        return [
            _Bar(" ", peer.value, _PEER, peer.name)
            for peer in peers if peer.measure == measure
        ]

    yield "interrupts", _script("Interrupt response, from the vector to the handler", [
        [
            bar("SOS-M: mid, single-OS", "irq.SOS-M", _PEER),
            bar("DOS-S-M: mid, in S-World", "irq.DOS-S-M"),
            bar("DOS-N-M: mid, in N-World", "irq.DOS-N-M", _NORMAL),
        ],
        [
            bar("SOS-L: low, single-OS", "irq.SOS-L", _PEER),
            bar("DOS-N-L: low, in N-World", "irq.DOS-N-L", _NORMAL),
        ],
    ])
    cost = "ssc.empty - call.empty"
    yield "ssc", _script("An empty secure service call", [
        [bar("Plain call", "call.empty", _LIGHT), bar("SSC", "ssc.empty")],
        [bar("Duet, over a plain call", cost)]
        + [each._replace(label=each.note, note="") for each in others(cost)],
    ])
    yield "rpmsg", _script("RPMsg, from the send call to the callback (both sides summed)", [
        [
            bar(f"{path.replace('-', ' to ')}, {size} bytes", f"rpmsg.{path}.{size}", colour)
            for size, colour in ((16, _DUET), (32, _LIGHT))
        ]
        for path in ("XN-XS", "AN-XN", "XN-AN", "AS-XS", "XS-AS")
    ])
    yield "peers", _script("Duet beside its peers (shorter is better)", [
        [bar(label, measure, note="Duet"), *others(measure)]
        for measure, label in _COMPARED.items()
    ])


def draw(folder: Path, rows: Mapping[str, Row], peers: Sequence[Peer]) -> list[Path]:
    paths = []
    for name, script in _charts(rows, peers):
        try:
            result = subprocess.run(
                ["gnuplot", "-d"], input=script, capture_output=True, text=True, check=False
            )
        except FileNotFoundError as error:
            raise ToolError("gnuplot is not installed; on Debian it is gnuplot-nox") from error
        if result.returncode != 0:
            raise ToolError(f"gnuplot could not draw {name}.svg: {result.stderr.strip()}")
        paths.append(folder / f"{name}.svg")
        paths[-1].write_text(result.stdout)
    return paths
