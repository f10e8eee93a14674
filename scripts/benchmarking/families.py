"""Generates decks of the standard families, whose numbers of roots are known."""

import itertools
import math
import random
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from measuring.process import Trouble

DEFAULT_NAMES = ("katsura10", "noon7", "dense4x4", "dense5x4", "dense10x2", "nash6", "eigen30", "cyclic6", "eco8",
                 "reimer5", "chebyshev25")

# These two have no formula. The counts are the published ones; cyclic-4, -8 and -9 have curves of solutions.
CYCLIC_ROOTS = {3: 6, 5: 70, 6: 156, 7: 924, 10: 34940}
REIMER_ROOTS = {3: 12, 4: 36, 5: 144, 6: 576, 7: 2880}


@dataclass(frozen=True)
class Member:
    groups: list[list[str]]
    equations: list[str]
    roots: int

    def deck(self) -> str:
        functions = names("f", len(self.equations))
        return "\n".join(["INPUT", *(f"variable_group {', '.join(group)};" for group in self.groups),
                          f"function {', '.join(functions)};",
                          *(f"{name} = {text};" for name, text in zip(functions, self.equations)), "END;", ""])


def names(letter: str, count: int) -> list[str]:
    return [f"{letter}{k + 1}" for k in range(count)]


def total(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ")


def random_sum(monomials: Iterable[Sequence[str]], source: random.Random) -> str:
    """Coefficients of up to four digits, so that no special position is likely."""
    return total("*".join([str(source.choice((-1, 1)) * source.randint(1, 9999)), *factors]) for factors in monomials)


def published(counts: dict[int, int], n: int) -> int:
    if n not in counts:
        raise Trouble(f"the number of roots is known only for the sizes {', '.join(map(str, counts))}")
    return counts[n]


def katsura(n: int) -> Member:
    x = names("x", n + 1)
    span = range(-n, n + 1)
    equations = [total(f"{x[abs(k)]}*{x[abs(m - k)]}" for k in span if abs(m - k) <= n) + f" - {x[m]}" for m in range(n)]
    return Member([x], [*equations, total(x[abs(k)] for k in span) + " - 1"], 2**n)


def noon(n: int) -> Member:
    x = names("x", n)
    equations = [f"{a}*({total(f'{b}^2' for b in x if b != a)}) - 1.1*{a} + 1" for a in x]
    return Member([x], equations, 3**n - 2 * n)


def cyclic(n: int) -> Member:
    roots = published(CYCLIC_ROOTS, n)
    x = names("x", n)
    equations = [total("*".join(x[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return Member([x], [*equations, "*".join(x) + " - 1"], roots)


def eco(n: int) -> Member:
    x = names("x", n)
    sums = [total([x[k - 1], *(f"{x[i]}*{x[i + k]}" for i in range(n - k - 1))]) for k in range(1, n)]
    equations = [f"({text})*{x[-1]} - {k + 1}" for k, text in enumerate(sums)]
    return Member([x], [*equations, total([*x[:-1], "1"])], 2**(n - 2))


def reimer(n: int) -> Member:
    roots = published(REIMER_ROOTS, n)
    x = names("x", n)
    equations = [total(f"{2 * (-1)**j}*{x[j]}^{power}" for j in range(n)) + " - 1" for power in range(2, n + 2)]
    return Member([x], equations, roots)


def dense(n: int, degree: int) -> Member:
    x = names("x", n)
    source = random.Random(1)
    monomials = [m for d in range(degree + 1) for m in itertools.combinations_with_replacement(x, d)]
    return Member([x], [random_sum(monomials, source) for _ in x], degree**n)


def chebyshev(n: int) -> Member:
    """Monic and expanded."""
    terms = (f"{Fraction(n * math.comb(n - k, k), (n - k) * (-4)**k)}*x1^{n - 2 * k}" for k in range(n // 2 + 1))
    return Member([["x1"]], [total(terms)], n)


def eigen(n: int) -> Member:
    """A x = lambda x, with x on a hyperplane."""
    x = names("x", n)
    source = random.Random(1)
    equations = [random_sum(zip(x), source) + f" - 1000*lambda*{a}" for a in x]
    return Member([x, ["lambda"]], [*equations, random_sum(zip(x), source) + " - 1000"], n)


def nash(n: int) -> Member:
    """The totally mixed equilibria of n players with two strategies each: as many as there are derangements."""
    x = names("x", n)
    source = random.Random(1)
    equations = [random_sum((m for d in range(n) for m in itertools.combinations([b for b in x if b != a], d)), source)
                 for a in x]
    return Member([[a] for a in x], equations, sum((-1)**k * math.perm(n, n - k) for k in range(n + 1)))


FAMILIES: dict[str, Callable[[int], Member]] = {
    family.__name__: family for family in (katsura, noon, cyclic, eco, reimer, chebyshev, eigen, nash)}


def member(name: str) -> Member:
    """The system with a name such as katsura10, or dense5x4 for 5 equations of degree 4."""
    if match := re.fullmatch(r"dense([1-9]\d*)x([1-9]\d*)", name):
        return dense(int(match[1]), int(match[2]))
    match = re.fullmatch(r"([a-z]+)(\d+)", name)
    if not match or match[1] not in FAMILIES or int(match[2]) < 3:
        raise Trouble(f"no case '{name}': give denseNxD, or one of {', '.join(FAMILIES)} and a size from 3 up")
    return FAMILIES[match[1]](int(match[2]))
