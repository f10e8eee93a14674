"""The interpreter's lock, Ctrl-C and progress."""
import _thread
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import rootpath
from rootpath import _progress

# A million paths: no test waits for its end.
LONG = [f"x{k}^2 + x{(k + 1) % 20}*x{(k + 5) % 20} + x{(k + 2) % 20} = {k + 2}" for k in range(20)]


def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_work():
    working = threading.Event()
    other = threading.Thread(target=lambda: working.wait() and _thread.interrupt_main())
    other.start()
    with pytest.raises(KeyboardInterrupt):
        rootpath.solve(LONG, threads=1, progress=lambda line: working.set())
    other.join()
    assert len(rootpath.solve("x^2 = 2")) == 2


def test_progress_counts_paths_and_may_end_the_work():
    def take(line):
        if "paths" in line:
            raise LookupError(line)

    with pytest.raises(LookupError, match=r"\d+/65536 paths"):
        rootpath.solve(LONG[:16] + [f"x{k} = 1" for k in range(16, 20)], threads=1, start="total-degree", progress=take)


def test_progress_is_erased_at_the_end(capsys, monkeypatch):
    monkeypatch.setattr(_progress, "DELAY_SECONDS", 0)
    with _progress.reporter(True) as show:
        show(3, 8, 2, "")
    _, line, blank, rest = capsys.readouterr().err.split("\r")
    assert line.startswith("rootpath: 3/8 paths, 2 roots") and blank == " " * len(line) and not rest


def test_threads_solve_side_by_side():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda k: len(rootpath.solve(f"x^{k} = y + 2; y^2 = 3;")), range(1, 9))) == list(range(2, 18, 2))
