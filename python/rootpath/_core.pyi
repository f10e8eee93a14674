from typing import Any

from rootpath._equations import Number, Request
from rootpath._progress import Show

__version__: str

def solve(request: Request, show: Show | None, /) -> dict[str, Any]: ...
def certify(request: Request, points: list[list[Number]], show: Show | None, /) -> dict[str, Any]: ...
