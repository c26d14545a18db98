# SPDX-License-Identifier: Apache-2.0
"""The assembler's table of opcodes and registers, as C source.

Cadence generates one for each core, as xtensa-modules.c. For a board without its own, the table of
a core with every standard option is adapted.
"""

import re
from pathlib import Path

from ..errors import ToolError
from .options import Options

# Options that exclude each other share encodings. The table's name for each, and this core's.
_MPU_NAMES = {
    "wdtlb": "wptlb", "pdtlb": "pptlb", "rdtlb0": "rptlb0", "rdtlb1": "rptlb1",
    **{f"{access}.rasid": f"{access}.mpuenb" for access in ("rsr", "wsr", "xsr")},
    **{f"{access}.dtlbcfg": f"{access}.mpucfg" for access in ("rsr", "wsr", "xsr")},
}
_FIRST_FPU_NAMES = {"lsip": "lsiu", "ssip": "ssiu", "lsxp": "lsxu", "ssxp": "ssxu"}

# For each access to a register: an opcode with the same operands, its bits, and where the
# register's number goes.
_SPECIAL = {
    "rsr": ("rsr.misc0", 0x030000, 8), "wsr": ("wsr.misc0", 0x130000, 8),
    "xsr": ("xsr.misc0", 0x610000, 8),
}
_USER = {"rur": ("rur.threadptr", 0xe30000, 4), "wur": ("wur.threadptr", 0xf30000, 8)}
_LAST_REGISTER = 255

# Options that the standard table's core lacks. For each opcode: one with like operands, its bits.
_ADDED = {
    "HAVE_EXCLUSIVE": {
        "l32ex": ("nsa", 0xf14000), "s32ex": ("nsa", 0xf15000), "getex": ("xsr.misc0", 0x40a000),
        "clrex": ("nop", 0x003120),
    },
    "HAVE_MUL32_HIGH": {"muluh": ("mull", 0xa20000), "mulsh": ("mull", 0xb20000)},
}


def compose(standard: Path, own: Path | None, core: Options) -> str:
    """Return the core's table. A board's own may include the standard one, and add to it."""
    if not own:
        return adapt(standard.read_text(), core)
    folder = own.parent

    def included(line: re.Match[str]) -> str:
        if (beside := folder / line[1]).is_file():
            return beside.read_text(errors="replace")
        return compose(standard, None, core) if line[1] == standard.name else line[0]

    return re.sub(r'(?m)^#include "(.+)"$', included, own.read_text(errors="replace"))


def adapt(table: str, core: Options) -> str:
    """Return the standard table with the core's own names, and with every register number."""
    names = (_MPU_NAMES if core["HAVE_MPU"] else {}) | (
        _FIRST_FPU_NAMES if core["HAVE_FP"] and not core["HAVE_FP_POSTINC"] else {}
    )
    opcodes = [_entry(table, old)[0] for old in names]  # The old names remain, as synonyms.
    for old, new in names.items():
        table = table.replace(f'{{ "{old}",', f'{{ "{new}",')

    # Only recent cores give simcall an operand, and 0 there is the instruction of all the others.
    simcall = _entry(table, "simcall")
    table = table.replace(simcall[0], simcall[0].replace(simcall[1], _entry(table, "nop")[1]))

    # A core's own registers are not in the table, so each free number gets one: `wur a2, 17`.
    # The list of states has rows of the same form, with a width in place of the number.
    listed = table.partition("sysregs[] = {")[2].partition("};")[0]
    known = set(re.findall(r'\{ "[A-Z0-9]+", (\d+), ([01]) \}', listed))
    registers, encoders = [], []
    for is_user, prefix, accesses in ((0, "sr", _SPECIAL), (1, "ur", _USER)):
        classes = {access: _entry(table, like)[1] for access, (like, _, _) in accesses.items()}
        for number in range(_LAST_REGISTER + 1):
            if (str(number), str(is_user)) in known:
                continue
            registers.append(f'{{ "{prefix.upper()}{number}", {number}, {is_user} }}')
            for access, (_, bits, shift) in accesses.items():
                name = f"duet_{access}_{number}"
                encoders.append(_encoder(name, bits | number << shift))
                opcodes.append(
                    f'{{ "{access}.{prefix}{number}", {classes[access]}, 0, {name}_in, 0, 0 }}'
                )
    added = (each for option in _ADDED if core.get(option) for each in _ADDED[option].items())
    for name, (like, bits) in added:
        encoders.append(_encoder(f"duet_{name}", bits))
        opcodes.append(f'{{ "{name}", {_entry(table, like)[1]}, 0, duet_{name}_in, 0, 0 }}')

    for pattern, replacement in (
        (r"(sysregs\[\] = \{.*?)\n\};", rf"\1,\n{','.join(registers)}}};"),
        (r"#define NUM_SYSREGS \d+", rf"\g<0> + {len(registers)}"),
        (r"#define MAX_SPECIAL_REG \d+", f"#define MAX_SPECIAL_REG {_LAST_REGISTER}"),
        (r"#define MAX_USER_REG \d+", f"#define MAX_USER_REG {_LAST_REGISTER}"),
        (r"(static xtensa_opcode_internal opcodes\[\] = \{.*?)\n\};",
         rf"{''.join(encoders)}\1,\n{','.join(opcodes)}}};"),
        (r"(\d+), opcodes,", rf"\1 + {len(opcodes)}, opcodes,"),
    ):
        table, count = re.subn(pattern, replacement, table, count=1, flags=re.DOTALL)
        if not count:
            raise ToolError(f"QEMU's opcode table has changed: nothing matches {pattern}")
    return table


def _encoder(name: str, bits: int) -> str:
    return (
        f"static void {name}(xtensa_insnbuf to) {{ *to = {bits}; }}"
        f"\nstatic xtensa_opcode_encode_fn {name}_in[] = {{ {name}, 0, 0 }};\n"
    )


def _entry(table: str, opcode: str) -> re.Match[str]:
    """Return the match of an opcode's entry, whose group is the class of its operands."""
    if entry := re.search(rf'\{{ "{re.escape(opcode)}", (ICLASS_\w+),[^}}]*\}}', table):
        return entry
    raise ToolError(f"QEMU's opcode table has changed: it lacks {opcode}")
