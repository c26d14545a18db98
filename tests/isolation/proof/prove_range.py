#!/usr/bin/env python3
# SPDX-License-Identifier: Apache-2.0
"""Proves duet_range_contains() for all inputs.

clang compiles src/monitor/range.h to LLVM IR, this turns the IR into a bit-vector formula, and z3
shows that it agrees with the rule in 33-bit arithmetic, where nothing wraps. To show that the proof
can fail, some wrong versions of the check are put through it too.
"""

import re
import subprocess
import sys
from pathlib import Path

HEADER = Path(__file__).resolve().parents[3] / "src" / "monitor" / "range.h"
ARGUMENTS = ("base", "length", "address", "size")
CALLER = """
bool check(uint32_t base, uint32_t length, uint32_t address, uint32_t size)
{
    return duet_range_contains(base, length, address, size);
}
"""
RULE = """
(define-fun wide ((x (_ BitVec 32))) (_ BitVec 33) ((_ zero_extend 1) x))
(define-fun end () (_ BitVec 33) (bvadd (wide base) (wide length)))
(assert (bvult end (_ bv4294967296 33)))
(assert (distinct (= result #b1)
    (and (bvuge address base) (bvule (bvadd (wide address) (wide size)) end))))
(check-sat)
"""
WRONG = (
    "address >= base && address + size <= base + length",
    "address - base <= length - size",
    "size <= length && address - base < length - size",
    "size <= length && address - base <= length",
)
OPERATIONS = {"add": "bvadd", "sub": "bvsub", "and": "bvand", "or": "bvor", "xor": "bvxor"}
COMPARISONS = {"eq": "=", "ne": "distinct"} | {c: f"bv{c}" for c in ("ult", "ule", "ugt", "uge")}


class ProofError(Exception):
    pass


def run(command: list[str], text: str) -> str:
    try:
        done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=300)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ProofError(f"{command[0]}: {error}") from error
    if done.returncode:
        raise ProofError(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def instructions(header: str) -> list[str]:
    """RV32 stands in for Xtensa, whose type sizes it shares."""
    module = run(
        ["clang", "--target=riscv32", "-ffreestanding", "-O1", "-S", "-emit-llvm",
         "-fno-discard-value-names", "-o", "-", "-x", "c", "-"],
        header + CALLER,
    )
    body = re.search(r"^define [^\n]*@check\([^\n]*\nentry:\n(.*?)^}", module, re.S | re.M)
    if not body:
        raise ProofError("clang's output has no function 'check'")
    return [line.strip() for line in body[1].splitlines()]


def term(operand: str, bits: str) -> str:
    if operand.startswith("%"):
        return operand[1:] if operand[1:] in ARGUMENTS else f"|{operand}|"
    value = {"true": 1, "false": 0}[operand] if operand.isalpha() else int(operand)
    return f"(_ bv{value % 2 ** int(bits)} {bits})"


def translate(line: str) -> str:
    """Anything unknown is an error. That includes nsw and nuw, so the code has no undefined case."""
    if match := re.fullmatch(r"ret i1 (\S+)", line):
        name, bits, value = "result", "1", term(match[1], "1")
    elif (match := re.fullmatch(r"(\S+) = (\w+) i(\d+) (\S+), (\S+)", line)) and (
        match[2] in OPERATIONS
    ):
        name, bits = f"|{match[1]}|", match[3]
        value = f"({OPERATIONS[match[2]]} {term(match[4], bits)} {term(match[5], bits)})"
    elif (match := re.fullmatch(r"(\S+) = icmp (\w+) i(\d+) (\S+), (\S+)", line)) and (
        match[2] in COMPARISONS
    ):
        name, bits = f"|{match[1]}|", "1"
        operands = f"{term(match[4], match[3])} {term(match[5], match[3])}"
        value = f"(ite ({COMPARISONS[match[2]]} {operands}) #b1 #b0)"
    elif match := re.fullmatch(r"(\S+) = select i1 (\S+), i(\d+) (\S+), i\3 (\S+)", line):
        name, bits = f"|{match[1]}|", match[3]
        value = f"(ite (= {term(match[2], '1')} #b1) {term(match[4], bits)} {term(match[5], bits)})"
    else:
        raise ProofError(f"cannot translate this line of LLVM IR: {line}")
    return f"(define-fun {name} () (_ BitVec {bits}) {value})"


def counterexample(header: str) -> str | None:
    declarations = [f"(declare-const {name} (_ BitVec 32))" for name in ARGUMENTS]
    problem = "\n".join([*declarations, *map(translate, instructions(header)), RULE])
    verdict = run(["z3", "-in"], problem).strip()
    if verdict == "unsat":
        return None
    if verdict != "sat":
        raise ProofError(f"z3 answered: {verdict}")
    values = run(["z3", "-in"], f"{problem}(get-value ({' '.join(ARGUMENTS)}))")
    return ", ".join(f"{n} = 0x{v}" for n, v in re.findall(r"\((\w+) #x(\w+)\)", values))


def prove() -> None:
    header = HEADER.read_text()
    if inputs := counterexample(header):
        raise ProofError(f"duet_range_contains() is wrong for {inputs}")
    print("proved: duet_range_contains()")
    for wrong in WRONG:
        broken, count = re.subn(r"return [^;]*;", f"return {wrong};", header)
        if count != 1 or not (inputs := counterexample(broken)):
            raise ProofError(f"the proof did not refute: {wrong}")
        print(f"refuted: {wrong}, by {inputs}")


if __name__ == "__main__":
    try:
        prove()
    except ProofError as failure:
        sys.exit(f"prove_range: {failure}")
