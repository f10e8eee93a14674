"""Turns what the compiled module returns into the fields of a result."""
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rootpath._equations import BAD_SIZE, Request
from rootpath._errors import DoubtWarning, InputError, InputWarning

VERDICTS = ("is_real", "is_positive", "is_singular", "is_certified", "may_lie_on_curve")
# A warning points past this module and the public function, at the caller.
CALLER = 3


class Layout:
    """The caller's variables, and where each is among the library's."""

    def __init__(self, request: Request, found: list[str]) -> None:
        self.variables = tuple(request.variables or found)
        self.order = list(range(len(found)))
        if not request.declared and list(self.variables) != found:
            if sorted(self.variables) != sorted(found):
                raise InputError(BAD_SIZE, f"the unknowns are {', '.join(found)}, not {', '.join(self.variables)}")
            self.order = [found.index(name) for name in self.variables]

    def points(self, data: bytearray) -> NDArray[np.complex128]:
        return np.frombuffer(data, np.complex128).reshape(-1, len(self.order)).take(self.order, axis=1)

    def roots(self, columns: tuple[Any, ...]) -> dict[str, Any]:
        coordinates, errors, multiplicities, verdicts, long_roots = columns
        roots = self.points(coordinates)
        decimals = np.empty(len(roots), object)
        for k, parts in long_roots.items():
            decimals[k] = [parts[j] for j in self.order]
        return dict(zip(VERDICTS, np.frombuffer(verdicts, np.bool_).reshape(-1, len(VERDICTS)).T),
                    variables=self.variables, roots=roots, errors=np.frombuffer(errors, np.float64),
                    multiplicities=np.frombuffer(multiplicities, np.int64), _decimals=decimals)

    def result(self, found: dict[str, Any]) -> dict[str, Any]:
        return dict(self.roots(found["columns"]), resolved=found["resolved"], grade=found["grade"],
                    doubts=found["doubts"], nonisolated=self.points(found["nonisolated"]), summary=found["summary"])


def warn_of(found: dict[str, Any]) -> None:
    for warning in found["warnings"]:
        warnings.warn(warning, InputWarning, CALLER)
    if not found["resolved"]:
        warnings.warn("the result is in doubt:\n" + found["doubts"].rstrip(), DoubtWarning, CALLER)
