"""Experiment 1: tracking into the triple root of the Griewank-Osborne system."""

from collections import Counter

from measuring.markdown import figure, scientific, table
from reproduction.decks import Deck, paper_deck
from reproduction.page import Page, span
from reproduction.runs import Result, Runner, norm
from reproduction.traces import Step, accepted, bits_used, rises

# z1, z2, H1, H2. The last two follow from the patches.
TRIPLE_ROOT = (0, 0, 0.71988539 - 0.59651665j, -0.35005211 + 0.52159537j)
MULTIPLICITY = 3
# The other two paths end where z1 is near 1.
NEAR_ORIGIN = 1e-3
# What the paper reports: the end of tracking, the distance there, and the endgame's error.
LAST_TIME = 1e-30
LAST_DISTANCE = 1e-10
ENDGAME_ERROR = 1e-12


def size(step: Step) -> float:
    return norm(step.point[:2])


def paths_to_origin(result: Result) -> dict[int, list[Step]]:
    return {path: steps for path, steps in result.trace.items() if size(accepted(steps)[-1]) < NEAR_ORIGIN}


def ends(result: Result) -> list[Step]:
    """Of the paths that came all the way."""
    last_steps = (accepted(steps)[-1] for steps in paths_to_origin(result).values())
    return [step for step in last_steps if step.t <= LAST_TIME]


def causes(result: Result) -> Counter[str]:
    return Counter(rise.rules for steps in paths_to_origin(result).values() for rise in rises(steps))


def tracking_cells(result: Result) -> list[object]:
    paths = paths_to_origin(result).values()
    last = ends(result)
    if not last:
        return [0, *[""] * 6]
    first_rise = max((rise.t for steps in paths for rise in rises(steps)), default=None)
    return [len(last), scientific(max(map(size, last))),
            figure(max(abs(step.point[0] / step.point[2]) / step.t**(1 / MULTIPLICITY) for step in last)),
            figure(max(step.digits[2] for step in last)), span(map(bits_used, paths)),
            "" if first_rise is None else scientific(first_rise),
            ", ".join(f"{count} by {' and '.join(rules) or 'no rule'}" for rules, count in causes(result).items()) or "none"]


def track(runner: Runner, page: Page) -> None:
    deck = paper_deck("griewank")
    result = runner.solve(deck, traced=True)
    page.claim(sum(size(step) < LAST_DISTANCE for step in ends(result)) == MULTIPLICITY,
               "three Griewank-Osborne paths end within 1e-10 of the origin")
    page.claim(causes(result).keys() == {"C"}, "rule C drives every rise of precision on them")
    page.put_figure("griewank-precision", runner.plot("precision", "--paths", str(min(paths_to_origin(result), default=0))))
    page.put_figure("griewank-paths", runner.plot("paths", "--variables", "z1,z2"))
    variants = {"`--error-bounds running`": deck.with_options("--error-bounds", "running"),
                "`--precision double`": deck.with_options("--precision", "double")}
    page.put("griewank-tracking", table(
        ["Run", "Paths that arrive", "Distance from the origin", "|z1/H1| / ∛t", "Digits of rule C at the end", "Bits",
         "First rise at t", "Rises"],
        [["The paper", MULTIPLICITY, f"under {LAST_DISTANCE:g}", "", "", "above 52", "", "all by C"],
         ["Its settings here", *tracking_cells(result)],
         *([f"With {title}", *tracking_cells(runner.solve(variant, traced=True))] for title, variant in variants.items())]))


def with_endgame() -> Deck:
    return paper_deck("griewank").with_keys(EndgameNum=1, NbhdRadius=None)


def is_right(result: Result) -> bool:
    root = result.nearest(TRIPLE_ROOT)
    return root is not None and len(root.paths) == MULTIPLICITY and result.error_at(TRIPLE_ROOT) <= ENDGAME_ERROR


def endgame_cells(result: Result) -> list[object]:
    root = result.nearest(TRIPLE_ROOT)
    if root is None:
        return [0, "", "", result.most_bits]
    return [len(root.paths), scientific(result.error_at(TRIPLE_ROOT)), scientific(root.error_bound), result.most_bits]


def finish(runner: Runner, page: Page) -> None:
    double = with_endgame().with_options("--precision", "double")
    results = {"Power series in double": runner.solve(double),
               "Cauchy's endgame in double": runner.solve(double.with_keys(EndgameNum=2)),
               "Default settings": runner.solve(double.with_defaults())}
    for title, result in results.items():
        page.claim(is_right(result), f"the triple root to 1e-12 ({title})")
    page.put("griewank-endgame", table(
        ["Run", "Paths at the root", "True error", "Stated error bound", "Bits"],
        [["The paper: power series in double", MULTIPLICITY, f"{ENDGAME_ERROR:g}", "", 52],
         *([title, *endgame_cells(result)] for title, result in results.items())]))


def reproduce(runner: Runner, page: Page) -> None:
    track(runner, page)
    finish(runner, page)
