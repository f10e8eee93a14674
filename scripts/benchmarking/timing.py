"""Times one solver on one case. A time counts only if the answer is right."""

import tempfile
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


@dataclass(frozen=True)
class Stopwatch:
    timeout: float
    most_runs: int

    def time(self, solver: Solver, case: Case, system: System | None) -> Timing:
        def attempt() -> Timing:
            with tempfile.TemporaryDirectory(prefix="rootpath-benchmark-") as scratch:
                folder = Path(scratch)
                command = [str(solver.program), *solver.prepare(case, system, folder), *solver.arguments]
                return judge(solver, run(command, folder, self.timeout), folder, case, system)

        # The peers draw new random numbers in each run, so one may be right and the next wrong.
        return min(repeat(attempt, self.most_runs), key=lambda timing: (not timing.counts, timing.seconds))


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
