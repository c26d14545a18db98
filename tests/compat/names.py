# SPDX-License-Identifier: Apache-2.0
"""names.py LIST WORLD FOLDER: write a program that builds only if every listed name still holds.

It prints the program's files as a CMake list. Each section of the list becomes a file of its own,
which includes nothing of Duet but that section's header.

    [HEADER] WORLD...       begins a section that holds in these worlds
    value EXPRESSION N      an integer constant that is N
    least EXPRESSION N      one that is N or more, such as a capacity
    macro NAME              is defined
    type NAME [TYPE]        is a complete type, or is that type
    function NAME TYPE      has that type, and links
    hook NAME TYPE          has that type; the application defines it
    members NAME            a struct that has the indented lines' members, as MEMBER TYPE
    struct NAME             the same, and they are its first members, in this order
"""

import sys
from pathlib import Path


def claim(condition, promise):
    return f'_Static_assert({condition}, "the release promised: {promise}");'


def has_type(expression, kind):
    # As pointers, so that qualifiers count.
    return f"__builtin_types_compatible_p(__typeof__({expression}) *, __typeof__({kind}) *)"


def claims(lines):
    struct = end = None
    for line in lines:
        if line.startswith(" "):
            member, kind = line.split(maxsplit=1)
            promise = f"{struct} has {kind} {member}"
            yield claim(has_type(f"(({struct} *)0)->{member}", kind), promise)
            if end is not None:
                offset = f"offsetof({struct}, {member})"
                yield claim(f"{offset} - ({end}) < _Alignof({kind})", f"{promise}, in its place")
                end = f"{offset} + sizeof({kind})"
            continue
        match line.split(maxsplit=2):
            case ["value", expression, number]:
                yield claim(f"(long long)({expression}) == {number}LL", line)
            case ["least", expression, number]:
                yield claim(f"(long long)({expression}) >= {number}LL", line)
            case ["macro", name]:
                yield f"#ifndef {name}\n{claim(0, line)}\n#endif"
            case ["type", name]:
                yield claim(f"sizeof({name}) > 0", line)
            case ["type" | "function" | "hook", name, kind]:
                yield claim(has_type(name, kind), line)
            case ["struct" | "members" as order, struct]:
                end = "0" if order == "struct" else None
            case _:
                sys.exit(f"names.py: cannot make sense of '{line}'")


def sources(text, world):
    """Return the program's files by name."""
    files = {}
    tables = []
    for number, section in enumerate(text.split("\n[")[1:]):
        title, *lines = filter(None, section.splitlines())
        header, worlds = title.split("]")
        if world not in worlds.split():
            continue
        name = f"{Path(header).stem}_{number}"
        body = [f"#include <{header}>", "#include <stdbool.h>", "#include <stddef.h>"]
        if header == "duet/config.h":
            body.append("#include <cmsis_os2.h> /* for the priorities */")
        body += claims(lines)
        if functions := [line.split()[1] for line in lines if line.startswith("function ")]:
            tables.append(f"functions_of_{name}")
            addresses = "".join(f"    (void (*)(void)){each},\n" for each in functions)
            body.append(f"void (*const {tables[-1]}[])(void) = {{\n{addresses}}};")
        files[f"{name}.c"] = body

    # The linker looks only for what main() can reach.
    files["main.c"] = [
        *(f"extern void (*const {table}[])(void);" for table in tables),
        "int main(void) {",
        *(f"    {table}[0]();" for table in tables),
        "    return 0;",
        "}",
    ]
    return {name: "\n".join(body) + "\n" for name, body in files.items()}


def main(names, world, folder):
    paths = []
    Path(folder).mkdir(exist_ok=True)
    for name, text in sources(Path(names).read_text(), world).items():
        paths.append(path := Path(folder, name))
        if not path.exists() or path.read_text() != text:
            path.write_text(text)
    print(*paths, sep=";", end="")


if __name__ == "__main__":
    main(*sys.argv[1:])
