"""Runs a program and measures its CPU time."""

import os
import select
import signal
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, TypeVar

# Runs are repeated only while together they have taken less than this many seconds.
REPEAT_BUDGET = 1.0


class Trouble(Exception):
    """Ends a script with a message in place of a traceback."""


class Timed(Protocol):
    @property
    def seconds(self) -> float: ...


Result = TypeVar("Result", bound=Timed)


@dataclass(frozen=True)
class Finished:
    status: int
    seconds: float  # User and system time of the whole process.
    timed_out: bool
    output: str
    errors: str

    def complaint(self) -> str:
        lines = self.errors.strip().splitlines()
        return f"status {self.status}" + (f": {lines[-1]}" if lines else "")


def run(command: Sequence[str | Path], folder: Path, timeout: float) -> Finished:
    """Runs the command in the folder, and kills it after `timeout` seconds on the clock."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        child = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        handle = os.pidfd_open(child.pid)
        ended = False
        try:
            ended = bool(select.select([handle], [], [], timeout)[0])
        finally:
            os.close(handle)
            if not ended:
                # Popen.kill may reap the child, and its times would be lost.
                os.kill(child.pid, signal.SIGKILL)
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Finished(child.returncode, usage.ru_utime + usage.ru_stime, not ended,
                        output.read().decode(errors="replace"), errors.read().decode(errors="replace"))


def repeat(attempt: Callable[[], Result], most_runs: int) -> list[Result]:
    """The results of one attempt, or of several where they are short."""
    results = [attempt()]
    while len(results) < most_runs and sum(result.seconds for result in results) < REPEAT_BUDGET:
        results.append(attempt())
    return results


def executable(path: Path) -> Path:
    if not (path.is_file() and os.access(path, os.X_OK)):
        raise Trouble(f"{path} is not an executable; build it, or give its path with --solve")
    return path.resolve()
