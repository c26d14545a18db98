# SPDX-License-Identifier: Apache-2.0
"""What little-endian Xtensa LX instructions do to optional registers and to the flow of control.

An instruction is given as an integer of 16 or 24 bits. Its fields, from the lowest four bits up,
are op0, t, s, r, op1 and op2.
"""

from typing import NamedTuple

# Only a core's opcode table tells which instructions need these two.
COPROCESSORS = "coprocessors"
TIE_STATE = "tie_state"
DECLARATIONS = (
    "loops", "mac16", "booleans", "scompare1", "threadptr", "fpu", COPROCESSORS, TIE_STATE
)
# No build can declare these.
CPENABLE = "cpenable"
WINDOWS = "windows"
CUSTOM = "custom"


class Use(NamedTuple):
    mnemonic: str
    needs: tuple[str, ...]


_CUSTOM_USE = Use("a custom instruction", (CUSTOM,))


def _use(mnemonic: str, *needs: str) -> Use:
    return _CUSTOM_USE if "?" in mnemonic else Use(mnemonic, needs)


def _pick(names: str, index: int) -> str:
    """A `?` stands for an encoding that the ISA leaves free, as all are after the last name."""
    return (names.split() + ["?"] * 16)[index]


_SPECIAL_REGISTERS = {
    0: ("lbeg", "loops"), 1: ("lend", "loops"), 2: ("lcount", "loops"),
    4: ("br", "booleans"), 12: ("scompare1", "scompare1"),
    16: ("acclo", "mac16"), 17: ("acchi", "mac16"),
    32: ("m0", "mac16"), 33: ("m1", "mac16"), 34: ("m2", "mac16"), 35: ("m3", "mac16"),
    72: ("windowbase", WINDOWS), 73: ("windowstart", WINDOWS),
}
_USER_REGISTERS = {231: ("threadptr", "threadptr"), 232: ("fcr", "fpu"), 233: ("fsr", "fpu")}
_FLOAT_ARITHMETIC = "add sub mul ? madd msub maddn divn round trunc floor ceil float ufloat utrunc"
_FLOAT_UNARY = (
    "mov abs ? const ? ? neg div0 recip0 sqrt0 rsqrt0 nexp01 mksadj mkdadj addexp addexpm"
)
_FLOAT_TRANSFERS = {
    (".s", 2): "cvtd.s", (".s", 4): "rfr", (".s", 5): "wfr", (".d", 2): "cvts.d", (".d", 4): "rfrd",
}
_FLOAT_TESTS = "? un oeq ueq olt ult ole ule moveqz movnez movltz movgez movf movt"


def length(first_byte: int) -> int:
    """A wide (FLIX) instruction's length depends on the core; it counts as 3 and as CUSTOM."""
    return 2 if 8 <= first_byte & 0xF <= 13 else 3


def optional_use(word: int) -> Use | None:
    """Return the optional registers that the instruction reads or writes, if any."""
    t, r = word >> 4 & 0xF, word >> 12 & 0xF
    match word & 0xF:
        case 0:
            return _register_format_use(word)
        case 2 if r == 14:
            return _use("s32c1i", "scompare1")
        case 3:
            return _use(_pick("lsi ldi ? ? ssi sdi ? ? lsip ldip ? ? ssip sdip", r), "fpu")
        case 4:
            return _use(_mac16_mnemonic(word >> 16 & 0xF, word >> 20), "mac16")
        case 5 if t & 3:
            return _use(f"call{4 * (t & 3)}", WINDOWS)
        case 6 if t == 3:
            return _use("entry", WINDOWS)
        case 6 if t == 7:
            mnemonic = _pick("bf bt ? ? ? ? ? ? loop loopnez loopgtz", r)
            return _use(mnemonic, "booleans" if r < 8 else "loops")
        case 13 if (r, t) == (15, 1):
            return _use("retw.n", WINDOWS)
        case 14 | 15:
            return _use("a wide instruction", CUSTOM)
    return None


def cpenable_write(word: int) -> Use | None:
    verb = {0x13E000: "wsr", 0x61E000: "xsr"}.get(word & ~0xF0)
    return Use(f"{verb}.cpenable", (CPENABLE,)) if verb else None


def _register_format_use(word: int) -> Use | None:
    t, s, r, op1, op2 = (word >> shift & 0xF for shift in (4, 8, 12, 16, 20))
    match op1, op2:
        case 0, 0 if r == 0 and t == 9:
            return _use("retw", WINDOWS)
        case 0, 0 if r == 0 and t > 12:
            return _use(f"callx{4 * (t & 3)}", WINDOWS)
        case 0, 0 if r == 1:
            return _use("movsp", WINDOWS)
        case 0, 0 if (r, t) == (3, 0) and s in (4, 5):
            return _use(_pick("rfwo rfwu", s - 4), WINDOWS)
        case 0, 0 if 8 <= r <= 11:
            return _use(_pick("any4 all4 any8 all8", r - 8), "booleans")
        case 0, 4 if r == 8:
            return _use("rotw", WINDOWS)
        case (3, 0) | (3, 1) | (1, 6) if r << 4 | s in _SPECIAL_REGISTERS:
            name, need = _SPECIAL_REGISTERS[r << 4 | s]
            return _use(f"{_pick('rsr wsr ? ? ? ? xsr', op2)}.{name}", need)
        case 2, _ if op2 <= 4:
            return _use(_pick("andb andbc orb orbc xorb", op2), "booleans")
        case 3, 12 | 13:
            return _use(_pick("movf movt", op2 - 12), "booleans")
        case 3, 14 | 15:
            verb, number = ("rur", s << 4 | t) if op2 == 14 else ("wur", r << 4 | s)
            name, need = _USER_REGISTERS.get(number, (str(number), CUSTOM))
            return _use(f"{verb}.{name}", need)
        case 6 | 7 | 12 | 13, _:
            return _CUSTOM_USE
        case 8, _:
            return _use(_pick("lsx lsxp ldx ldxp ssx ssxp sdx sdxp", op2), "fpu")
        case 9, 0 | 4:
            return _use("s32e" if op2 else "l32e", WINDOWS)
        case 10 | 11 | 14 | 15, _:
            return _float_use(op1, op2, t)
    return None


def _float_use(op1: int, op2: int, t: int) -> Use:
    suffix = ".s" if op1 < 14 else ".d"
    if (op1, op2) == (14, 8):
        return _use("wfrd", "fpu")
    if op1 in (11, 14):
        booleans = () if 8 <= op2 <= 11 else ("booleans",)
        return _use(_pick(_FLOAT_TESTS, op2) + suffix, "fpu", *booleans)
    if op2 == 15:
        return _use(_FLOAT_TRANSFERS.get((suffix, t), _pick(_FLOAT_UNARY, t) + suffix), "fpu")
    return _use(_pick(_FLOAT_ARITHMETIC, op2) + suffix, "fpu")


def _mac16_mnemonic(op1: int, op2: int) -> str:
    if op2 >= 8:
        return _pick("ldinc lddec", op2 - 8)
    parts = [
        _pick("umul mul mula muls", op1 >> 2),
        _pick("dd dd dd ad da da da aa", op2),
        _pick("ll hl lh hh", op1 & 3),
    ]
    return ".".join(parts if op2 & 2 else [*parts, _pick("ldinc lddec", op2 & 1)])


def _signed(value: int, bits: int) -> int:
    return value - (value >> (bits - 1) << bits)


def target(word: int, address: int) -> int | None:
    """Return where a direct jump, branch or call at the address goes, or where its loop ends."""
    t, r = word >> 4 & 0xF, word >> 12 & 0xF
    match word & 0xF:
        case 5:
            return (address & ~3) + 4 + 4 * _signed(word >> 6, 18)
        case 6 if t & 3 == 0:
            return address + 4 + _signed(word >> 6, 18)
        case 6 if t & 3 == 1:
            return address + 4 + _signed(word >> 12, 12)
        case 6 if t == 7 and r >= 8:
            return address + 4 + (word >> 16)
        case 6 if t == 3:
            return None
        case 6 | 7:
            return address + 4 + _signed(word >> 16, 8)
        case 12 if t >= 8:
            return address + 4 + ((t & 3) << 4 | r)
    return None


def falls_through(word: int) -> bool:
    """Return whether the next instruction may follow. A call is taken to return."""
    return not (
        word & 0x3F == 0x06  # j
        or word & 0xFFF0CF == 0x000080  # ret, retw, jx
        or word & 0xFFF00F == 0x003000  # rfe, rfde, rfi, rfwo, rfwu
        or word in (0x000000, 0xF00D, 0xF01D, 0xF06D)  # ill, ret.n, retw.n, ill.n
    )
