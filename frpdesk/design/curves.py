"""The plots of a member: moment against deflection, crack width and curvature. Each may raise `NotCovered`."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from frpdesk.calc import units
from frpdesk.calc.units import Dimension
from frpdesk.codes.cases import Bending, Demand
from frpdesk.design.analysis import Analysis
from frpdesk.design.response import LAWS, ties_at
from frpdesk.design.results import MemberResult
from frpdesk.design.stretches import clear_span
from frpdesk.errors import NotCovered
from frpdesk.mechanics.nonlinear import Solver
from frpdesk.mechanics.profile import Array

_JUST = 1e-7


class Mark(NamedTuple):
    kind: Literal["cracking", "service", "yield", "capacity", "failure"]
    label: str
    x: float
    moment: float


@dataclass(frozen=True, eq=False)
class Plot:
    """Moment, upward, against `x`. A jump is two points at one moment. `limit` is a value of x."""

    title: str
    x_label: str
    x_dimension: Dimension
    x: Array
    moment: Array
    marks: tuple[Mark, ...]
    limit: float | None = None
    limit_label: str = ""
    note: str = ""
    place: str = ""
    hogging: bool = False
    position: float | None = None


def _levels(cracking: float, top: float, special: list[float], count: int) -> Array:
    """From zero to `top`, with a point on each side of cracking, and crowded above it where the curve bends most."""
    above = cracking + (top - cracking) * (np.arange(1, count + 1) / count) ** 2 if top > cracking else [top]
    levels = np.unique([0.0, cracking * (1 - _JUST), cracking * (1 + _JUST), *above, *special])
    return levels[levels <= top]


def _marks(x: Array, moment: Array, wanted: list[tuple[str, str, float | None]]) -> tuple[Mark, ...]:
    return tuple(
        Mark(kind, label, float(np.interp(level, moment, x)), level)  # type: ignore[arg-type]
        for kind, label, level in wanted
        if level is not None and level <= moment[-1] * (1 + _JUST)
    )


def _strengths(analysis: Analysis, section: Bending) -> tuple[float | None, float | None]:
    """Design and nominal, if the code gives them."""
    with suppress(NotCovered):
        strength = analysis.code.strength(section)
        return strength.design, strength.nominal
    return None, None


class Loading(NamedTuple):
    """The bay and the pattern of service load that the deflection plot scales."""

    bay: int
    pattern: int
    hogging: bool
    cell: int
    moment: float
    """The bay's greatest elastic moment under that pattern, which is at `cell`."""


def governing_loading(analysis: Analysis) -> Loading:
    """The bay that deflects most for its length."""
    deflections, beam = analysis.deflections, analysis.deflections.beam
    shapes = deflections.states["total"].deflection
    slenderness = [
        shapes[:, bay.cells].max(axis=(1, 2)) / clear_span(analysis.member, bay.left, bay.right) for bay in beam.bays
    ]
    for entry in np.argsort(-np.round(slenderness, 12), axis=None, kind="stable").tolist():
        number, pattern = divmod(entry, len(shapes))
        bay = beam.bays[number]
        moments = deflections.elastic[pattern, bay.cells] * (-1 if bay.overhang else 1)
        if moments.max() > analysis.effects.noise:
            return Loading(
                number, pattern, bay.overhang, bay.cells.start + int(moments.argmax()) // 3, float(moments.max())
            )
    raise NotCovered("No span is bent by the service load.")


def moment_deflection(analysis: Analysis) -> Plot:
    """The code's immediate deflection as the whole service load is scaled, until the first section fails."""
    deflections, code, loading = analysis.deflections, analysis.code, governing_loading(analysis)
    bay, elastic = deflections.beam.bays[loading.bay], deflections.elastic[loading.pattern]
    section, service = deflections.section_at(loading.cell, loading.hogging), loading.moment
    if not section.layers:
        raise NotCovered("The span has no tension bars.")
    reserves = [
        [(limit or 2 * peak) / peak for limit in _strengths(analysis, other)]
        for hogging, found in analysis.stretches.items()
        for other, cells in found
        if other.layers and (peak := float((-elastic if hogging else elastic)[cells].max())) > analysis.effects.noise
    ]
    design, nominal = (service * min(column) for column in zip(*reserves, strict=True))
    known = _strengths(analysis, section)[0] is not None
    cracking = (
        service * code.stiffness(section).threshold / float(deflections.history[loading.hogging][bay.cells].max())
    )
    moment = _levels(cracking, max(nominal, service), [service, design], 30 if deflections.beam.determinate else 14)
    scale = (moment / service)[:, None, None]
    state = deflections.cracked.settle(
        scale * elastic, {key: scale * item for key, item in deflections.history.items()}
    )
    x = state.deflection[:, bay.cells].max(axis=(1, 2))
    wanted = [("cracking", "Cracking", cracking), ("service", "Service", service)]
    wanted += [("capacity", "Design strength", design), ("failure", "Nominal strength", nominal)] * known
    limit, label = None, ""
    with suppress(NotCovered):
        ratio, dead = code.live_span_ratio(), float(deflections.states["dead"].deflection[0, bay.cells].max())  # type: ignore[attr-defined]
        limit, label = dead + clear_span(analysis.member, bay.left, bay.right) / ratio, f"Dead + span/{ratio:g}"
    position = float(deflections.beam.middle[loading.cell])
    note = f"Immediate deflection by {code.name}, scaling {deflections.patterns[loading.pattern]}."
    return Plot(
        *("Moment against deflection", "Deflection", units.LENGTH, x, moment, _marks(x, moment, wanted)),  # type: ignore[arg-type]
        *(limit, label, note, f"{analysis.effects.place(position)}, {section.sign}", section.hogging, position),
    )


def governing_section(analysis: Analysis, result: MemberResult, check_id: str, loads: str) -> tuple[Bending, Demand]:
    """The section at which a bending check governs, with its greatest moment under `loads`."""
    found = [(section, demand) for section, demand in analysis.demands(loads) if section.layers]
    if not found:
        raise NotCovered("No section with tension bars is bent.")
    check = next((item for item in result.checks if item.id == check_id and item.place), None)
    if check:
        named = analysis.sections.at(check.position or 0.0, check.place.endswith("hogging"))
        found = [item for item in found if item[0] is named] or found
    return max(found, key=lambda item: item[1].value)


def _place(analysis: Analysis, section: Bending, demand: Demand) -> tuple[str, bool, float | None]:
    return (
        ", ".join(filter(None, (analysis.effects.place(demand.position), section.sign))),
        section.hogging,
        demand.position,
    )


def moment_crack_width(analysis: Analysis, result: MemberResult) -> Plot:
    section, demand = governing_section(analysis, result, "cracking", "service")
    widths, cracking = analysis.code.crack_widths(section), analysis.code.uncracked(section).cracking_moment
    service = demand.value
    if widths.sustained:
        service = next((item.value for other, item in analysis.demands("sustained") if other is section), 0.0)
    design, nominal = _strengths(analysis, section)
    moment = _levels(cracking, max(nominal or 2 * service, service, 1.05 * cracking), [service], 16)
    cracked = widths.width(moment)
    x = np.where(moment > cracking, cracked, 0.0)
    wanted = [("cracking", "Cracking", cracking * (1 - _JUST)), ("capacity", "Design strength", design)]
    marks = _marks(x, moment, [*wanted, ("failure", "Nominal strength", nominal)])
    marks += (
        Mark(
            "service",
            "Sustained" if widths.sustained else "Service",
            float(np.interp(service, moment, cracked)),
            service,
        ),
    )
    note = widths.equation + (" The service point is checked as if cracked." if service <= cracking else "")
    return Plot(
        *("Moment against crack width", "Crack width", units.LENGTH, x, moment, marks, widths.limit, "Limit", note),
        *_place(analysis, section, demand),
    )


def moment_curvature(analysis: Analysis, result: MemberResult) -> Plot:
    """Unfactored, at the section that governs flexure."""
    section, demand = governing_section(analysis, result, "flexure", "service")
    ties = ties_at(analysis.resolved, demand.position or 0.0, section.hogging)
    curve = Solver(section.profile, ties, LAWS["parabola-rectangle"](analysis.resolved.concrete)).curve(40)
    wanted = [("service", "Service", demand.value), ("capacity", "Design strength", _strengths(analysis, section)[0])]
    failure = Mark("failure", curve.failure_mode.capitalize(), float(curve.curvature[-1]), float(curve.moment[-1]))
    marks = (*_marks(curve.curvature, curve.moment, wanted), failure)
    note = "Cracked section, with the parabola-rectangle law and strengths as given."
    return Plot(
        *(
            "Moment against curvature",
            "Curvature",
            units.CURVATURE,
            curve.curvature,
            curve.moment,
            marks,
            None,
            "",
            note,
        ),
        *_place(analysis, section, demand),
    )
