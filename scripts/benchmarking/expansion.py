"""Reads a deck as expanded polynomials with exact coefficients, without the solver's help.

The peers need that form, and answers are checked against it. Only affine groups, constants, subfunctions and
arithmetic are understood.
"""

import re
from dataclasses import dataclass
from fractions import Fraction

# Exponents to coefficient. The last exponent, 0 or 1, is that of the imaginary unit.
Polynomial = dict[tuple[int, ...], Fraction]

MOST_TERM_PRODUCTS = 10**6
TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\w+|\S")


class Unsupported(Exception):
    """The deck uses something that is not read here."""


@dataclass(frozen=True)
class System:
    variable_count: int
    equations: list[Polynomial]


def add_to(total: Polynomial, exponents: tuple[int, ...], coefficient: Fraction) -> None:
    total[exponents] = total.get(exponents, 0) + coefficient
    if total[exponents] == 0:
        del total[exponents]


def multiply(left: Polynomial, right: Polynomial) -> Polynomial:
    if len(left) * len(right) > MOST_TERM_PRODUCTS:
        raise Unsupported("the expansion is too large")
    product: Polynomial = {}
    for first, a in left.items():
        for second, b in right.items():
            *exponents, imaginary = (i + j for i, j in zip(first, second))
            add_to(product, (*exponents, imaginary % 2), -a * b if imaginary == 2 else a * b)
    return product


def rational_value(polynomial: Polynomial) -> Fraction:
    if any(any(exponents) for exponents in polynomial):
        raise Unsupported("a divisor or an exponent is not a real number")
    return sum(polynomial.values(), Fraction(0))


class Reader:
    """Expands expressions by recursive descent, and remembers the names that they define."""

    def __init__(self, variables: list[str]) -> None:
        symbols = [*variables, "I"]
        self.origin = (0,) * len(symbols)
        self.known = {name: {tuple(int(name == other) for other in symbols): Fraction(1)} for name in symbols}
        self.tokens: list[str] = []

    def define(self, name: str, text: str) -> None:
        self.tokens = ["", *reversed(TOKEN.findall(text))]
        self.known[name] = self.sum()
        self.expect("")

    def take(self, *choices: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in choices else None

    def expect(self, token: str) -> None:
        if self.take(token) is None:
            raise Unsupported(f"unexpected '{self.tokens[-1]}'")

    def number(self, value: Fraction) -> Polynomial:
        return {self.origin: value} if value else {}

    def sum(self) -> Polynomial:
        total = dict(self.product())
        while sign := self.take("+", "-"):
            for exponents, coefficient in self.product().items():
                add_to(total, exponents, coefficient if sign == "+" else -coefficient)
        return total

    def product(self) -> Polynomial:
        result = self.power()
        while operator := self.take("*", "/"):
            factor = self.power()
            if operator == "/" and not factor:
                raise Unsupported("division by zero")
            result = multiply(result, factor if operator == "*" else self.number(1 / rational_value(factor)))
        return result

    def power(self) -> Polynomial:
        if sign := self.take("+", "-"):
            return multiply(self.number(Fraction(sign + "1")), self.power())
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = rational_value(self.atom())
        if exponent < 0 or exponent.denominator != 1:
            raise Unsupported("an exponent is not a natural number")
        result = self.number(Fraction(1))
        for bit in f"{exponent.numerator:b}":
            result = multiply(result, result)
            if bit == "1":
                result = multiply(result, base)
        return result

    def atom(self) -> Polynomial:
        token = self.tokens.pop()
        if token == "(":
            inner = self.sum()
            self.expect(")")
            return inner
        if token in self.known:
            return self.known[token]
        if not re.match(r"\.?\d", token):
            raise Unsupported(f"unexpected '{token}'")
        return self.number(Fraction(token))


def expand(deck: bytes) -> System:
    text = re.sub(r"%.*", "", deck.decode(errors="replace"))
    text = re.sub(r"\bCONFIG\b.*?\bEND\s*;|\bINPUT\b|\bEND\b", "", text, flags=re.DOTALL)
    declared: dict[str, list[str]] = {"variable_group": [], "function": [], "constant": []}
    definitions = []
    for statement in filter(str.strip, text.split(";")):
        name, equals, expression = statement.partition("=")
        if equals:
            definitions.append((name.strip(), expression))
            continue
        keyword, *names = statement.replace(",", " ").split() or [","]
        if keyword not in declared:
            raise Unsupported(f"unexpected '{keyword}'")
        declared[keyword] += names
    reader = Reader(declared["variable_group"])
    for name, expression in definitions:
        reader.define(name, expression)
    if not declared["function"] or not reader.known.keys() >= set(declared["function"]):
        raise Unsupported("functions must be declared and defined")
    return System(len(declared["variable_group"]), [reader.known[name] for name in declared["function"]])
