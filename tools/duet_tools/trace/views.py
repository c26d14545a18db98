# SPDX-License-Identifier: Apache-2.0
"""A timeline as JSON for Perfetto, and a part of it as SVG."""

import bisect
import json
import math
from collections.abc import Iterator
from html import escape

from .events import Group, Lane, Timeline

_GROUPS = {
    Group.INTERRUPT: ("Mid interrupt", "#c0392b"),
    Group.THREAD: ("Secure thread", "#1f5fa8"),
    Group.SERVICE: ("Service", "#7d3c98"),
    Group.GUEST: ("N-World", "#e08e0b"),
    Group.SLEEP: ("Asleep", "#8a939b"),
}
_GLYPHS = {
    "guest preempted": "M-4-9h8l-4 7z",
    "message sent": "M-4-2h8l-4-7z",
    "message received": "M0-9l4 4l-4 4l-4-4z",
}
_OTHER_GLYPH = "M-3-8h6v6h-6z"
_WIDTH, _LEFT, _RIGHT, _TOP, _PITCH, _BAR = 1000, 270, 20, 44, 30, 16
_SLICES_IN_A_PICTURE = 40


def as_json(timeline: Timeline) -> str:
    """Chrome's trace event format, with a process for each world and a thread for each lane."""
    lanes = sorted({each.lane for each in timeline.slices} | {each.lane for each in timeline.marks})
    places = {
        lane: {"pid": 2 if lane.group == Group.GUEST else 1, "tid": 10 + number}
        for number, lane in enumerate(lanes)
    }
    events: list[dict[str, object]] = [
        {"ph": "M", "name": "process_name", "pid": pid, "args": {"name": name}}
        for pid, name in ((1, "S-World"), (2, "N-World"))
    ]
    for lane, place in places.items():
        name = f"{_GROUPS[lane.group][0]}: {lane.name}"
        events.append({"ph": "M", "name": "thread_name", **place, "args": {"name": name}})
    for each in timeline.slices:
        times = {"ts": round(each.start, 3), "dur": round(each.end - each.start, 3)}
        events.append({"ph": "X", "name": each.lane.name, **places[each.lane], **times})
    for mark in timeline.marks:
        events.append({
            "ph": "i", "s": "t", "name": mark.name, **places[mark.lane], "ts": round(mark.time, 3),
            "args": {"detail": mark.detail},
        })
    return json.dumps({"displayTimeUnit": "ns", "traceEvents": events}) + "\n"


def busiest(timeline: Timeline) -> tuple[float, float]:
    """Return a short stretch with much variety, if possible one that both worlds share."""
    slices, times = timeline.slices, [mark.time for mark in timeline.marks]

    def interest(first: int, last: int) -> tuple[int, float]:
        start, end = slices[first].start, slices[last].end
        marks = timeline.marks[bisect.bisect_left(times, start):bisect.bisect(times, end)]
        shown = slices[first:last + 1]
        seen = {each.lane for each in shown} | {mark.name for mark in marks}
        guest = sum(each.end - each.start for each in shown if each.lane.group == Group.GUEST)
        shared = 0.2 * (end - start) < guest < 0.8 * (end - start)
        return len(seen) + 100 * (shared + ("guest preempted" in seen)), start - end

    first, last = max(
        (
            (first, min(first + count, len(slices)) - 1)
            for first in range(len(slices))
            for count in (_SLICES_IN_A_PICTURE // 2, _SLICES_IN_A_PICTURE)
            if first + count <= len(slices) or not first
        ),
        key=lambda ends: interest(*ends),
    )
    margin = (slices[last].end - slices[first].start) / 20
    return max(slices[first].start - margin, 0), slices[last].end + margin


def _text(x: float, y: float, text: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(text)}</text>'


def _ticks(length: float) -> Iterator[float]:
    unit = 10.0 ** math.floor(math.log10(length / 10))
    step = next(unit * each for each in (1, 2, 5, 10) if length / (unit * each) <= 10)
    return (step * number for number in range(int(length / step) + 1))


def as_svg(timeline: Timeline, start: float, end: float, title: str) -> str:
    slices = [each for each in timeline.slices if each.end > start and each.start < end]
    marks = [mark for mark in timeline.marks if start <= mark.time <= end]
    lanes = sorted({each.lane for each in slices} | {mark.lane for mark in marks})
    bottom = _TOP + _PITCH * len(lanes)

    def x(time: float) -> float:
        share = (min(max(time, start), end) - start) / (end - start)
        return _LEFT + share * (_WIDTH - _LEFT - _RIGHT)

    def y(lane: Lane) -> float:
        return _TOP + _PITCH * (lanes.index(lane) + 1) - _BAR - 3

    parts = [_text(10, 24, f"{title}: who had the core, from {start / 1000:.3f} ms into the trace",
                   'font-size="15" font-weight="bold"')]
    for lane in lanes:
        group, colour = _GROUPS[lane.group]
        parts.append(f'<rect x="{_LEFT}" y="{y(lane)}" width="{x(end) - _LEFT}" height="{_BAR}" '
                     'fill="#f3f4f6"/>')
        parts.append(_text(10, y(lane) + 12, group, f'fill="{colour}" font-weight="bold"'))
        parts.append(_text(_LEFT - 8, y(lane) + 12, lane.name, 'text-anchor="end"'))
    for tick in _ticks(end - start):
        parts.append(f'<path d="M{x(start + tick):.1f} {bottom}v5" stroke="#555"/>')
        parts.append(_text(x(start + tick), bottom + 18, f"{tick:g}", 'text-anchor="middle"'))
    parts.append(_text(_LEFT - 20, bottom + 18, "virtual microseconds", 'text-anchor="end"'))
    for before, each in zip(slices, slices[1:]):
        parts.append(f'<path d="M{x(each.start):.1f} {y(before.lane) + _BAR / 2}'
                     f'V{y(each.lane) + _BAR / 2}" stroke="#c4c9ce" stroke-width="0.6"/>')
    for each in slices:
        parts.append(
            f'<rect x="{x(each.start):.1f}" y="{y(each.lane)}" height="{_BAR}" '
            f'width="{max(x(each.end) - x(each.start), 1.5):.1f}" '
            f'fill="{_GROUPS[each.lane.group][1]}"/>'
        )

    def glyph(name: str, left: float, top: float) -> str:
        shape = _GLYPHS.get(name, _OTHER_GLYPH)
        return f'<path transform="translate({left:.1f} {top:.1f})" d="{shape}"/>'

    parts += [glyph(mark.name, x(mark.time), y(mark.lane)) for mark in marks]
    parts += [
        _text(x(mark.time) + 6, y(mark.lane) - 2, mark.name, 'font-size="10"')
        for mark in marks if mark.name not in _GLYPHS
    ]
    keys = [name for name in _GLYPHS if any(mark.name == name for mark in marks)]
    for number, name in enumerate(keys):
        parts.append(glyph(name, _LEFT + 4 + 160 * number, bottom + 43))
        parts.append(_text(_LEFT + 14 + 160 * number, bottom + 42, name))

    size = f'width="{_WIDTH}" height="{bottom + 54}"'
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {_WIDTH} {bottom + 54}" '
        'font-family="sans-serif" font-size="12" fill="#222">',
        f'<rect {size} fill="#fff"/>', *parts, "</svg>", "",
    ])
