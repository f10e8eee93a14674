"""What comes out: roots as arrays, with their verdicts."""
import html
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

# A result shows no more roots than this.
ROOTS_SHOWN = 12

Self = TypeVar("Self", bound="Roots")


@dataclass(frozen=True, repr=False, eq=False)
class Roots:
    """Distinct isolated roots. Each array has an entry, or a row, for each root."""

    variables: tuple[str, ...]
    roots: NDArray[Any]  # Complex, but real after `real` or `positive`.
    # Bounds the error of each coordinate before it was rounded to a double. Proved where the root is certified.
    errors: NDArray[np.float64]
    multiplicities: NDArray[np.int64]
    is_real: NDArray[np.bool_]
    is_positive: NDArray[np.bool_]
    is_singular: NDArray[np.bool_]
    is_certified: NDArray[np.bool_]  # Proved to exist, to be simple, and to differ from the others.
    may_lie_on_curve: NDArray[np.bool_]
    _decimals: NDArray[np.object_]  # None where `roots` has all the digits.

    def _columns(self, which: Any) -> dict[str, Any]:
        return {field.name: getattr(self, field.name)[which] for field in fields(Roots)[1:]}

    def select(self: Self, which: Any) -> Self:
        """Only the roots of a mask, a slice or a list of positions."""
        return replace(self, **self._columns(which))

    def real(self: Self) -> Self:
        chosen = self.select(self.is_real)
        return replace(chosen, roots=np.ascontiguousarray(chosen.roots.real))

    def positive(self: Self) -> Self:
        """The real roots whose every coordinate is above zero."""
        return self.select(self.is_positive).real()

    def column(self, variable: object) -> NDArray[Any]:
        """One variable's value in each root, by its name or its symbol."""
        if str(variable) not in self.variables:
            raise KeyError(f"{variable} is not among the variables {', '.join(self.variables)}")
        return self.roots[:, self.variables.index(str(variable))]

    def dicts(self) -> list[dict[str, Any]]:
        return [dict(zip(self.variables, root)) for root in self.roots.tolist()]

    def mpmath(self) -> list[list[Any]]:
        """The roots as mpmath numbers with every computed digit, at any size. Ask for them with `digits=`."""
        import mpmath

        def number(real: Any, imaginary: Any) -> Any:
            with mpmath.workdps(max(len(str(real)), 17)):
                return mpmath.mpc(real, imaginary) if np.iscomplexobj(self.roots) else mpmath.mpf(real)

        return [[number(*parts) for parts in decimals or [(z.real, z.imag) for z in root]]
                for root, decimals in zip(self.roots.tolist(), self._decimals)]

    def _headline(self) -> str:
        count = len(self.roots)
        return f"{count} root{'' if count == 1 else 's'}: {self.is_real.sum()} real, {self.is_certified.sum()} certified"

    def _cells(self) -> list[list[str]]:
        """The table of the first roots, real ones first."""
        rows = [[*self.variables, ""]]
        for k in np.argsort(~self.is_real, kind="stable")[:ROOTS_SHOWN]:
            note = f"multiplicity {self.multiplicities[k]}" if self.multiplicities[k] > 1 else ""
            rows.append([*(number_cell(z, self.errors[k], self.is_real[k]) for z in self.roots[k]), note])
        return rows if len(rows) > 1 else []

    def _footer(self) -> list[str]:
        return [f"and {len(self.roots) - ROOTS_SHOWN} more"] * (len(self.roots) > ROOTS_SHOWN)

    def __repr__(self) -> str:
        rows = self._cells()
        widths = [max(map(len, column)) for column in zip(*rows)]
        table = ["".join(cell.rjust(width + 2) for cell, width in zip(row, widths)).rstrip() for row in rows]
        return "\n".join([self._headline(), *table, *self._footer()])

    def _repr_html_(self) -> str:
        rows = ["".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
                for k, row in enumerate(self._cells()) for tag in ["td" if k else "th"]]
        return (f"<p>{html.escape(self._headline())}</p><table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"
                + "".join(f"<p>{html.escape(line)}</p>" for line in self._footer()))


def number_cell(z: complex, error: float, is_real: bool) -> str:
    """Up to ten digits, and none that the error bound leaves in doubt."""
    def part(value: float) -> str:
        sure = np.log10(abs(value)) - np.log10(error) if value and error else 10
        return f"{value:.{int(np.clip(sure, 1, 10))}g}"

    if not np.isfinite(z):
        return "beyond doubles"
    real, imaginary = (value if abs(value) > error else 0.0 for value in (z.real, 0 if is_real else z.imag))
    if not real and not imaginary and z and error:
        return f"0 ± {2 * error:.0e}"
    return f"{part(real)}{'+' if imaginary > 0 else ''}{part(imaginary)}j" if imaginary else part(real)


@dataclass(frozen=True, repr=False, eq=False)
class Result(Roots):
    """The roots of one system. It is also a sequence of them, and `result["x"]` is a column."""

    resolved: bool  # If it is false, roots may be missing.
    # What "no root is missing" rests on: "proved", "counted" (modulo primes), "followed" (paths alone),
    # "estimated" (monodromy found no more) or "none".
    grade: str
    doubts: str
    nonisolated: NDArray[np.complex128]  # Points that were found on curves or surfaces of solutions.
    summary: str  # As the command prints it.

    def __len__(self) -> int:
        return len(self.roots)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter(self.roots)

    def __getitem__(self, key: Any) -> NDArray[Any]:
        return self.roots[key] if isinstance(key, (int, np.integer, slice, tuple, list, np.ndarray)) else self.column(key)

    def _headline(self) -> str:
        return f"{super()._headline()}; " + (f"grade: {self.grade}" if self.resolved else "IN DOUBT")

    def _footer(self) -> list[str]:
        curves = ["There are also curves or surfaces of solutions: see rootpath.components."] * bool(len(self.nonisolated))
        return super()._footer() + curves + self.doubts.splitlines()


@dataclass(frozen=True, repr=False, eq=False)
class Certificate(Result):
    """The certified roots that some points stand for. It is resolved if no point was refused."""

    root_of: list[int | None]  # For each point, the place of its root before any selection.
    distances: list[float | None]  # Bounds how far each point is from its root, in any coordinate.
    refusals: dict[int, str]  # Why a point has no root.

    def _headline(self) -> str:
        return f"{len(self.root_of) - len(self.refusals)} of {len(self.root_of)} points certified"

    def _footer(self) -> list[str]:
        return super()._footer() + [f"  point {k}: {why}" for k, why in list(self.refusals.items())[:ROOTS_SHOWN]]
