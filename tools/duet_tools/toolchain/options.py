# SPDX-License-Identifier: Apache-2.0
"""What the compiler is told about a core: the options of core-isa.h, under Cadence's names."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from ..errors import ToolError
from . import steps

Options = Mapping[str, int]

# The options that each name of REGISTERS stands for. The first says whether the core has them.
REGISTERS = {
    "loops": ("HAVE_LOOPS",),
    "mac16": ("HAVE_MAC16",),
    "booleans": ("HAVE_BOOLEANS",),
    "scompare1": ("HAVE_S32C1I",),
    "threadptr": ("HAVE_THREADPTR",),
    "fpu": (
        "HAVE_FP", "HAVE_FP_DIV", "HAVE_FP_RECIP", "HAVE_FP_SQRT", "HAVE_FP_RSQRT",
        "HAVE_FP_POSTINC", "HAVE_DFP", "HAVE_DFP_DIV", "HAVE_DFP_RECIP", "HAVE_DFP_SQRT",
        "HAVE_DFP_RSQRT",
    ),
}

# The names of REGISTERS for the state that tie.h describes. The compiler uses none of it.
TIE_REGISTERS = ("coprocessors", "tie_state")
NAMES = (*REGISTERS, *TIE_REGISTERS)

# With any of these, floating point is part of a DSP package. XCHAL_HAVE_FP may be set too, but the
# registers and the encodings are not those of the plain FPU, which is all that GCC knows.
_PACKAGED_FP = (
    "HAVE_HIFI1_VFPU", "HAVE_HIFI3_VFPU", "HAVE_HIFI3Z_VFPU", "HAVE_HIFI4_VFPU", "HAVE_HIFI5_VFPU",
    "HAVE_FUSION_FP", "HAVE_FUSIONG_SP_VFPU", "HAVE_FUSIONJ_SP_VFPU", "HAVE_CONNX_B_SP_VFPU",
    "HAVE_BBENEP_SP_VFPU", "HAVE_VISION_SP_VFPU", "HAVE_USER_SPFPU", "HAVE_USER_DPFPU",
)
# DSP packages, each of which is a coprocessor with registers of its own.
_PACKAGES = (
    "HAVE_HIFI1", "HAVE_HIFI2", "HAVE_HIFI2EP", "HAVE_HIFI3", "HAVE_HIFI3Z", "HAVE_HIFI4",
    "HAVE_HIFI5", "HAVE_HIFIPRO", "HAVE_HIFI_MINI", "HAVE_FUSION", "HAVE_FUSIONG", "HAVE_FUSIONJ",
    "HAVE_CONNXD2", "HAVE_CONNX_B10", "HAVE_CONNX_B20", "HAVE_BBENEP", "HAVE_VISION",
    "HAVE_VECTRALX",
)
# Options that the compiler is not told of. A core's options hold them only where they are not 0.
_UNTOLD = ("HAVE_EXCLUSIVE", *_PACKAGED_FP, *_PACKAGES)

# Each option, with its value where core-isa.h is silent. Duet needs those that are not 0 anyway,
# or always has assumed them.
_DEFAULTS = {
    **{option: 0 for options in REGISTERS.values() for option in options},
    "HAVE_BE": 0, "HAVE_DENSITY": 1, "HAVE_CONST16": 0, "HAVE_ABS": 1, "HAVE_ADDX": 1,
    "HAVE_L32R": 1, "HAVE_MUL16": 1, "HAVE_MUL32": 0, "HAVE_MUL32_HIGH": 0, "HAVE_DIV32": 0,
    "HAVE_NSA": 0, "HAVE_MINMAX": 0, "HAVE_SEXT": 0, "HAVE_CLAMPS": 0, "HAVE_RELEASE_SYNC": 0,
    "HAVE_WINDOWED": 0, "NUM_AREGS": 16, "HAVE_MPU": 0, "INST_FETCH_WIDTH": 4,
    "MAX_INSTRUCTION_SIZE": 3,
}

# The tools need a value for these, but Duet's code generation does not depend on it.
_UNUSED = (
    "HAVE_WIDE_BRANCHES", "HAVE_PREDICTED_BRANCHES", "ICACHE_SIZE", "DCACHE_SIZE",
    "ICACHE_LINESIZE", "DCACHE_LINESIZE", "ICACHE_LINEWIDTH", "DCACHE_LINEWIDTH",
    "DCACHE_IS_WRITEBACK", "HAVE_MMU", "HAVE_DEBUG", "NUM_IBREAK", "NUM_DBREAK", "DEBUGLEVEL",
)


def read(folders: Sequence[Path]) -> Options:
    """Return the options of the core-isa.h that lies in one of a board's include folders."""
    header = next((path for each in folders if (path := each / "core-isa.h").is_file()), None)
    if not header:
        raise ToolError(f"the board {folders[0]} has no core-isa.h")
    query = "".join(f"duet_{name} XCHAL_{name}\n" for name in (*_DEFAULTS, *_UNTOLD))
    answer = steps.run(
        ["cc", "-E", "-P", "-undef", "-x", "c", "-imacros", header,
         *(f"-I{each}" for each in folders), "-"], f"reading {header}", query,
    )
    options = dict(_DEFAULTS)
    for name, text in re.findall(r"^duet_(\w+) (.*)$", answer, re.MULTILINE):
        if number := re.fullmatch(r"[( ]*(0[xX][0-9a-fA-F]+|[1-9]\d*|0)[uUlL]*[) ]*", text):
            options[name] = int(number[1], 0)
        elif text != f"XCHAL_{name}":
            raise ToolError(f"{header}: XCHAL_{name} is '{text}', which is not a number")
    if options["HAVE_BE"]:
        raise ToolError(f"{header}: Duet needs a little-endian core")
    if packaged_fp(options):
        options |= dict.fromkeys(REGISTERS["fpu"], 0)
    # core-isa.h has no name for this. The FPUs that can divide step a pointer after an access,
    # and the earlier one before it.
    options["HAVE_FP_POSTINC"] |= options["HAVE_FP"] & options["HAVE_FP_DIV"]
    return {name: value for name, value in options.items() if value or name in _DEFAULTS}


def packaged_fp(core: Options) -> str | None:
    """Return the option that makes floating point part of a DSP package, if there is one."""
    return next((name for name in _PACKAGED_FP if core.get(name)), None)


def package(core: Options) -> str | None:
    """Return the option of a DSP package that the core has, if there is one."""
    return next((name for name in _PACKAGES if core.get(name)), packaged_fp(core))


def check_declared(core: Options, declared: Collection[str]) -> None:
    """Raise ToolError if the core lacks standard registers that the build declares."""
    if "fpu" in declared and (option := packaged_fp(core)):
        raise ToolError(
            f"the build declares fpu, but the core's floating point is part of a DSP package "
            f"(XCHAL_{option}) and no plain FPU; declare coprocessors instead"
        )
    for name in declared:
        if name in REGISTERS and not core[REGISTERS[name][0]]:
            raise ToolError(f"the build declares {name}, which the core does not have")


def common(cores: Sequence[Options]) -> Options:
    """Return the options of code that must run on each of the cores."""
    shared = [name for name in cores[0] if all(name in core for core in cores)]
    return {name: min(core[name] for core in cores) for name in shared}


def restricted(options: Options, declared: Collection[str]) -> Options:
    """Return the core as it would be with only the declared optional registers."""
    hidden = (names for register, names in REGISTERS.items() if register not in declared)
    return {**options, **{name: 0 for names in hidden for name in names}}


def header(options: Options, abi: str) -> str:
    """Return them as C macros, with the rest that the GNU tools and the libraries expect."""
    macros: dict[str, int | str] = {f"XCHAL_{name}": 0 for name in _UNUSED}
    macros |= {f"XCHAL_{name}": value for name, value in options.items() if name not in _UNTOLD}
    macros |= {
        "XSHAL_USE_ABSOLUTE_LITERALS": 0, "XTHAL_ABI_WINDOWED": 0, "XTHAL_ABI_CALL0": 1,
        "XSHAL_ABI": f"XTHAL_ABI_{abi.upper()}",
    }
    return "".join(f"#define {name} {value}\n" for name, value in sorted(macros.items()))
