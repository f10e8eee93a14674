"""How to give a system to each solver, and how to read its answer."""

import re
import shutil
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path

from benchmarking.answers import Answer, read_points
from benchmarking.cases import Case
from benchmarking.expansion import Polynomial, System
from measuring.process import Finished

# Without deflation, PHCpack's copies of one multiple root agree to only a few digits.
SAME_MULTIPLE_ROOT = 1e-3


class Solver(ABC):
    title: str

    def __init__(self, program: Path, arguments: Sequence[str] = ()) -> None:
        self.program = program
        self.arguments = arguments

    def accepts(self, system: System | None) -> bool:
        return True

    @abstractmethod
    def prepare(self, case: Case, system: System | None, folder: Path) -> list[str]:
        """Writes the input to the empty folder, and returns the arguments of a run there."""

    @abstractmethod
    def answer(self, finished: Finished, folder: Path) -> Answer:
        """May raise OSError or ValueError where the output is missing or malformed."""


class Bertini(Solver):
    title = "Bertini"

    def prepare(self, case: Case, system: System | None, folder: Path) -> list[str]:
        (folder / "input").write_bytes(case.deck)
        return ["input"]

    def answer(self, finished: Finished, folder: Path) -> Answer:
        simple = read_points(folder / "nonsingular_solutions")
        if (folder / "finite_solutions").exists():
            return Answer(read_points(folder / "finite_solutions"), simple)
        return Answer(simple + read_points(folder / "singular_solutions"), simple)


class Rootpath(Bertini):
    title = "Rootpath"

    def prepare(self, case: Case, system: System | None, folder: Path) -> list[str]:
        return [*super().prepare(case, system, folder), "--threads", "1", "--stats"]


class Phc(Solver):
    title = "`phc -b`"

    def accepts(self, system: System | None) -> bool:
        return system is not None and len(system.equations) == system.variable_count

    @staticmethod
    def written(equation: Polynomial) -> str:
        terms = []
        for (*exponents, imaginary), coefficient in sorted(equation.items(), reverse=True):
            powers = [f"x{j}^{k}" for j, k in enumerate(exponents) if k]
            terms.append("*".join([f"{float(coefficient):+.17E}", *["i"] * imaginary, *powers]))
        return "\n".join(terms) + ";\n"

    def prepare(self, case: Case, system: System | None, folder: Path) -> list[str]:
        assert system
        (folder / "system").write_text(f"{system.variable_count}\n" + "".join(map(self.written, system.equations)))
        return ["-b", "system", "report"]

    def answer(self, finished: Finished, folder: Path) -> Answer:
        """The report's last list has a verdict on each endpoint. For one variable there are no verdicts."""
        answer = Answer([], [])
        multiple = []
        listing = (folder / "report").read_text(errors="replace").rpartition("THE SOLUTIONS")[2]
        for block in re.finditer(r"^m : *(\d+).*\n.*\n((?: x\d+ : .*\n)+)(.*)", listing, re.MULTILINE):
            if re.search("infinity|no solution", block[3]):
                continue
            # The unknowns are listed in the order of their first appearance.
            lines = sorted((line.split() for line in block[2].splitlines()), key=lambda words: int(words[0][1:]))
            # NaN is padded with stars.
            point = [complex(*(float(word.rstrip("*")) for word in words[2:4])) for words in lines]
            answer.finite.append(point)
            if re.search("singular|clustered", block[3]):
                multiple.append((point, int(block[1])))
            else:
                answer.simple.append(point)
        # A multiple root is listed either once for each path, or just once with its multiplicity.
        for point, multiplicity in multiple:
            listed = sum(all(abs(a - b) <= SAME_MULTIPLE_ROOT for a, b in zip(point, other)) for other in answer.finite)
            answer.finite.extend([point] * (multiplicity - listed))
        return answer


class Mpsolve(Solver):
    title = "MPSolve"

    def accepts(self, system: System | None) -> bool:
        return system is not None and len(system.equations) == system.variable_count == 1 and any(system.equations)

    def prepare(self, case: Case, system: System | None, folder: Path) -> list[str]:
        assert system
        equation = system.equations[0]
        degree = max(power for power, _ in equation)
        parts = (0, 1) if any(imaginary for _, imaginary in equation) else (0,)
        head = f"Degree={degree};\nMonomial;\nRational;\n" + ("Real;\n" if len(parts) == 1 else "")
        lines = (" ".join(str(equation.get((k, part), 0)) for part in parts) for k in range(degree + 1))
        (folder / "system.pol").write_text("\n".join([head, *lines, ""]))
        return ["-j1", "-Ga", "-o12", "-Ob", "system.pol"]

    def answer(self, finished: Finished, folder: Path) -> Answer:
        """It does not say which roots are simple."""
        return Answer([[complex(*map(float, line.split()))] for line in finished.output.splitlines() if line], [])


PEERS: dict[str, type[Phc | Mpsolve | Bertini]] = {"phc": Phc, "mpsolve": Mpsolve, "bertini": Bertini}


def installed(name: str) -> Solver | None:
    found = shutil.which(name)
    # Rootpath itself may be linked under Bertini's name.
    if found is None or Path(found).resolve().name == "solve":
        return None
    return PEERS[name](Path(found).absolute())
