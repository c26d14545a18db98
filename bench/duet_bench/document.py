# SPDX-License-Identifier: Apache-2.0
"""Rewrites the tables of docs/performance.md.

A table stands between `<!-- rows: REGEX -->` and `<!-- end -->`, and has the measures that begin
with a match and are in no earlier table. `<!-- peers -->` begins the table of the peers.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from .rows import Row
from .targets import Peer, Target, evaluate, show

_TABLE = re.compile(r"(<!-- (?:rows: (\S+)|peers) -->\n).*?(<!-- end -->)", re.DOTALL)


def _table(header: str, alignment: str, lines: Iterable[Sequence[str]]) -> str:
    body = "".join(f"| {' | '.join(cells)} |\n" for cells in lines)
    return f"{header}\n{alignment}\n{body}"


def _results(chosen: Sequence[Target], rows: Mapping[str, Row]) -> Iterator[list[str]]:
    for target in chosen:
        value = target.value(rows)
        remark = ", **limit missed**" if target.is_over(value) else ""
        yield [
            f"`{target.measure}`", f"**{show(value)}**{remark}",
            *("" if each is None else show(each) for each in (target.limit, target.goal)),
            target.description,
        ]


def update(
    page: Path, targets: Sequence[Target], rows: Mapping[str, Row], peers: Sequence[Peer]
) -> None:
    left = list(targets)

    def rewrite(match: re.Match[str]) -> str:
        if match[2]:
            chosen = [target for target in left if re.match(match[2], target.measure)]
            left[:] = [target for target in left if target not in chosen]
            table = _table(
                "| Row | Value | Limit | Goal | What |", "|---|--:|--:|--:|---|",
                _results(chosen, rows),
            )
        else:
            table = _table("| Row | Duet | Peer | | Obtained |", "|---|--:|--:|---|---|", (
                [f"`{peer.measure}`", f"**{show(evaluate(peer.measure, rows))}**",
                 show(peer.value), peer.name, peer.how]
                for peer in peers
            ))
        return f"{match[1]}{table}{match[3]}"

    page.write_text(_TABLE.sub(rewrite, page.read_text()))
