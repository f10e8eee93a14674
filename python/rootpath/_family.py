"""A system with parameters, solved once and then for any values."""
import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rootpath import _core
from rootpath._equations import BAD_SIZE, EXACT_INTEGERS, Names, number_parts, request_for
from rootpath._errors import InputError
from rootpath._progress import Progress, reporter
from rootpath._results import ROOTS_SHOWN, Result, Roots
from rootpath._unpacking import points_in, result_fields, root_fields, variables_of, warn_of


@dataclass(frozen=True, repr=False, eq=False)
class Sweep(Roots):
    """The roots of all the rows, one row after another. `sweep[k]` is the Result of row k."""

    rows: NDArray[np.int64]  # For each root, its row.
    # These have an entry for each row.
    resolved: NDArray[np.bool_]
    grades: list[str]
    doubts: dict[int, str]  # Why a row is not resolved.
    nonisolated: dict[int, NDArray[np.complex128]]

    def select(self, which: Any) -> "Sweep":
        order = np.sort(np.arange(len(self.rows))[which])
        return replace(self, rows=self.rows[order], **self._columns(order))

    @property
    def counts(self) -> NDArray[np.int64]:
        """How many roots each row has."""
        return np.bincount(self.rows, minlength=len(self))

    def __len__(self) -> int:
        return len(self.resolved)

    def __iter__(self) -> Iterator[Result]:
        return (self[row] for row in range(len(self)))

    def __getitem__(self, row: int) -> Result:
        row = range(len(self))[row]
        return Result(self.variables, **self._columns(slice(*np.searchsorted(self.rows, [row, row + 1]))),
                      resolved=bool(self.resolved[row]), grade=self.grades[row], doubts=self.doubts.get(row, ""),
                      nonisolated=self.nonisolated.get(row, np.empty((0, len(self.variables)), complex)), summary="")

    def _headline(self) -> str:
        return f"{len(self)} rows, {len(self.doubts)} in doubt; {super()._headline()}"

    def _cells(self) -> list[list[str]]:
        shown = min(len(self), ROOTS_SHOWN)
        counts = [np.bincount(rows, minlength=shown) for rows in (self.rows, self.rows[self.is_real], self.rows[self.is_positive])]
        return [["row", "roots", "real", "positive", ""],
                *([str(k), *(str(count[k]) for count in counts), "" if self.resolved[k] else "in doubt"] for k in range(shown))]

    def _footer(self) -> list[str]:
        return [f"and {len(self) - ROOTS_SHOWN} more rows"] * (len(self) > ROOTS_SHOWN)


class Family:
    """Equations with parameters. Making one solves it at random values, from which any others are reached quickly.

    parameters: their names or symbols; a deck declares its own. The rest is as for `solve`.
    """

    def __init__(self, equations: Any, variables: Names = None, *, parameters: Names = None,
                 progress: Progress = None, **options: Any) -> None:
        request = request_for(equations, variables, parameters, options)
        self._progress = progress
        self._lock = threading.Lock()
        with reporter(progress) as show:
            self._solved = _core.Family(request, show)
        facts = self._solved.facts()
        self.variables = variables_of(request, facts)
        self.parameters: tuple[str, ...] = tuple(request.parameters if request.declared else facts["parameters"])
        self.generic_roots: int = facts["generic_roots"]
        warn_of(dict(facts, doubts="  at random parameters some paths are unresolved, so the family may lack roots"))

    def __repr__(self) -> str:
        return f"Family in {', '.join(self.variables)} over {', '.join(self.parameters)}: {self.generic_roots} generic roots"

    def _in_order(self, values: Mapping[Any, Any]) -> list[Any]:
        named = {str(name): value for name, value in values.items()}
        if sorted(named) != sorted(self.parameters):
            raise InputError(BAD_SIZE, f"the parameters are {', '.join(self.parameters)}, not {', '.join(named)}")
        return [named[name] for name in self.parameters]

    def solve(self, values: Any) -> Result:
        """One member, from a value for each parameter: in their order, or by name in a dict."""
        given = self._in_order(values) if isinstance(values, Mapping) else np.atleast_1d(np.asarray(values, object))
        with self._lock, reporter(self._progress) as show:
            found = self._solved.solve([number_parts(value) for value in given], show)
        warn_of(found)
        return Result(**result_fields(self.variables, found))

    def sweep(self, rows: Any) -> Sweep:
        """Many members, from an array with a column for each parameter, or a dict of columns and constants."""
        if isinstance(rows, Mapping):
            columns = np.broadcast_arrays(*map(as_array, self._in_order(rows)))
            if any(column.dtype == object for column in columns):
                columns = [column.astype(object) for column in columns]
            rows = np.column_stack([column.ravel() for column in columns])
        table = as_array(rows)
        if table.ndim == 1 and (len(self.parameters) == 1 or not table.size):
            table = table.reshape(-1, len(self.parameters))
        if table.ndim != 2 or table.shape[1] != len(self.parameters):
            raise InputError(BAD_SIZE, f"the rows have the shape {table.shape}, and each needs {', '.join(self.parameters)}")
        with self._lock, reporter(self._progress, "rows") as show:
            found = (self._solved.sweep_numbers([[number_parts(value) for value in row] for row in table], show)
                     if table.dtype == object else self._solved.sweep_doubles(np.ascontiguousarray(table, complex), show))
        doubts = found["doubts"]
        resolved = np.ones(len(table), np.bool_)
        resolved[list(doubts)] = False
        first = min(doubts, default=0)
        warn_of({"warnings": [], "resolved": not doubts,
                 "doubts": f"  in {len(doubts)} of {len(table)} rows; the first is row {first}:\n{doubts.get(first)}"})
        return Sweep(**root_fields(self.variables, found["columns"]),
                     rows=np.repeat(np.arange(len(table)), np.frombuffer(found["counts"], np.int64)),
                     resolved=resolved, grades=found["grades"], doubts=doubts,
                     nonisolated={row: points_in(data, self.variables) for row, data in found["nonisolated"].items()})


def as_array(values: Any) -> NDArray[Any]:
    """Of objects, unless doubles hold every value exactly."""
    array = np.asarray(values)
    if array.dtype.kind in "fciu":
        # In a list, NumPy rounds long integers that stand beside floats.
        may_be_rounded = array.dtype.kind in "iu" or not isinstance(values, np.ndarray)
        if not (may_be_rounded and (abs(array) >= EXACT_INTEGERS).any()):
            return array
    return np.asarray(values, object)
