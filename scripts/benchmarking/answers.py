"""Checks a solver's list of roots: their number, that they differ, and that they solve the system."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from operator import mul
from pathlib import Path

from benchmarking.cases import Case
from benchmarking.expansion import Polynomial, System

Point = list[complex]

# Both are relative to the size of a point. Distinct roots may be very close, so only copies count as the same; and the
# tolerance is loose enough for every peer at its defaults.
SAME_POINT = 1e-13
TOLERANCE = 1e-8
# An error in a point grows by up to the degree in a term.
RESIDUAL_TOLERANCE = 100 * TOLERANCE
# Residuals in Python take far longer than finding the roots did.
SAMPLE_SIZE = 100


@dataclass(frozen=True)
class Answer:
    finite: list[Point]  # A multiple root as often as it counts.
    simple: list[Point]


def read_points(path: Path) -> list[Point]:
    """A list in Bertini's layout."""
    count, *words = path.read_text().split()
    numbers = [complex(float(re), float(im)) for re, im in zip(words[::2], words[1::2])]
    if int(count) == 0:
        return []
    size = len(numbers) // int(count)
    return [numbers[k:k + size] for k in range(0, len(numbers), size)]


def norm(point: Point) -> float:
    return max(abs(z) for z in point)


def has_repeats(points: list[Point]) -> bool:
    """Sorts the points along one direction, so that only neighbours need comparing."""
    def place(point: Point) -> float:
        return sum(z.real * math.sin(k + 1) + z.imag * math.cos(k + 1) for k, z in enumerate(point)) / len(point)

    placed = sorted(((place(point), point) for point in points), key=lambda pair: pair[0])
    for k, (here, point) in enumerate(placed):
        reach = SAME_POINT * norm(point)
        for later in range(k + 1, len(placed)):
            there, other = placed[later]
            if there - here > 2 * reach:
                break
            if all(abs(a - b) <= reach for a, b in zip(point, other)):
                return True
    return False


def has_small_residual(equation: Polynomial, point: Point) -> bool:
    """Against the size of the terms, where a coordinate counts as no smaller than its allowed error."""
    factors = [*point, 1j]
    sizes = [abs(z) + TOLERANCE * max(norm(point), 1) for z in point] + [1]
    value = 0j
    size = 0.0
    for exponents, coefficient in equation.items():
        value += reduce(mul, (z**k for z, k in zip(factors, exponents) if k), complex(coefficient))
        size += abs(coefficient) * math.prod(s**k for s, k in zip(sizes, exponents) if k)
    return abs(value) <= RESIDUAL_TOLERANCE * size


def has_small_newton_step(equation: Polynomial, z: complex) -> bool:
    """In one variable and exactly, since cancellation can make a residual small far from any root."""
    x, y = Fraction(z.real), Fraction(z.imag)
    re = im = slope_re = slope_im = Fraction(0)
    for k in range(max(power for power, _ in equation), -1, -1):
        slope_re, slope_im = slope_re * x - slope_im * y + re, slope_re * y + slope_im * x + im
        re, im = re * x - im * y + equation.get((k, 0), 0), re * y + im * x + equation.get((k, 1), 0)
    return re**2 + im**2 <= Fraction(TOLERANCE * max(abs(z), 1))**2 * (slope_re**2 + slope_im**2)


def is_root(system: System, point: Point) -> bool:
    if not all(math.isfinite(abs(z)) for z in point):
        return False
    if system.variable_count == 1:
        return all(has_small_newton_step(equation, point[0]) for equation in system.equations if equation)
    return all(has_small_residual(equation, point) for equation in system.equations)


def counted(case: Case, answer: Answer) -> list[Point]:
    return answer.finite if case.zero_dimensional else answer.simple


def fault_in(answer: Answer, case: Case, system: System | None) -> str:
    """What is wrong with the answer, or nothing."""
    points = counted(case, answer)
    if case.roots is not None and len(points) != case.roots:
        return f"{len(points)} of {case.roots} roots"
    if has_repeats(answer.simple):
        return "a simple root twice"
    sample = points[::len(points) // SAMPLE_SIZE + 1]
    if system and not all(is_root(system, point) for point in sample):
        return "a false root"
    return ""
