"""Turns what the compiled module returns into the fields of a result."""
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rootpath._equations import Request
from rootpath._errors import DoubtWarning, InputWarning

VERDICTS = ("is_real", "is_positive", "is_singular", "is_certified", "may_lie_on_curve")
# A warning points past this module and the public function, at the caller.
CALLER = 3


def variables_of(request: Request, found: dict[str, Any]) -> tuple[str, ...]:
    return tuple(request.variables if request.declared else found["variables"])


def points_in(data: bytearray, variables: tuple[str, ...]) -> NDArray[np.complex128]:
    return np.frombuffer(data, np.complex128).reshape(-1, len(variables))


def root_fields(variables: tuple[str, ...], columns: tuple[Any, ...]) -> dict[str, Any]:
    coordinates, errors, multiplicities, verdicts, long_roots = columns
    roots = points_in(coordinates, variables)
    decimals = np.empty(len(roots), object)
    for k, parts in long_roots.items():
        decimals[k] = parts
    return dict(zip(VERDICTS, np.frombuffer(verdicts, np.bool_).reshape(-1, len(VERDICTS)).T),
                variables=variables, roots=roots, errors=np.frombuffer(errors, np.float64),
                multiplicities=np.frombuffer(multiplicities, np.int64), _decimals=decimals)


def result_fields(variables: tuple[str, ...], found: dict[str, Any]) -> dict[str, Any]:
    return dict(root_fields(variables, found["columns"]), resolved=found["resolved"], grade=found["grade"],
                doubts=found["doubts"], nonisolated=points_in(found["nonisolated"], variables), summary=found["summary"])


def warn_of(found: dict[str, Any]) -> None:
    for warning in found["warnings"]:
        warnings.warn(warning, InputWarning, CALLER)
    if not found["resolved"]:
        warnings.warn("the result is in doubt:\n" + found["doubts"].rstrip(), DoubtWarning, CALLER)
