#!/usr/bin/env python3
# SPDX-License-Identifier: Apache-2.0
"""Proves duet_range_contains() for all inputs.

clang compiles src/monitor/range.h to LLVM IR, this turns the IR into arithmetic modulo 2^32, and
z3 shows that it agrees with the rule over the integers, where nothing wraps. To show that the proof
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
(assert (< (+ base length) 4294967296))
(assert (distinct (= result 1) (and (<= base address) (<= (+ address size) (+ base length)))))
(check-sat)
"""
WRONG = (
    "address >= base && address + size <= base + length",
    "address - base <= length - size",
    "size <= length && address - base < length - size",
    "size <= length && address - base <= length",
)
OPERATIONS = {
    "add i32": "(mod (+ {} {}) 4294967296)",
    "sub i32": "(mod (- {} {}) 4294967296)",
    "and i1": "(ite (= (+ {} {}) 2) 1 0)",
    "or i1": "(ite (= (+ {} {}) 0) 0 1)",
    "xor i1": "(ite (= {} {}) 0 1)",
} | {
    f"icmp {name} i32": f"(ite ({sign} {{}} {{}}) 1 0)"
    for name, sign in dict(eq="=", ne="distinct", ult="<", ule="<=", ugt=">", uge=">=").items()
}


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


def term(operand: str) -> str:
    if operand.startswith("%"):
        return operand[1:] if operand[1:] in ARGUMENTS else f"|{operand}|"
    return {"true": "1", "false": "0"}.get(operand) or str(int(operand) % 2**32)


def translate(line: str) -> str:
    """Anything unknown is an error. So are nsw and nuw, which would leave cases undefined."""
    if match := re.fullmatch(r"ret i1 (\S+)", line):
        return f"(define-fun result () Int {term(match[1])})"
    if match := re.fullmatch(r"(\S+) = select i1 (\S+), i\d+ (\S+), i\d+ (\S+)", line):
        value = f"(ite (= {term(match[2])} 1) {term(match[3])} {term(match[4])})"
    elif (match := re.fullmatch(r"(\S+) = (.+) (\S+), (\S+)", line)) and match[2] in OPERATIONS:
        value = OPERATIONS[match[2]].format(term(match[3]), term(match[4]))
    else:
        raise ProofError(f"cannot translate this line of LLVM IR: {line}")
    return f"(define-fun {term(match[1])} () Int {value})"


def counterexample(header: str) -> str | None:
    declarations = [f"(declare-const {n} Int) (assert (<= 0 {n} 4294967295))" for n in ARGUMENTS]
    problem = "\n".join([*declarations, *map(translate, instructions(header)), RULE])
    verdict = run(["z3", "-in"], problem).strip()
    if verdict == "unsat":
        return None
    if verdict != "sat":
        raise ProofError(f"z3 answered: {verdict}")
    values = run(["z3", "-in"], f"{problem}(get-value ({' '.join(ARGUMENTS)}))")
    return ", ".join(f"{n} = {int(v):#x}" for n, v in re.findall(r"\((\w+) (\d+)\)", values))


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
