"""Moment against deflection, crack width and curvature, side by side."""

from collections.abc import Sequence

from frpdesk.calc import units
from frpdesk.calc.units import System
from frpdesk.design.plots.plot import Plot
from frpdesk.report.figures.marks import FIGURE_TEXT, axes, ticks
from frpdesk.report.flow import LEFT, WIDTH, Block
from frpdesk.report.pen import ACCENT, DASHED, GREY, INK, LABEL, NOTE, STRONG, WHITE, Pen, Point, wrap

_GAP = 14.0
_PANEL = (WIDTH - 2 * _GAP) / 3
_AXIS, _HEAD, _HEIGHT, _FOOT = 29.0, 24.0, 104.0, 24.0
_ROW = 8.6
_SHAPES = {
    "cracking": ((-2.3, 2), (2.3, 2), (0, -2.4)),
    "yield": ((-2.3, -2), (2.3, -2), (0, 2.4)),
    "capacity": ((-2, -2), (2, -2), (2, 2), (-2, 2)),
    "failure": ((-2.7, 0), (0, -2.7), (2.7, 0), (0, 2.7)),
}


def figure(plots: Sequence[Plot], system: System) -> Block:
    """Up to three plots."""
    notes = [wrap(plot.note + " Grey: before strengthening." * bool(plot.before), LABEL, _PANEL) for plot in plots]
    keys = max(len(plot.marks) + (plot.limit is not None) for plot in plots) * _ROW
    start = _HEAD + _HEIGHT + _FOOT

    def draw(pen: Pen, y: float) -> None:
        for index, (plot, note) in enumerate(zip(plots, notes, strict=True)):
            left = LEFT + index * (_PANEL + _GAP)
            pen.text(left, y + 8, plot.title, STRONG, room=_PANEL)
            pen.text(left, y + 17, plot.place, NOTE, room=_PANEL)
            _graph(pen, left, y + _HEAD, plot, system)
            _key(pen, left, y + start, plot, system)
            pen.lines(left, y + start + keys + 3, note, LABEL)

    return Block(start + keys + 3 + max(map(len, notes)) * LABEL.leading, draw)


def _graph(pen: Pen, left: float, top: float, plot: Plot, system: System) -> None:
    across, up = plot.x_dimension.unit(system), units.MOMENT.unit(system)
    reach = [*plot.x.tolist(), *(mark.x for mark in plot.marks), plot.limit or 0.0, 0.0]
    xs = ticks(min(reach) / across.factor, max(reach) / across.factor, 4)
    highest = max(plot.moment.max(), (plot.before or plot).moment.max(), *(mark.moment for mark in plot.marks))
    moments = ticks(0, float(highest) / up.factor)
    start, end, bottom = left + _AXIS, left + _PANEL - 6, top + _HEIGHT
    place = axes(pen, xs, moments, (start, bottom), (end, top))

    def point(x: float, moment: float) -> Point:
        return place(x / across.factor, moment / up.factor)

    pen.text((start + end) / 2, bottom + 17, f"{plot.x_label}, {across.symbol}", NOTE, "centre")
    pen.text(left + 5, top + _HEIGHT / 2, f"Moment, {up.symbol}", NOTE, "centre", upward=True)
    if plot.limit is not None:
        x = point(plot.limit, 0)[0]
        pen.path([(x, top), (x, bottom)], 0.7, INK, DASHED)
    if plot.before:
        before = plot.before.until(xs[-1] * across.factor)
        pen.path(list(map(point, before.x.tolist(), before.moment.tolist())), 0.7, GREY)
    pen.path(list(map(point, plot.x.tolist(), plot.moment.tolist())), 1.1, ACCENT)
    for mark in plot.marks:
        _marker(pen, *point(mark.x, mark.moment), mark.kind)


def _marker(pen: Pen, x: float, y: float, kind: str) -> None:
    if kind in _SHAPES:
        pen.path([(x + across, y + down) for across, down in _SHAPES[kind]], 0.6, fill=WHITE)
    else:
        pen.dot(x, y, 2.3)


def _key(pen: Pen, left: float, top: float, plot: Plot, system: System) -> None:
    style, right = FIGURE_TEXT._replace(size=6), left + _PANEL
    marks = sorted(plot.marks, key=lambda mark: mark.moment)
    for index, mark in enumerate(marks):
        y = top + 6 + index * _ROW
        _marker(pen, left + 4, y - 2.2, mark.kind)
        pen.text(left + 11, y, mark.label, style, room=60)
        pen.text(right - 50, y, units.MOMENT.show(mark.moment, system), style, "right", 44)
        pen.text(right, y, plot.x_dimension.show(mark.x, system, 3), style, "right", 47)
    if plot.limit is not None:
        y = top + 6 + len(marks) * _ROW
        pen.path([(left, y - 2.2), (left + 9, y - 2.2)], 0.7, INK, DASHED)
        pen.text(left + 11, y, plot.limit_label, style, room=95)
        pen.text(right, y, plot.x_dimension.show(plot.limit, system, 3), style, "right")
