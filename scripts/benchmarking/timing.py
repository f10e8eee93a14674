"""Times one solver on one case. A time counts only if the answer is right."""

import resource
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarking.answers import counted, fault_in
from benchmarking.cases import Case
from benchmarking.expansion import System
from benchmarking.solvers import Solver
from measuring.process import Finished, repeat, run


@dataclass(frozen=True)
class Timing:
    seconds: float
    timed_out: bool = False
    fault: str = ""
    roots: int = 0
    output: str = ""

    @property
    def counts(self) -> bool:
        return not self.timed_out and not self.fault

    def stats(self) -> dict[str, str]:
        """What Rootpath printed for --stats."""
        lines = (line.removeprefix("stats.").split() for line in self.output.splitlines() if line.startswith("stats."))
        return {words[0]: words[1] for words in lines}


@dataclass(frozen=True)
class Stopwatch:
    timeout: float
    most_runs: int

    def attempt(self, solver: Solver, case: Case, system: System | None, launcher: Sequence[str] = ()) -> Timing:
        with tempfile.TemporaryDirectory(prefix="rootpath-benchmark-") as scratch:
            folder = Path(scratch)
            command = [*launcher, str(solver.program), *solver.prepare(case, system, folder), *solver.arguments]
            return judge(solver, run(command, folder, self.timeout), folder, case, system)

    def time(self, solver: Solver, case: Case, system: System | None) -> Timing:
        # The peers draw new random numbers in each run, so one may be right and the next wrong.
        return min(repeat(lambda: self.attempt(solver, case, system), self.most_runs),
                   key=lambda timing: (not timing.counts, timing.seconds))

    def peak_memory_kb(self, rootpath: Solver, case: Case, timing: Timing) -> int | None:
        """Linux starts a process's peak at its parent's, so a small one needs a run with a parent smaller than Python."""
        if timing.counts and int(timing.stats()["peak_memory_kb"]) <= resource.getrusage(resource.RUSAGE_SELF).ru_maxrss:
            # The launcher must reach its limit first: killing it would leave the solver running.
            patient = Stopwatch(2 * self.timeout, 1)
            timing = patient.attempt(rootpath, case, None, ("timeout", "--foreground", "-sKILL", f"{self.timeout:f}"))
        return int(timing.stats()["peak_memory_kb"]) if timing.counts else None


def judge(solver: Solver, finished: Finished, folder: Path, case: Case, system: System | None) -> Timing:
    if finished.timed_out:
        return Timing(finished.seconds, timed_out=True)
    if finished.status != 0:
        return Timing(finished.seconds, fault=finished.complaint())
    try:
        answer = solver.answer(finished, folder)
        fault = fault_in(answer, case, system)
    except (OSError, ValueError, OverflowError) as error:
        return Timing(finished.seconds, fault=f"an answer that cannot be checked: {type(error).__name__}")
    return Timing(finished.seconds, fault=fault, roots=len(counted(case, answer)), output=finished.output)
