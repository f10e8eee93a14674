"""Draws lines through positive points as SVG, in the manner of `solve plot`."""

import math
from collections.abc import Mapping, Sequence
from xml.sax.saxutils import escape

# The layout, in pixels.
WIDTH, HEIGHT = 560, 420
LEFT, RIGHT, TOP, BOTTOM = 64, 540, 40, 370
LEGEND_LINE = 18
MOST_TICKS = 8
# Colours, dashes and radii that keep lines apart where they coincide.
STYLES = (("#0072b2", "none", 6), ("#d55e00", "6 3", 4), ("#009e73", "2 3", 2))


def ticks(largest: float) -> range:
    """From 0 to beyond the largest value, by 1, 2 or 5 times a power of ten."""
    step = next(size for power in range(10) for factor in (1, 2, 5) if (size := factor * 10**power) * MOST_TICKS > largest)
    return range(0, (math.floor(largest / step) + 1) * step + 1, step)


def text(x: float, y: float, words: object, style: str = "text-anchor='middle'") -> str:
    return f"<text x='{x:.1f}' y='{y:.1f}' {style}>{escape(str(words))}</text>"


def line_chart(title: str, across: str, up: str, lines: Mapping[str, Sequence[tuple[int, int]]]) -> str:
    x_ticks, y_ticks = (ticks(max((point[k] for line in lines.values() for point in line), default=1)) for k in (0, 1))

    def x_of(value: int) -> float:
        return round(LEFT + (RIGHT - LEFT) * value / x_ticks[-1], 1)

    def y_of(value: int) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * value / y_ticks[-1], 1)

    parts = [f"<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{HEIGHT}' viewBox='0 0 {WIDTH} {HEIGHT}' "
             "font-family='sans-serif' font-size='12'>",
             f"<title>{escape(title)}</title>", "<rect width='100%' height='100%' fill='white'/>",
             text((LEFT + RIGHT) / 2, TOP - 14, title, "text-anchor='middle' font-size='14'"),
             text((LEFT + RIGHT) / 2, BOTTOM + 36, across),
             text(-(TOP + BOTTOM) / 2, 20, up, "text-anchor='middle' transform='rotate(-90)'")]
    for x in x_ticks:
        parts += [f"<path d='M{x_of(x)} {TOP}V{BOTTOM}' stroke='#e2e2e2'/>", text(x_of(x), BOTTOM + 16, x)]
    for y in y_ticks:
        parts += [f"<path d='M{LEFT} {y_of(y)}H{RIGHT}' stroke='#e2e2e2'/>",
                  text(LEFT - 6, y_of(y) + 4, y, "text-anchor='end'")]
    parts.append(f"<path d='M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}z' fill='none' stroke='#444'/>")
    for k, ((label, line), (colour, dashes, radius)) in enumerate(zip(lines.items(), STYLES, strict=True)):
        places = [(x_of(x), y_of(y)) for x, y in line]
        row = TOP + (k + 1) * LEGEND_LINE
        parts += [f"<g fill='none' stroke='{colour}' stroke-width='1.4'>",
                  f"<polyline points='{' '.join(f'{x},{y}' for x, y in places)}' stroke-dasharray='{dashes}'/>",
                  f"<path d='M{LEFT + 12} {row}h32' stroke-dasharray='{dashes}'/>",
                  *(f"<circle cx='{x}' cy='{y}' r='{radius}'/>" for x, y in (*places, (LEFT + 28, row))), "</g>",
                  text(LEFT + 52, row + 4, label, "text-anchor='start'")]
    return "\n".join([*parts, "</svg>", ""])
