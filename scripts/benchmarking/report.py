"""The benchmark's tables."""

import statistics
from dataclasses import dataclass, field

from benchmarking.timing import Timing
from measuring.markdown import figure, table

# The kinds of work in `solve --stats`.
KINDS = ("double", "mixed", "double-double", "quad-double", "mpfr", "certificates")


@dataclass(frozen=True)
class Row:
    name: str
    ours: Timing
    peak_memory_kb: int | None
    peers: dict[str, Timing] = field(default_factory=dict)  # By title.


def time_cell(timing: Timing) -> str:
    if timing.timed_out:
        return f"over {figure(timing.seconds, 2)}"
    return figure(timing.seconds) + (f" ({timing.fault})" if timing.fault else "")


def ratio(row: Row, peer: str) -> float:
    return row.peers[peer].seconds / row.ours.seconds


def peer_cells(row: Row, peer: str) -> list[str]:
    if peer not in row.peers:
        return ["", ""]
    timing = row.peers[peer]
    if not row.ours.counts:
        return [time_cell(timing), ""]
    times = figure(ratio(row, peer))
    return [time_cell(timing), times if timing.counts else f"over {times}" if timing.timed_out else f"({times})"]


def peers_of(rows: list[Row]) -> list[str]:
    return list(dict.fromkeys(peer for row in rows for peer in row.peers))


def times_table(rows: list[Row]) -> str:
    peers = peers_of(rows)
    heads = ["Case", "Roots", "Rootpath, s", *(head for peer in peers for head in (f"{peer}, s", "Ratio"))]
    return table(heads, ([row.name, row.ours.roots if row.ours.counts else "", time_cell(row.ours),
                          *(cell for peer in peers for cell in peer_cells(row, peer))] for row in rows))


def means_table(rows: list[Row]) -> str:
    lines = []
    for peer in peers_of(rows):
        tried = [row for row in rows if row.ours.counts and peer in row.peers]
        right = [row for row in tried if row.peers[peer].counts]
        choices = [("that it solved", right)]
        if len(right) < len(tried):
            choices.append(("with its timeouts and wrong answers, at the time spent", tried))
        for label, chosen in choices:
            if ratios := {row.name: ratio(row, peer) for row in chosen}:
                least = min(ratios, key=ratios.__getitem__)
                lines.append([peer, f"{len(ratios)} {label}", figure(statistics.geometric_mean(ratios.values())),
                              f"{figure(ratios[least])} ({least})"])
    return table(["Against", "Cases", "Geometric mean of the ratios", "Least ratio"], lines, 2) if lines else ""


def work_cells(row: Row) -> list[str]:
    stats = row.ours.stats()
    paths = int(stats["paths"])
    whole = float(stats["seconds"])
    shares = [float(stats[f"{kind}.seconds"]) / whole for kind in KINDS]
    # Lanes that held a path, over all lanes, in the packed precisions.
    used = {kind: int(stats[f"{kind}.steps"]) for kind in KINDS[:KINDS.index("mpfr")]}
    offered = sum(steps / float(stats[f"{kind}.lane_use"]) for kind, steps in used.items() if steps)
    return [row.name, str(paths), stats["steps"], figure(1e6 * row.ours.seconds / paths) if paths else "",
            *(f"{share:.0%}" if share else "" for share in (*shares, max(1 - sum(shares), 0))),
            f"{sum(used.values()) / offered:.0%}" if offered else "",
            figure(row.peak_memory_kb / 1024) if row.peak_memory_kb else ""]


def work_table(rows: list[Row]) -> str:
    heads = ["Case", "Paths", "Steps", "µs a path", "Double", "Mixed", "Double-double", "Quad-double", "MPFR",
             "Certificates", "Other", "Lane use", "Peak MiB"]
    return table(heads, (work_cells(row) for row in rows if row.ours.counts))


def report(rows: list[Row], notes: list[str]) -> str:
    legend = ("The percentages up to Other are shares of Rootpath's run on the clock. Other is set-up, endgames, "
              "verdicts and files.")
    return "\n\n".join(filter(None, [times_table(rows), means_table(rows), *notes, work_table(rows), legend]))
