# SPDX-License-Identifier: Apache-2.0
"""What Duet makes of each part of a core that it accepts, as lines of text."""

from collections.abc import Iterator

from ..toolchain import options, tie
from .headers import Headers

_LINE_KINDS = {"EXTERN_LEVEL": "level-triggered", "EXTERN_EDGE": "edge", "SOFTWARE": "software"}
_ARITHMETIC = {"HAVE_MUL32": "32-bit multiplication", "HAVE_DIV32": "division"}
_COPROCESSORS = 8


def describe(headers: Headers, has_worlds: bool) -> dict[str, list[str]]:
    """Return the lines under each heading. Raises ToolError."""
    headers.include("duet/core.h", "arch/xtensa/vectors.h", "arch/xtensa/cache.h")
    core = headers.for_compiler()
    return {
        "Interrupt levels": [*_levels(headers, has_worlds)],
        "Timers": [*_timers(headers, has_worlds)],
        "Vectors": [*_vectors(headers)],
        "Memory": [*_memory(headers)],
        "Caches": [*_caches(headers, has_worlds)],
        "Coprocessors": [*_coprocessors(headers, core, has_worlds)],
        "Compiler": [*_compiler(core, has_worlds)],
    }


def _lines(mask: int) -> str:
    """As in 0-3, 7."""
    runs: list[list[int]] = []
    for line in (line for line in range(mask.bit_length()) if mask >> line & 1):
        if runs and runs[-1][-1] == line - 1:
            runs[-1].append(line)
        else:
            runs.append([line])
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _levels(headers: Headers, has_worlds: bool) -> Iterator[str]:
    excm, highest = headers.number("XCHAL_EXCM_LEVEL"), headers.number("HIGHEST_LEVEL")
    for level in range(1, highest + 1):
        if level == 1:
            role = "low: the guest's, or a single OS's" if has_worlds else "handlers may use Duet"
        elif level <= excm:
            role = "mid: S-World's, or a single OS's" if has_worlds else "handlers may use Duet"
        elif level == highest and headers.option("XCHAL_HAVE_NMI"):
            role = "the NMI" + (", for the guard" if has_worlds else "")
        elif headers.option("XCHAL_HAVE_DEBUG") and level == headers.option("XCHAL_DEBUGLEVEL"):
            role = "debug"
        else:
            role = "high: duet_irq_attach() refuses its lines"
        mask = headers.option(f"XCHAL_INTLEVEL{level}_MASK")
        kinds = [
            f"{kind} {_lines(lines)}" for name, kind in _LINE_KINDS.items()
            if level <= excm and (lines := mask & headers.number(f"XCHAL_INTTYPE_MASK_{name}"))
        ]
        yield f"{level}  {role}" + (f" ({'; '.join(kinds)})" if kinds else "")


def _timers(headers: Headers, has_worlds: bool) -> Iterator[str]:
    usable = headers.number("DUET_LOW_LINES") | headers.number("DUET_MID_LINES")
    for timer in range(headers.number("XCHAL_NUM_TIMERS")):
        if headers.defines(name := f"XCHAL_TIMER{timer}_INTERRUPT"):
            line = headers.number(name)
            level = next((level for level in range(1, headers.number("HIGHEST_LEVEL") + 1)
                          if headers.option(f"XCHAL_INTLEVEL{level}_MASK") >> line & 1), "?")
            use = "can be" if usable >> line & 1 else "is too high to be"
            yield f"CCOMPARE{timer}, line {line} on level {level}, {use} a single OS's tick"
    if not headers.number("DUET_TIMER_LINES_") & usable:
        yield "a single OS needs a timer of the board's for its tick"
    if not has_worlds:
        return
    timer_name = f"CCOMPARE{headers.number('DUET_GUEST_TIMER')}"
    if not headers.defines("DUET_IRQ_GUEST_TIMER"):
        yield ("the guest needs a timer of the board's: no core timer is on level 1, nor a "
               "software line to relay one to")
    elif headers.number("DUET_GUEST_TIMER_IS_RELAYED"):
        yield (f"the guest's tick is {timer_name}, which the monitor relays to software line "
               f"{headers.number('DUET_IRQ_GUEST_TIMER')}")
    else:
        yield f"the guest's tick is {timer_name}"


def _vectors(headers: Headers) -> Iterator[str]:
    levels = (f"INTLEVEL{level}" for level in range(2, headers.number("HIGHEST_LEVEL") + 1))
    is_movable = headers.number("XCHAL_HAVE_VECBASE")
    suffix = "VECOFS" if is_movable else "VECTOR_VADDR"
    names = (*levels, "KERNEL", "USER", "DOUBLEEXC")
    places = sorted(headers.number(f"XCHAL_{name}_{suffix}") for name in names)
    if is_movable:
        yield "relocatable: Duet puts them in region ROM and sets VECBASE"
    else:
        yield f"fixed, from {places[0]:#010x} to {places[-1]:#010x}: region ROM must hold them"
    yield f"the smallest slot has {min(b - a for a, b in zip(places, places[1:]))} bytes"
    if headers.number("HAS_MEMORY_ERROR_VECTOR"):
        yield "region ROM must hold the memory-error vector"


def _memory(headers: Headers) -> Iterator[str]:
    if headers.defines("XCHAL_RESET_VECTOR_VADDR"):
        reset = headers.number("XCHAL_RESET_VECTOR_VADDR")
        yield f"the core starts at {reset:#010x}: region ROM begins there, or a loader jumps to it"
    is_readable = not headers.defines("XCHAL_HAVE_IMEM_LOADSTORE") or headers.number(
        "XCHAL_HAVE_IMEM_LOADSTORE"
    )
    use = "if ROM is here, its constants are copied to RAM" if is_readable else "ROM cannot be here"
    for name in headers.matching(r"XCHAL_INST(RAM|ROM)\d_VADDR"):
        size = headers.number(name.replace("VADDR", "SIZE"))
        yield f"{size / 1024:g} KiB for instructions only at {headers.number(name):#010x}: {use}"


def _caches(headers: Headers, has_worlds: bool) -> Iterator[str]:
    if not headers.number("DUET_HAS_CACHES"):
        yield "none"
        return
    for title, prefix, size in (
        ("code", "XCHAL_ICACHE", headers.number("DUET_CODE_CACHE_SIZE")),
        ("data", "XCHAL_DCACHE", headers.number("DUET_DATA_CACHE_SIZE")),
    ):
        if size:
            policy = "write-back" if headers.number("CACHE_WRITES_BACK") else "write-through"
            line = headers.number(f"{prefix}_LINESIZE")
            yield (f"{title}: {size / 1024:g} KiB in lines of {line} bytes"
                   + (f", {policy}" if title == "data" else ""))
    if headers.defines("CACHE_HAS_LEVEL_2"):
        yield "no region may be cached: Duet does not maintain a level-2 cache"
    elif headers.defines("CACHE_BY_MPU"):
        yield "the MPU caches the regions in the board's DUET_CACHED_REGIONS"
    elif headers.defines("CACHE_BY_ZONE"):
        yield "the regions in the board's DUET_CACHED_REGIONS are cached, by zones of 512 MiB"
    elif headers.defines("CACHE_BY_ADDRESS"):
        yield "the MMU fixes which addresses are cached, and DUET_CACHED_REGIONS must agree"
    else:
        yield "no region may be cached: the core has no MPU, region protection or MMU"
    if has_worlds and headers.number("CACHE_WRITES_BACK") and headers.option(
        "XCHAL_HAVE_DCACHE_TEST"
    ):
        yield "WARNING: check that N-World cannot run sdct on this core; see docs/caches.md"


def _coprocessors(headers: Headers, core: options.Options, has_worlds: bool) -> Iterator[str]:
    lacked = tie.missing(headers.folders, knows_core=False)
    if "tie.h" not in lacked:
        headers.include("tie.h")
        for number in range(_COPROCESSORS):
            if size := headers.option(f"XCHAL_CP{number}_SA_SIZE"):
                name = headers.text(f"XCHAL_CP{number}_NAME")
                yield f"{number}  {size} bytes of state" + (f" ({name})" if name else "")
    elif options.package(core):
        yield "a DSP package, whose state tie.h would describe"

    if not headers.option("XCHAL_HAVE_CP"):
        yield "none"
    elif lacked:
        yield f"to use any but the plain FPU, put beside core-isa.h: {', '.join(lacked)}"
        if has_worlds and options.package(core):
            yield "WARNING: without those, Duet cannot wipe them between one guest and the next"
    else:
        yield "REGISTERS coprocessors has Duet switch them, for the threads that use them"


def _compiler(core: options.Options, has_worlds: bool) -> Iterator[str]:
    names = [name for name, (option, *_) in options.REGISTERS.items() if core[option]]
    yield f"standard REGISTERS: {' '.join(names) or 'none'}"
    if option := options.packaged_fp(core):
        yield f"float is done in software: GCC cannot use a DSP package's (XCHAL_{option})"
    if lacked := [title for name, title in _ARITHMETIC.items() if not core[name]]:
        yield f"done in software: {', '.join(lacked)}"
    if has_worlds:
        windowed = f"call0 or windowed, with {core['NUM_AREGS']} address registers"
        yield f"the guest's ABI: {windowed if core['HAVE_WINDOWED'] else 'call0'}"
