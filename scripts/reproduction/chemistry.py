"""Experiment 2: the chemical equilibrium under a tighter tolerance."""

from dataclasses import dataclass

from measuring.markdown import scientific, table
from measuring.process import Trouble
from reproduction.decks import Deck, paper_deck
from reproduction.page import Page, span
from reproduction.runs import Point, Result, Runner, norm
from reproduction.traces import bits_asked, bits_used

# Far more than the doubles hold in which roots are compared.
REFERENCE_DIGITS = 40
# Six roots have coordinates up to about 200, and two up to about 30000.
LARGE_NORM = 1e3


@dataclass(frozen=True)
class Trial:
    title: str
    precision: str
    tolerance: float
    in_paper: str
    safety_digits: int = 1

    def deck(self) -> Deck:
        return paper_deck("chemistry").with_keys(FinalTol=self.tolerance, TrackTolDuringEG=self.tolerance)

    def applied_to(self, deck: Deck) -> Deck:
        safe = deck.with_keys(AMPSafetyDigits1=self.safety_digits, AMPSafetyDigits2=self.safety_digits)
        return safe.with_options("--precision", self.precision)


TRIALS = (Trial("Double, 1e-8", "double", 1e-8, "8 roots"),
          Trial("Double, 1e-12", "double", 1e-12, "6 roots; the large two fail"),
          Trial("96 bits, 1e-12", "96", 1e-12, "8 roots"),
          *(Trial(f"Adaptive, 1e-12, σ = {digits}", "adaptive", 1e-12, "8 roots; 64 bits, large 96", digits)
            for digits in range(3)))


def true_roots(runner: Runner) -> list[Point]:
    result = runner.solve(paper_deck("chemistry").with_defaults().with_options("--digits", str(REFERENCE_DIGITS)))
    if not result.complete:
        raise Trouble("the chemical system's roots were not proved complete, so there is nothing to compare with")
    return [root.point for root in result.roots]


def found(result: Result, roots: list[Point], tolerance: float) -> list[Point]:
    return [root for root in roots if result.error_at(root) <= tolerance * norm(root)]


def cells(result: Result, roots: list[Point], trial: Trial) -> list[object]:
    row: list[object] = [len(found(result, roots, trial.tolerance))]
    for large in (False, True):
        paths = [result.trace[path] for root in result.roots if (norm(root.point) > LARGE_NORM) == large
                 for path in root.paths]
        row.append(f"{span(map(bits_asked, paths))}/{span(map(bits_used, paths))}")
    return row


def reproduce(runner: Runner, page: Page) -> None:
    roots = true_roots(runner)
    rows = []
    errors = [0.0]
    for trial in TRIALS:
        results = [runner.solve(trial.applied_to(deck), traced=True)
                   for deck in (trial.deck(), trial.deck().with_defaults())]
        page.claim(all(found(result, roots, trial.tolerance) == roots for result in results),
                   f"every root of the chemical system ({trial.title})")
        errors += [result.error_at(root) / norm(root)
                   for result in results for root in found(result, roots, trial.tolerance)]
        rows.append([trial.title, trial.in_paper, *(cell for result in results for cell in cells(result, roots, trial))])
    heads = ["Precision, tolerance", "The paper", "Roots with its settings", "Moderate", "Large",
             "Roots by default", "Moderate", "Large"]
    page.put("chemistry", f"{table(heads, rows, 2)}\n\nThe largest relative error is {scientific(max(errors))}.")
