"""Solving one system, and certifying points."""
from collections.abc import Iterable
from typing import Any

from rootpath import _core
from rootpath._equations import Names, number_parts, request_for
from rootpath._progress import Progress, reporter
from rootpath._results import Certificate, Result
from rootpath._unpacking import result_fields, variables_of, warn_of


def solve(equations: Any, variables: Names = None, *, progress: Progress = None, **options: Any) -> Result:
    """Finds every isolated complex root, or warns of what is in doubt.

    equations: one or a list of strings, of SymPy expressions or equations, or of Terms.
    variables: their order. By default that of first appearance in strings, and of the names in SymPy.
    progress: whether to show it, or a function that takes each line. By default a terminal or a notebook shows it.
    options: those of the command, such as digits=40, seed=7, threads=1, require="proved" or no_certify=True.
    """
    request = request_for(equations, variables, None, options)
    with reporter(progress) as show:
        found = _core.solve(request, show)
    result = Result(**result_fields(variables_of(request, found), found))
    warn_of(found)
    return result


def certify(equations: Any, points: Iterable[Iterable[Any]], variables: Names = None, *, progress: Progress = None,
            **options: Any) -> Certificate:
    """Proves that points from any source stand for distinct simple roots. The rest is as for `solve`."""
    request = request_for(equations, variables, None, options)
    given = [[number_parts(z) for z in point] for point in points]
    with reporter(progress) as show:
        found = _core.certify(request, given, show)
    verdicts = found["points"]
    result = Certificate(**result_fields(variables_of(request, found), found),
                         root_of=[root for root, _, _ in verdicts],
                         distances=[None if root is None else distance for root, distance, _ in verdicts],
                         refusals={k: why for k, (root, _, why) in enumerate(verdicts) if root is None})
    warn_of(found)
    return result
