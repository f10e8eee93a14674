"""Experiment 4: the cost of adaptive precision, of re-runs, and of the lowest fixed precision that succeeds."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from benchmarking import families
from measuring.machine import processor, version_of
from measuring.markdown import figure, table
from measuring.process import repeat
from reproduction import chebyshev, chemistry, griewank
from reproduction.decks import Deck, paper_deck
from reproduction.page import Page
from reproduction.runs import Result, Runner

STRATEGIES = ("adaptive", "rerun", "rerun-last")
# Double, double-double, quad-double, and whole limbs of MPFR. Any number of bits in between costs at least as much
# as the next of these.
FIXED_BITS = (53, 104, 208, *range(256, 1025, 64))
# The shortest runs take milliseconds, and vary by more than the strategies differ.
MOST_RUNS = 25
WELL_CONDITIONED = "katsura10"


@dataclass(frozen=True)
class Problem:
    name: str
    settings: str
    deck: Deck
    is_right: Callable[[Result], bool]

    def solve(self, runner: Runner, precision: str) -> Result:
        # Unless a start system is named, one variable is solved without paths.
        start = ("--start", "total-degree") if self.name.startswith("Chebyshev") else ()
        return runner.solve(self.deck.with_options("--threads", "1", "--precision", precision, *start))

    def succeeded(self, result: Result) -> bool:
        return result.resolved and self.is_right(result)


def problems(runner: Runner) -> list[Problem]:
    roots = chemistry.true_roots(runner)
    chemical = paper_deck("chemistry")
    katsura = families.member(WELL_CONDITIONED)

    def polynomial(degree: int) -> tuple[str, Deck, Callable[[Result], bool]]:
        return f"Chebyshev {degree}", paper_deck(f"chebyshev{degree}"), partial(chebyshev.is_right, degree=degree)

    systems = [("Griewank-Osborne", griewank.with_endgame(), griewank.is_right),
               ("Chemistry", chemical,
                lambda result: chemistry.found(result, roots, float(chemical.keys["FinalTol"])) == roots),
               polynomial(50)]
    return [*(Problem(name, "paper's", deck, check) for name, deck, check in systems),
            *(Problem(name, "default", deck.with_defaults(), check)
              for name, deck, check in (*systems, polynomial(100), polynomial(200))),
            Problem(WELL_CONDITIONED, "default", Deck({}, katsura.deck()),
                    lambda result: result.complete and len(result.roots) == katsura.roots)]


def least_time(runner: Runner, problem: Problem, precision: str) -> Result:
    return min(repeat(lambda: problem.solve(runner, precision), MOST_RUNS), key=lambda result: result.seconds)


def reproduce(runner: Runner, page: Page) -> None:
    rows = []
    for problem in problems(runner):
        bits = next((str(bits) for bits in FIXED_BITS if problem.succeeded(problem.solve(runner, str(bits)))), "")
        results = [least_time(runner, problem, precision) for precision in (*STRATEGIES, bits) if precision]
        page.claim(bool(bits) and all(map(problem.succeeded, results)),
                   f"every strategy solves {problem.name} with the {problem.settings} settings")
        adaptive = results[0].seconds
        ratios = [figure(result.seconds / adaptive) if problem.succeeded(result) else "fails" for result in results[1:]]
        rows.append([problem.name, problem.settings, figure(1e3 * adaptive), *ratios, *([bits] if bits else ["fails", ""]),
                     "/".join(str(result.steps) for result in results)])
    heads = ["System", "Settings", "Adaptive, ms", "`rerun`", "`rerun-last`", "Lowest fixed", "Its bits", "Steps of the four"]
    page.put("strategies", f"{table(heads, rows, 2)}\n\n{version_of(runner.program)} on one thread of: {processor()}. "
                           f"Runs under a second are the least of up to {MOST_RUNS}.")
