# SPDX-License-Identifier: Apache-2.0
"""Turns a header's comments into Doxygen's, so that the header itself needs no mark-up.

    the first comment                describes the file
    one above declarations           describes each, as far as the next comment or blank line
    one at the end of a line         describes that line
    one with a blank line after it   begins a section
    one that begins with "Private"   hides the rest of its struct, or else of its paragraph
"""

import re
import textwrap
from collections.abc import Iterator

_FOR_TOOLS = re.compile(r"^ */\* (SPDX|NOLINT|clang-format).*\*/\n", re.MULTILINE)
_SETTING = re.compile(r"^#ifndef (\w+)( /\*.*\*/)?\n(#define \1 .*)\n#endif$", re.MULTILINE)
_PIECE = re.compile(r"^ */\*(?:(?!\*/).)*\*/\n|(?:[^\n]*\\\n)*[^\n]*\n", re.MULTILINE | re.DOTALL)
_AFTER_CODE = re.compile(r"/\* (.*) \*/$")
_PRIVATE = re.compile(r"Private\b|Not public\b|private$")
_COLUMNS = re.compile(r"^ |\S  ", re.MULTILINE)


def for_doxygen(header: str) -> str:
    header = _SETTING.sub(r"\3\2", _FOR_TOOLS.sub("", header))
    first, *pieces = _PIECE.findall(header)
    return "".join([_comment(_text(first), "@file"), *_body(pieces)])


def _body(pieces: list[str]) -> Iterator[str]:
    above, hidden_until, in_section, is_complete = "", "", False, True
    for piece, following in zip(pieces, [*pieces[1:], "\n"]):
        if hidden_until and not piece.startswith(hidden_until):
            continue
        hidden_until = ""
        if not piece.lstrip().startswith("/*"):
            is_declaration = bool(re.match(r"#define |\w", piece))
            yield above if is_complete and is_declaration else ""
            yield _code(piece)
            above = "" if piece == "\n" else above
            is_complete = bool(re.match(r"#|\n|\}?$|(?! ).*;| .*\);$", piece))
            continue
        text, is_inside = _text(piece), piece.startswith(" ")
        if _PRIVATE.match(text):
            hidden_until = "}" if is_inside else "\n"
        elif is_inside:
            yield _comment(text)
        elif following == "\n":
            heading, rest = _heading(text)
            yield "/** @} */\n" * in_section + _comment(rest, f"@name {heading}") + "/** @{ */\n"
            in_section = True
        else:
            above, is_complete = _comment(text), True
    yield "/** @} */\n" * in_section


def _code(line: str) -> str:
    found = _AFTER_CODE.search(line)
    if not found or line.startswith(("#if", "#else", "#endif")):
        return line
    if _PRIVATE.match(found[1]):
        return ""
    return f"{line[:found.start()]}/**< {_escape(found[1])} */\n"


def _text(comment: str) -> str:
    inner = re.sub(r"\A */\*+ ?|\s*\*/\n\Z", "", comment)
    return re.sub(r"^ *\*( |$)", "", inner, flags=re.MULTILINE).strip("\n")


def _heading(text: str) -> tuple[str, str]:
    """Split off the first sentence."""
    heading, _, rest = " ".join(text.replace("----", "").split()).partition(". ")
    return re.sub("[<>`]", "", heading).rstrip("."), rest


def _comment(text: str, command: str = "") -> str:
    paragraphs = (
        f"@verbatim\n{textwrap.dedent(each)}\n@endverbatim" if _COLUMNS.search(each)
        else _escape(each)
        for each in text.split("\n\n")
    )
    return "/** " + "\n\n".join([command, *paragraphs]) + "\n*/\n"


def _escape(text: str) -> str:
    return re.sub(r"`([^`]*)`", r"<code>\1</code>", re.sub(r"([<>&#%@\\])", r"\\\1", text))
