"""Reads the file of --trace, and tells from it what precision a path used and why."""

import csv
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

BITS_PER_DIGIT = math.log2(10)
# In bits: a trace gives the rules to a hundredth of a digit.
ROUNDING_OF_RULES = 0.005 * BITS_PER_DIGIT


@dataclass(frozen=True, slots=True)
class Step:
    t: float
    accepted: bool
    bits: int
    residual_bits: int
    digits: tuple[float, ...]  # That rules A, B and C ask for.
    point: tuple[complex, ...]


@dataclass(frozen=True)
class Rise:
    t: float
    rules: str  # The letters of those that the step before it broke.


def read_trace(path: Path) -> dict[int, list[Step]]:
    """The last attempt at each path."""
    attempts: dict[int, list[Step]] = {}
    with path.open(newline="") as file:
        rows = csv.DictReader(file)
        names = [name.removesuffix("_re") for name in rows.fieldnames or [] if name.endswith("_re")][1:]
        for (number, _), group in itertools.groupby(rows, lambda row: (row["path"], row["round"])):
            attempts[int(number)] = [
                Step(float(row["t_re"]), row["accepted"] == "1", int(row["bits"]), int(row["residual_bits"]),
                     tuple(float(row[f"digits_{rule}"]) for rule in "abc"),
                     tuple(complex(float(row[f"{name}_re"]), float(row[f"{name}_im"])) for name in names))
                for row in group]
    return attempts


def accepted(steps: Sequence[Step]) -> list[Step]:
    return [step for step in steps if step.accepted]


def bits_used(steps: Sequence[Step]) -> int:
    return max(step.residual_bits for step in steps)


def bits_asked(steps: Sequence[Step]) -> int:
    """The most that any rule asked for at a point of the path."""
    return math.ceil(BITS_PER_DIGIT * max(max(step.digits) for step in accepted(steps)))


def rises(steps: Sequence[Step]) -> list[Rise]:
    return [Rise(before.t, "".join(rule for rule, digits in zip("ABC", before.digits)
                                   if digits * BITS_PER_DIGIT >= before.bits - ROUNDING_OF_RULES))
            for before, after in itertools.pairwise(steps)
            if (after.bits, after.residual_bits) > (before.bits, before.residual_bits)]
