"""Experiment 3: expanded Chebyshev polynomials of high degree."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from measuring.markdown import scientific, table
from reproduction.chart import line_chart
from reproduction.decks import PLAIN_RULE_C, Deck, paper_deck
from reproduction.page import Page, span
from reproduction.runs import Result, Runner
from reproduction.traces import bits_asked, bits_used

DEGREES = (10, 15, 20, 25, 50, 100, 150, 200, 250, 300)
# The paper's ten correct digits.
TOLERANCE = 1e-10


@dataclass(frozen=True)
class Summary:
    roots: int
    error: float
    steps: int
    bits_of_paths: str
    # On the path that ends nearest 1; 0 if it is unresolved.
    asked: int
    used: int


def errors(result: Result, degree: int) -> list[float]:
    return [result.error_at([math.cos((2 * k + 1) * math.pi / (2 * degree))]) for k in range(degree)]


def is_right(result: Result, degree: int) -> bool:
    return len(result.roots) == degree and max(errors(result, degree)) <= TOLERANCE


def summarise(result: Result, degree: int) -> Summary:
    misses = errors(result, degree)
    right = [error for error in misses if error <= TOLERANCE]
    last = result.nearest([1])
    steps = result.trace[last.paths[0]] if last and misses[0] <= TOLERANCE else None
    return Summary(len(right), max(right, default=math.inf), result.steps,
                   span(bits_used(result.trace[root.paths[0]]) for root in result.roots),
                   bits_asked(steps) if steps else 0, bits_used(steps) if steps else 0)


def with_paper_rules(deck: Deck) -> Deck:
    """The paper's sums describe the polynomial as written, so for the scaled one the solver adds up its own."""
    scaled = deck.with_keys(ODEPredictor=None, CoeffBound=None, DegreeBound=None).without_options()
    return scaled.with_options(*PLAIN_RULE_C, "--error-bounds", "coefficients")


def run_degrees(runner: Runner, variant: Callable[[Deck], Deck], stop_at_failure: bool) -> dict[int, Summary]:
    summaries = {}
    for degree in DEGREES:
        summaries[degree] = summarise(runner.solve(variant(paper_deck(f"chebyshev{degree}")), traced=True), degree)
        if stop_at_failure and summaries[degree].roots < degree:
            break
    return summaries


def cells(summary: Summary | None) -> list[object]:
    if not summary:
        return ["", "", ""]
    return [summary.steps, summary.bits_of_paths, f"{summary.asked}/{summary.used}" if summary.used else ""]


def reproduce(runner: Runner, page: Page) -> None:
    runs = {"settings": run_degrees(runner, lambda deck: deck, stop_at_failure=True),
            "rules": run_degrees(runner, with_paper_rules, stop_at_failure=False),
            "default": run_degrees(runner, Deck.with_defaults, stop_at_failure=False)}
    titles = {"settings": "the paper's settings", "rules": "the paper's rules", "default": "default settings"}
    for name in ("rules", "default"):
        for degree, summary in runs[name].items():
            page.claim(summary.roots == degree, f"every root of Chebyshev's degree {degree}, with {titles[name]}")
    heads = [head for title in titles.values() for head in (f"Steps with {title}", "Bits", "Nearest 1")]
    rows = ([degree, *(cell for summaries in runs.values() for cell in cells(summaries.get(degree)))]
            for degree in DEGREES)
    error = max(s.error for summaries in runs.values() for s in summaries.values())
    misses = "".join(f" With {titles[name]}, degree {degree} gives only {s.roots} roots."
                     for name, summaries in runs.items() for degree, s in summaries.items() if s.roots < degree)
    page.put("chebyshev", f"{table(['Degree', *heads], rows, 0)}\n\nThe largest error is {scientific(error)}.{misses}")
    page.put_figure("chebyshev-bits", line_chart(
        "Bits used on the path that ends nearest 1", "degree", "bits",
        {titles[name]: [(degree, s.used) for degree, s in summaries.items() if s.used] for name, summaries in runs.items()}))
