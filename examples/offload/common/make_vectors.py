# SPDX-License-Identifier: Apache-2.0
"""Writes the C file behind vectors.h to the path given.

The expected results come straight from the definitions, in exact fractions for the filter and in
floating point for the transform. They share no code and no table with the firmware.
"""

import cmath
import math
import random
import sys
from collections.abc import Iterable, Sequence
from fractions import Fraction
from pathlib import Path

FIR_TAPS, FIR_INPUTS, FFT_POINTS = 32, 191, 64
ONE = 32768


def q15(value: float | Fraction) -> int:
    """Round to the nearest, a half upwards, and saturate."""
    return max(-ONE, min(ONE - 1, math.floor(value * ONE + Fraction(1, 2))))


def low_pass(cutoff: float) -> list[float]:
    """Return a Hamming-windowed sinc with a gain of 1."""
    offsets = [k - (FIR_TAPS - 1) / 2 for k in range(FIR_TAPS)]
    taps = [
        math.sin(math.tau * cutoff * x) / x * (0.54 + 0.46 * math.cos(math.tau * x / FIR_TAPS))
        for x in offsets
    ]
    return [tap / sum(taps) for tap in taps]


def fir_cases(noise: random.Random) -> list[tuple[Sequence[float], Sequence[float]]]:
    times = range(FIR_INPUTS)

    def hiss(count: int, level: float) -> list[float]:
        return [noise.uniform(-level, level) for _ in range(count)]

    return [
        (low_pass(0.1), [math.sin(t * 0.1) / 4 + math.sin(t * 2.2) / 2 for t in times]),
        (low_pass(0.25), hiss(FIR_INPUTS, 1)),
        # An impulse through uneven taps shows their order.
        (hiss(FIR_TAPS, 1), [float(t == 60) for t in times]),
        (hiss(FIR_TAPS, 0.1), hiss(FIR_INPUTS, 1)),
        # The sum passes 32 bits, and the result saturates both ways.
        ([-1.0] * FIR_TAPS, [1.0 if t // 48 % 2 else -1.0 for t in times]),
        (hiss(FIR_TAPS, 0.5), hiss(FIR_INPUTS, 4 / ONE)),
    ]


def fft_cases(noise: random.Random) -> list[Sequence[complex]]:
    times = range(FFT_POINTS)

    def tone(cycles: float, time: int) -> complex:
        return cmath.rect(1, math.tau * cycles * time / FFT_POINTS)

    return [
        [tone(5, t) / 2 + tone(19, t) / 4 for t in times],
        [tone(-10.37, t) * 0.999 for t in times],
        [complex(t == 1) for t in times],
        [-1 + 0j] * FFT_POINTS,
        [cmath.rect(0.999, noise.uniform(0, math.tau)) for _ in times],
        [complex(noise.uniform(-1, 1)) for _ in times],
    ]


def fir_vector(ideal_taps: Sequence[float], signal: Sequence[float]) -> str:
    taps, samples = [q15(tap) for tap in ideal_taps], [q15(sample) for sample in signal]
    output = [
        q15(Fraction(sum(tap * samples[n - k] for k, tap in enumerate(taps)), ONE * ONE))
        for n in range(FIR_TAPS - 1, FIR_INPUTS)
    ]
    return braces(map(braces, (taps, samples, output)))


def fft_vector(signal: Sequence[complex]) -> str:
    samples = [complex(q15(z.real), q15(z.imag)) / ONE for z in signal]
    spectrum = [
        sum(z * cmath.exp(-1j * math.tau * k * n / FFT_POINTS) for n, z in enumerate(samples))
        / FFT_POINTS
        for k in range(FFT_POINTS)
    ]
    return braces(
        braces(braces((q15(z.real), q15(z.imag))) for z in values) for values in (samples, spectrum)
    )


def braces(items: Iterable[object]) -> str:
    return "{" + ", ".join(map(str, items)) + "}"


def main() -> None:
    noise = random.Random(1)
    fir = [fir_vector(*case) for case in fir_cases(noise)]
    fft = [fft_vector(case) for case in fft_cases(noise)]
    Path(sys.argv[1]).write_text(
        '#include "vectors.h"\n'
        f"_Static_assert(FIR_TAPS == {FIR_TAPS} && FIR_INPUTS == {FIR_INPUTS} && "
        f'FFT_POINTS == {FFT_POINTS}, "make_vectors.py and protocol.h disagree");\n'
        f"const fir_vector_t fir_vectors[{len(fir)}] = {braces(fir)};\n"
        f"const fft_vector_t fft_vectors[{len(fft)}] = {braces(fft)};\n"
    )


if __name__ == "__main__":
    main()
