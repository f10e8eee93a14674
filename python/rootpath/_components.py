"""Curves, surfaces and points: the irreducible components of a system's solutions."""
import threading
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rootpath import _core
from rootpath._equations import Names, number_parts, request_for
from rootpath._progress import Progress, reporter
from rootpath._unpacking import points_in, variables_of, warn_of


@dataclass(frozen=True, eq=False)
class Component:
    number: int
    dimension: int
    degree: int
    multiplicity: int
    is_certified: bool  # All its witness points are.
    witness_points: NDArray[np.complex128] = field(repr=False)


class Components:
    """A sequence of components, by falling dimension and then rising degree."""

    def __init__(self, solved: _core.Components, facts: dict[str, Any], variables: tuple[str, ...],
                 progress: Progress) -> None:
        self._solved, self._progress, self._lock = solved, progress, threading.Lock()
        self.variables = variables
        self.resolved: bool = facts["resolved"]
        self.doubts: str = facts["doubts"]
        self.summary: str = facts["summary"]
        self._all = [Component(k, dimension, degree, multiplicity, certified, points_in(points, variables))
                     for k, (dimension, degree, multiplicity, certified, points) in enumerate(facts["components"])]

    def __len__(self) -> int:
        return len(self._all)

    def __iter__(self) -> Iterator[Component]:
        return iter(self._all)

    def __getitem__(self, number: int) -> Component:
        return self._all[number]

    def __repr__(self) -> str:
        return "\n".join([self.summary.partition("\n")[0], *(f"  {item}" for item in self), *self.doubts.splitlines()])

    def sample(self, number: int, count: int = 1) -> NDArray[np.complex128]:
        """General complex points of one component."""
        with self._lock, reporter(self._progress) as show:
            points = points_in(self._solved.sample(self[number].number, max(count, 0), show), self.variables)
        warn_of({"warnings": [], "resolved": len(points) >= count, "doubts": f"  only {len(points)} points were found"})
        return points

    def locate(self, points: Iterable[Iterable[Any]], tolerance: float = 1e-10) -> list[list[int]]:
        """For each point, the numbers of the components that it lies on, up to this relative error."""
        with self._lock, reporter(self._progress) as show:
            found = self._solved.locate([[number_parts(z) for z in point] for point in points], tolerance, show)
        unsure = [k for k, (_, resolved) in enumerate(found) if not resolved]
        warn_of({"warnings": [], "resolved": not unsure, "doubts": f"  the points {unsure} may lie on more components"})
        return [numbers for numbers, _ in found]


def components(equations: Any, variables: Names = None, *, progress: Progress = None, **options: Any) -> Components:
    """Splits the solutions of any number of equations into irreducible components. The rest is as for `solve`."""
    request = request_for(equations, variables, None, options)
    with reporter(progress) as show:
        solved = _core.Components(request, show)
    facts = solved.facts()
    warn_of(facts)
    return Components(solved, facts, variables_of(request, facts), progress)
