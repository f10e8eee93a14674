"""The page that the experiments write to. Its prose is kept, and the text between named marks is replaced."""

import re
from collections.abc import Iterable
from pathlib import Path

from measuring.process import Trouble


class Page:
    def __init__(self, source: Path, folder: Path) -> None:
        self.source = source
        self.text = source.read_text(encoding="utf-8")
        self.folder = folder
        self.failed_claims: list[str] = []
        (folder / "figures").mkdir(parents=True, exist_ok=True)

    def put(self, name: str, text: str) -> None:
        match = re.search(rf"<!-- begin {name} -->\n(.*?)<!-- end {name} -->", self.text, re.DOTALL)
        if not match:
            raise Trouble(f"{self.source} lacks the marks <!-- begin {name} --> and <!-- end {name} -->")
        self.text = f"{self.text[:match.start(1)]}\n{text}\n\n{self.text[match.end(1):]}"
        print(text, end="\n\n", flush=True)

    def put_figure(self, name: str, svg: str) -> None:
        (self.folder / "figures" / f"{name}.svg").write_text(svg, encoding="utf-8")

    def claim(self, holds: bool, statement: str) -> None:
        if not holds:
            self.failed_claims.append(statement)

    def save(self) -> None:
        (self.folder / self.source.name).write_text(self.text, encoding="utf-8")


def span(values: Iterable[int]) -> str:
    """The least and the greatest, for a cell."""
    ordered = sorted(values)
    if not ordered:
        return ""
    return str(ordered[0]) if ordered[0] == ordered[-1] else f"{ordered[0]}–{ordered[-1]}"
