"""The report's look, and drawing on a page in points with y running down from the top."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from reportlab import rl_config
from reportlab.lib.colors import Color, HexColor
from reportlab.pdfgen.canvas import Canvas

from frpdesk.calc.typeset import Box, Typesetter
from frpdesk.report import fonts

# Streams stay binary: reportlab's ASCII armour takes a ninth of the time and adds a quarter to the size.
rl_config.useA85 = 0

Point = tuple[float, float]
Align = Literal["left", "centre", "right"]

INK = HexColor("#16202b")
GREY = HexColor("#525d69")
RULE = HexColor("#c5ccd4")
TINT = HexColor("#edf0f4")
SHADE = HexColor("#d3dce7")
ACCENT = HexColor("#1f3f66")
WHITE = HexColor("#ffffff")
GREEN, AMBER, RED = HexColor("#1c5e3c"), HexColor("#80540a"), HexColor("#9a1f1f")
STATUS = {
    "pass": ("✓ PASS", GREEN),
    "fail": ("✗ FAIL", RED),
    "incomplete": ("! INCOMPLETE", AMBER),
    "not-covered": ("! NOT COVERED", AMBER),
}
DASHED = (4.0, 2.0)
MATHS_SIZE = 8.3


class Style(NamedTuple):
    size: float
    font: str = fonts.SANS
    colour: Color = INK

    @property
    def leading(self) -> float:
        return 1.3 * self.size


BODY = Style(8)
SMALL = Style(7.2)
STRONG = Style(7.2, fonts.BOLD)
NOTE = Style(6.7, colour=GREY)
LABEL = Style(5.9, colour=GREY)

_runs = lru_cache(maxsize=8192)(fonts.runs)
measure = lru_cache(maxsize=8192)(fonts.width)


@lru_cache(maxsize=4096)
def _wrapped(text: str, size: float, width: float, font: str) -> tuple[str, ...]:
    if measure(text, size, font) <= width:
        return (text,)
    return tuple(fonts.wrap(text, size, width, font))


def wrap(text: str, style: Style, width: float, most: int | None = None) -> list[str]:
    """Lines that fit, keeping the text's own line ends. Past `most` lines, it is cut with an ellipsis."""
    lines = [line for part in text.splitlines() for line in _wrapped(part, style.size, width, style.font)]
    if most and len(lines) > most:
        lines[most - 1 :] = [fonts.fit(" ".join(lines[most - 1 : most + 1]) + " …", style.size, width, style.font)[0]]
    return lines


def _serif(italic: bool) -> str:
    return fonts.ITALIC if italic else fonts.SERIF


def typesetter() -> Typesetter:
    return Typesetter(lambda text, size, italic: measure(text, size, _serif(italic)), MATHS_SIZE)


class Pen:
    """Draws one page. Its text is gathered and laid over everything else by `finish`."""

    def __init__(self, canvas: Canvas, height: float) -> None:
        self.canvas, self.height = canvas, height
        self._text = canvas.beginText()
        self._font: tuple[str, float] | None = None
        self._colour: Color | None = None
        canvas.setLineJoin(1)

    def finish(self) -> None:
        self.canvas.drawText(self._text)
        self.canvas.showPage()

    def text(
        self,
        x: float,
        y: float,
        text: str,
        style: Style = SMALL,
        align: Align = "left",
        room: float | None = None,
        upward: bool = False,
    ) -> float:
        """One line on the baseline `y`, shrunk a little and then cut if it is wider than `room`. Returns its width."""
        size = style.size
        if room is not None and measure(text, size, style.font) > room:
            text, size = fonts.fit(text, size, room, style.font, 0.85 * size)
        width = measure(text, size, style.font)
        shift = width * {"left": 0, "centre": 0.5, "right": 1}[align]
        if upward:
            self._text.setTextTransform(0, 1, -1, 0, x, self.height - y - shift)
        else:
            self._text.setTextOrigin(round(x - shift, 2), round(self.height - y, 2))
        if style.colour is not self._colour:
            self._text.setFillColor(style.colour)
            self._colour = style.colour
        for font, run in _runs(text, style.font):
            if (font, size) != self._font:
                self._text.setFont(font, size)
                self._font = font, size
            self._text.textOut(run)
        return width

    def lines(self, x: float, top: float, lines: Iterable[str], style: Style, align: Align = "left") -> None:
        for index, line in enumerate(lines):
            self.text(x, top + style.size + index * style.leading, line, style, align)

    def maths(self, x: float, y: float, box: Box) -> None:
        """Typeset mathematics, with its first baseline at `y`."""
        for run in box.runs:
            self.text(x + run.x, y + run.y, run.text, Style(run.size, _serif(run.italic)))
        for points, weight in box.strokes:
            self.path([(x + across, y + down) for across, down in points], weight)

    def path(
        self,
        points: Sequence[Point],
        weight: float = 0.5,
        colour: Color = INK,
        dash: Sequence[float] = (),
        fill: Color | None = None,
        closed: bool = False,
    ) -> None:
        """A polyline, or a polygon if it is filled or closed. A weight of 0 draws no outline."""
        steps = (f"{x:.2f} {self.height - y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(points))
        paint = ("b" if weight else "f") if fill else "s" if closed else "S"
        self.canvas.addLiteral(f"{_state(weight, colour, dash, fill)} {' '.join(steps)} {paint}")

    def rule(self, left: float, right: float, y: float, weight: float = 0.3, colour: Color = RULE) -> None:
        self.path([(left, y), (right, y)], weight, colour)

    def box(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        fill: Color | None,
        weight: float = 0,
        colour: Color = INK,
    ) -> None:
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
        self.path(corners, weight, colour, fill=fill, closed=True)

    def dot(self, x: float, y: float, radius: float, fill: Color = INK, weight: float = 0) -> None:
        self.canvas.addLiteral(_state(weight, INK, (), fill))
        self.canvas.circle(x, self.height - y, radius, stroke=int(bool(weight)), fill=1)

    def status(self, right: float, y: float, status: str, size: float = 6.5) -> None:
        """A pass is plain text. Anything else is reversed out of a solid block, which a photocopy keeps."""
        words, colour = STATUS[status]
        width = self.text(right - 3, y, words, Style(size, fonts.BOLD, colour if status == "pass" else WHITE), "right")
        if status != "pass":
            self.box(right - width - 6, y - 1.05 * size, width + 6, 1.4 * size, colour)


def _state(weight: float, colour: Color, dash: Sequence[float], fill: Color | None) -> str:
    """PDF operators, written directly because reportlab's own calls take most of a long report's time."""
    filling = f" {fill.red:.3f} {fill.green:.3f} {fill.blue:.3f} rg" if fill else ""
    pattern = " ".join(f"{length:g}" for length in dash)
    return f"{weight:.3f} w {colour.red:.3f} {colour.green:.3f} {colour.blue:.3f} RG [{pattern}] 0 d{filling}"
