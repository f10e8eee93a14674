"""Finds the systems to time: in a folder, or among the generated families."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarking import families
from measuring.process import Trouble


@dataclass(frozen=True)
class Case:
    name: str
    deck: bytes
    roots: int | None = None  # Finite and isolated, with multiplicity.
    zero_dimensional: bool = True  # Otherwise only the nonsingular roots are counted.


def read_case(name: str, deck: Path) -> Case:
    description = deck.with_name("case.json")
    if deck.name != "input" or not description.exists():
        return Case(name, deck.read_bytes())
    try:
        facts = json.loads(description.read_text())
        roots = facts.get("roots")
        return Case(name, deck.read_bytes(), None if roots is None else int(roots), facts.get("zero_dimensional", True))
    except (ValueError, TypeError, AttributeError) as error:
        raise Trouble(f"{description}: expected an object such as {{\"roots\": 8}} ({error})") from error


def find_cases(folder: Path | None, names: Sequence[str]) -> list[Case]:
    """With no names, every deck of the folder, or the default members of the families."""
    if folder is None:
        members = {name: families.member(name) for name in names or families.DEFAULT_NAMES}
        return [Case(name, member.deck().encode(), member.roots) for name, member in members.items()]
    decks = {deck.stem: deck for deck in folder.glob("*.txt")}
    decks |= {deck.parent.name: deck for deck in folder.glob("*/input")}
    if not decks:
        raise Trouble(f"{folder} has no *.txt and no */input")
    if missing := [name for name in names if name not in decks]:
        raise Trouble(f"{folder} has no case {', '.join(missing)}")
    return [read_case(name, decks[name]) for name in names or sorted(decks)]
