"""How a check's ratio, status and values appear, wherever they do."""

from frpdesk.calc.check import Check
from frpdesk.calc.units import System
from frpdesk.report.flow import Painter
from frpdesk.report.pen import GREY, SHADE, SMALL, STATUS, STRONG, Pen

_FULL_SCALE = 1.25


def status_cell(status: str) -> Painter:
    return lambda pen, left, right, y: pen.status(right, y, status)


def ratio_cell(check: Check) -> Painter:
    """The ratio, and a bar with a tick at 1."""

    def paint(pen: Pen, left: float, right: float, y: float) -> None:
        pen.text(left, y, check.ratio_text, STRONG if check.status == "fail" else SMALL)
        if check.ratio is not None:
            start, unit = left + 23, (right - left - 23) / _FULL_SCALE
            pen.box(start, y - 4.6, unit, 4, SHADE)
            pen.box(start, y - 4.6, unit * min(max(check.ratio, 0), _FULL_SCALE), 4, STATUS[check.status][1])
            pen.path([(start + unit, y - 6.2), (start + unit, y + 1)], 0.5, GREY)

    return paint


def demand_and_limit(check: Check, system: System) -> tuple[str, str]:
    """With enough digits that a narrow failure does not look like a tie."""
    for digits in (4, 5, 6, 8, 11):
        demand, limit = (
            "" if x is None else check.dimension.show(x, system, digits) for x in (check.demand, check.limit)
        )
        if check.status != "fail" or demand != limit:
            break
    return demand, limit
