"""The package's exception and warnings."""
import re


class InputError(ValueError):
    """Bad input. The message shows the place and a remedy; `status` is the command's exit status for it."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(status, message)
        self.status = status
        place = re.match(r"(?:<\w+>:(\d+):(?:(\d+):)? )?(.*)", message)
        assert place
        self.line: int | None = int(place[1]) if place[1] else None
        self.column: int | None = int(place[2]) if place[2] else None
        self.cause: str = place[3]

    def __str__(self) -> str:
        return str(self.args[1])


class InputWarning(UserWarning):
    """The input was read, but perhaps not as it was meant."""


class DoubtWarning(UserWarning):
    """Roots may be missing, or a point was not certified."""
