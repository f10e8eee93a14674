"""Shows how far long work has come."""
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = bool | Callable[[str], object] | None
Show = Callable[[int, int, int, str], object]

# Work that is over before anyone wonders shows nothing.
DELAY_SECONDS = 1.0


def line_for(done: int, total: int, roots: int, stage: str, unit: str) -> str:
    if stage:
        return f"{stage}: {roots} roots so far"
    return f"{done}/{total} {unit}, {roots} roots" if total else "preparing"


@contextmanager
def reporter(progress: Progress, unit: str = "paths") -> Iterator[Show | None]:
    """Gives each line to the caller's function, or to standard error if a person is likely to watch it."""
    if callable(progress):
        take = progress
        yield lambda done, total, roots, stage: take(line_for(done, total, roots, stage, unit))
        return
    if progress is None:
        progress = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    started, width = time.monotonic(), 0

    def show(done: int, total: int, roots: int, stage: str) -> None:
        nonlocal width
        seconds = time.monotonic() - started
        if seconds >= DELAY_SECONDS:
            line = f"rootpath: {line_for(done, total, roots, stage, unit)}, {seconds:.0f} s".ljust(width)
            width = len(line)
            print("\r" + line, end="", file=sys.stderr, flush=True)

    try:
        yield show if progress else None
    finally:
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)
