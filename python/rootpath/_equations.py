"""Turns the forms in which a caller gives equations into the two that the library takes: text, or terms."""
import numbers
import re
import sys
from collections.abc import Iterable, Sequence, Sized
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rootpath._errors import InputError

# The command's statuses.
BAD_SIZE, SYNTAX = 4, 8
# Every integer up to this is a double.
EXACT_INTEGERS = 2**53
# A symbol with one of these names, in any letter case, is renamed for the deck.
RESERVED = re.compile(r"(?i:pi|(a|arc)?(sin|cos|tan|cot|sec|csc)h?|exp|pow|log|ln|sqrt|cbrt|diff|abs|end|input|config|constant"
                      r"|function|parameter|random(_real)?|(path)?variable|\w*variable_group|\w*subfunction"
                      r"|(equation|symbol)_\d+)|I")
FUNCTIONS = {"sin", "cos", "tan", "exp", "log"}

Term = tuple[complex, list[int]]
Number = complex | tuple[str, str]
Names = str | Iterable[Any] | None


class Terms(NamedTuple):
    """A polynomial: a coefficient for each term, and for each a row with the exponent of every variable."""

    coefficients: ArrayLike
    exponents: ArrayLike


@dataclass(frozen=True)
class Request:
    """What the compiled module takes."""

    source: str | list[list[Term]]
    variables: list[str]  # Empty where the text decides.
    parameters: list[str]
    declared: bool = False  # The text is a deck that we wrote, with its own spelling of these names.
    options: dict[str, str] = field(default_factory=dict)


def number_parts(value: Any) -> Number:
    """A double, or else the text of both parts, with nothing rounded."""
    if isinstance(value, (float, complex, np.inexact)):
        return complex(value)
    if isinstance(value, numbers.Rational):
        return f"{value.numerator}/{value.denominator}", "0"
    if isinstance(value, str):
        return value.strip(), "0"
    if hasattr(value, "_mpc_"):
        return mpmath_text(value.real), mpmath_text(value.imag)
    if hasattr(value, "_mpf_"):
        return mpmath_text(value), "0"
    if isinstance(value, numbers.Number):
        return str(value), "0"
    raise TypeError(f"{value!r} is not a number")


def mpmath_text(value: Any) -> str:
    """With all its own digits, whatever mpmath's working precision is."""
    bits = value._mpf_[3]
    return str(sys.modules["mpmath"].libmp.to_str(value._mpf_, bits * 31 // 100 + 3))


def coefficient_text(value: Any) -> str:
    parts = number_parts(value)
    if isinstance(parts, tuple):
        return f"({parts[0]} + ({parts[1]})*I)"
    if not np.isfinite(parts):
        raise InputError(SYNTAX, f"the coefficient {value} is not finite")
    return f"({Fraction(parts.real)} + ({Fraction(parts.imag)})*I)"


def listed(names: Names) -> list[Any]:
    if isinstance(names, str):
        return re.findall(r"(?:[^\s,\[]|\[[^\]]*\])+", names)
    return [] if names is None else list(names) if isinstance(names, Iterable) else [names]


def deck(variables: Sequence[str], parameters: Sequence[str], equations: Sequence[str]) -> str:
    """Equation k is on line k, so that an error's line tells which it is."""
    head = f"variable_group {', '.join(variables)}; " + (f"parameter {', '.join(parameters)}; " if parameters else "")
    return head + "".join(f"function equation_{k}; equation_{k} = {text};\n" for k, text in enumerate(equations, 1))


def from_terms(polynomials: Sequence[Any], variables: list[str], parameters: list[str]) -> Request:
    equations = []
    for k, (coefficients, exponents) in enumerate(polynomials, 1):
        values, powers = np.asarray(coefficients, dtype=object), np.asarray(exponents)
        if values.ndim != 1 or powers.ndim != 2 or len(values) != len(powers):
            raise InputError(BAD_SIZE, f"equation {k} needs a list of coefficients, and a row of exponents for each")
        if powers.dtype.kind not in "iu" or (powers < 0).any() or (powers >= 2**32).any():
            raise InputError(SYNTAX, f"the exponents of equation {k} must be whole numbers from 0 up")
        variables = variables or [f"x{j + 1}" for j in range(powers.shape[1] - len(parameters))]
        if powers.shape[1] != len(variables) + len(parameters):
            raise InputError(BAD_SIZE, f"equation {k} has {powers.shape[1]} exponents in a row, "
                                       f"not {len(variables) + len(parameters)}")
        equations.append(list(zip(values.tolist(), powers.tolist())))

    def is_double(value: Any) -> bool:
        return isinstance(value, (float, complex)) or (isinstance(value, int) and abs(value) <= EXACT_INTEGERS)

    if not parameters and all(is_double(value) for terms in equations for value, _ in terms):
        return Request(equations, variables, [])
    names = spellings(variables + parameters)
    texts = [" + ".join("*".join([coefficient_text(value), *(f"{name}^{power}" for name, power in zip(names, row) if power)])
                        for value, row in terms) or "0" for terms in equations]
    return Request(deck(names[:len(variables)], names[len(variables):], texts), variables, parameters, True)


def spellings(names: Sequence[str]) -> list[str]:
    return [name if re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII) and not RESERVED.fullmatch(name)
            and names.count(name) == 1 else f"symbol_{k}" for k, name in enumerate(names)]


def sympy_text(value: Any, names: dict[Any, str]) -> str:
    sympy = sys.modules["sympy"]
    if value in names:
        return names[value]
    if value.is_Rational:
        return f"({value.p}/{value.q})"
    if value.is_Float:
        # As it was typed: 0.1 is a tenth.
        return f"({float(value) if value == sympy.Float(float(value)) else value!s})"
    constants = {sympy.I: "I", sympy.pi: "Pi", sympy.E: "exp(1)"}
    if value in constants:
        return constants[value]
    if value.is_Add or value.is_Mul or value.is_Pow:
        sign = " + " if value.is_Add else "*" if value.is_Mul else "^"
        return f"({sign.join(sympy_text(part, names) for part in value.args)})"
    if type(value).__name__ in FUNCTIONS and len(value.args) == 1:
        return f"{type(value).__name__}({sympy_text(value.args[0], names)})"
    if value.is_Symbol:
        raise InputError(SYNTAX, f"the symbol {value} is neither a variable nor a parameter; list it, or substitute a value")
    raise InputError(SYNTAX, f"{value} cannot be part of a polynomial equation")


def symbols_in(value: Any) -> set[Any]:
    return {value} if value.is_Symbol or value.is_Indexed else {s for part in value.args for s in symbols_in(part)}


def from_sympy(equations: Sequence[Any], variables: list[Any], parameters: list[Any]) -> Request:
    sympy = sys.modules["sympy"]
    sides = [item.lhs - item.rhs if isinstance(item, sympy.Equality)
             else item.as_expr() if isinstance(item, sympy.Poly) else sympy.sympify(item, strict=True) for item in equations]
    # In the order x1, x2, x10.
    found = sorted({symbol for side in sides for symbol in symbols_in(side)},
                   key=lambda symbol: re.sub(r"\d+", lambda digits: digits[0].zfill(20), str(symbol)))
    by_name = {str(symbol): symbol for symbol in found}
    parameters = [by_name.get(item, item) if isinstance(item, str) else item for item in parameters]
    variables = [by_name.get(item, item) if isinstance(item, str) else item for item in variables]
    variables = variables or [symbol for symbol in found if symbol not in parameters]
    if not variables:
        raise InputError(BAD_SIZE, "the system has no variables")
    names = spellings([str(symbol) for symbol in variables + parameters])
    spelt = dict(zip(variables + parameters, names))
    texts = [sympy_text(side, spelt) for side in sides]
    return Request(deck(names[:len(variables)], names[len(variables):], texts),
                  list(map(str, variables)), list(map(str, parameters)), True)


def system_of(equations: Any, variables: Names, parameters: Names) -> Request:
    # A SymPy matrix is no Iterable, but has a length.
    is_list = isinstance(equations, (Iterable, Sized)) and not isinstance(equations, (str, Terms))
    items = list(equations) if is_list else [equations]
    unknowns, given = listed(variables), listed(parameters)
    if all(isinstance(item, str) for item in items):
        return Request(";\n".join(items), list(map(str, unknowns)), list(map(str, given)))
    if all(isinstance(item, (tuple, list)) and len(item) == 2 for item in items):
        return from_terms(items, list(map(str, unknowns)), list(map(str, given)))
    # Whoever has SymPy's objects has imported it.
    sympy = sys.modules.get("sympy")
    if sympy and all(isinstance(item, (sympy.Basic, numbers.Number)) for item in items):
        return from_sympy(items, unknowns, given)
    raise TypeError("equations must be all strings, all SymPy expressions or equations, or all Terms")


def request_for(equations: Any, variables: Names, parameters: Names, options: dict[str, Any]) -> Request:
    """An option is one of the command's, with '_' for '-', and True for a switch."""
    return replace(system_of(equations, variables, parameters),
                   options={name.replace("_", "-"): "" if value is True else str(value)
                            for name, value in options.items() if value is not None and value is not False})
