"""Times of a peer that is not installed, measured elsewhere and scaled to this machine by PHCpack's."""

import json
import math
import statistics
from dataclasses import dataclass
from pathlib import Path

from benchmarking.timing import Timing
from measuring.markdown import figure
from measuring.process import Trouble

LAYOUT = '{"peer": NAME, "source": TEXT, "seconds": {CASE: SECONDS, ...}, "phc_seconds": {CASE: SECONDS, ...}}'


@dataclass(frozen=True)
class Reference:
    peer: str
    source: str  # How and where the times were measured.
    seconds: dict[str, float]
    phc_seconds: dict[str, float]  # On the same machine as `seconds`.

    def scale(self, phc_here: dict[str, Timing]) -> float:
        """This machine's times over the other's. `phc_here` has each case of `phc_seconds`."""
        for name, timing in phc_here.items():
            if timing.timed_out or timing.seconds == 0:
                raise Trouble(f"phc did not finish {name}, which scales the reference times; raise --timeout")
        return statistics.geometric_mean(phc_here[name].seconds / there for name, there in self.phc_seconds.items())

    def method(self, scale: float) -> str:
        return (f"{self.peer} was not run here. Its times are from another machine, multiplied by {figure(scale)}: "
                f"the geometric mean of the ratios of `phc -b`'s times here and there on {', '.join(self.phc_seconds)}. "
                f"{self.source}")


def read_reference(path: Path) -> Reference:
    try:
        facts = json.loads(path.read_text())
        seconds, phc_seconds = ({str(name): float(time) for name, time in facts[key].items()}
                                for key in ("seconds", "phc_seconds"))
        reference = Reference(str(facts["peer"]), str(facts["source"]), seconds, phc_seconds)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise Trouble(f"{path}: expected {LAYOUT}") from error
    if not phc_seconds or not all(0 < time < math.inf for time in (*seconds.values(), *phc_seconds.values())):
        raise Trouble(f"{path}: times must be positive, and phc_seconds needs at least one")
    return reference
