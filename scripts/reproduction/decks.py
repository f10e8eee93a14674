"""The decks of data/paper, and variants of them with other keys or options."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "data/paper"

# What the paper's settings need beside the keys. A supplied homotopy has its own start system and is never scaled.
PLAIN_RULE_C = ("--no-mixed-precision",)
PLAIN_HOMOTOPY = ("--start", "total-degree", "--no-scaling")


@dataclass(frozen=True)
class Deck:
    keys: dict[str, str]
    system: str
    options: tuple[str, ...] = ()
    start: Path | None = None

    def text(self) -> str:
        return "".join(["CONFIG\n", *(f"{key}: {value};\n" for key, value in self.keys.items()), "END;\n", self.system])

    def with_keys(self, **keys: object) -> "Deck":
        """A value of None removes the key."""
        return replace(self, keys={key: str(value) for key, value in (self.keys | keys).items() if value is not None})

    def with_options(self, *options: str) -> "Deck":
        return replace(self, options=(*self.options, *options))

    def without_options(self) -> "Deck":
        return replace(self, options=())

    def with_defaults(self) -> "Deck":
        """The same problem to the same final tolerance, with every other choice left to the solver."""
        kept = {key: value for key, value in self.keys.items() if key in ("UserHomotopy", "FinalTol")}
        return replace(self, keys=kept, options=())


def paper_deck(name: str) -> Deck:
    """With the paper's settings."""
    config, _, system = re.sub(r"%.*", "", (FOLDER / f"{name}.txt").read_text()).partition("END;")
    keys = dict(re.findall(r"(\w+): *(.*?);", config))
    if "UserHomotopy" in keys:
        return Deck(keys, system, PLAIN_RULE_C, FOLDER / f"{name}.start")
    return Deck(keys, system, PLAIN_HOMOTOPY + PLAIN_RULE_C)
