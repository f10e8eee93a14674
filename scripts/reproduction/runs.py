"""Runs the solver on a deck, and reads its result."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from measuring.process import Finished, Trouble, run
from reproduction.decks import Deck
from reproduction.traces import Step, read_trace

Point = Sequence[complex]

# The exit statuses after which there is a result.
RESOLVED = 0
UNRESOLVED = 10


def norm(point: Point) -> float:
    return max(abs(z) for z in point)


def distance(a: Point, b: Point) -> float:
    return max(abs(x - y) for x, y in zip(a, b, strict=True))


@dataclass(frozen=True)
class Root:
    point: Point
    error_bound: float
    paths: list[int]


@dataclass(frozen=True)
class Result:
    seconds: float
    resolved: bool
    complete: bool  # It is proved that there is no other root.
    roots: list[Root]
    steps: int
    most_bits: int  # Of tracking, endgames and certificates.
    trace: dict[int, list[Step]]  # By path; empty unless it was asked for.

    def nearest(self, point: Point) -> Root | None:
        return min(self.roots, key=lambda root: distance(root.point, point)) if self.roots else None

    def error_at(self, point: Point) -> float:
        root = self.nearest(point)
        return distance(root.point, point) if root else math.inf


@dataclass(frozen=True)
class Runner:
    program: Path
    folder: Path
    timeout: float

    def call(self, *arguments: str | Path) -> Finished:
        finished = run([self.program, *arguments], self.folder, self.timeout)
        if finished.timed_out:
            raise Trouble(f"a run took more than {self.timeout:g} s; raise --timeout")
        if finished.status not in (RESOLVED, UNRESOLVED):
            raise Trouble(f"solve {' '.join(map(str, arguments))}: {finished.complaint()}")
        return finished

    def solve(self, deck: Deck, traced: bool = False) -> Result:
        (self.folder / "input").write_text(deck.text())
        finished = self.call("input", *([deck.start] if deck.start else []), "--json", *deck.options,
                             *(["--trace", "trace.csv"] if traced else []))
        facts = json.loads(finished.output)
        roots = [Root([complex(float(re), float(im)) for re, im in root["point"]], float(root["error_bound"]),
                      root["paths"]) for root in facts["roots"]]
        return Result(finished.seconds, facts["resolved"], facts["complete"], roots,
                      sum(path["steps"] for path in facts["paths"]), max(path["bits"] for path in facts["paths"]),
                      read_trace(self.folder / "trace.csv") if traced else {})

    def plot(self, picture: str, *options: str) -> str:
        """One of the pictures that `solve plot` draws from the latest trace."""
        self.call("plot", "trace.csv", *options)
        return (self.folder / f"{picture}.svg").read_text()
