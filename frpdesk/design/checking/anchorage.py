"""The lengths that a member's bars need, and the check of their anchorage where the design describes it."""

import math
from contextlib import suppress

from frpdesk.calc import units
from frpdesk.calc.check import Check
from frpdesk.calc.working import Working
from frpdesk.design.analysis import Analysis
from frpdesk.design.analysis.stretches import both_systems, clear_span
from frpdesk.design.results import Anchorage
from frpdesk.errors import NotCovered
from frpdesk.model.layout import PlacedLayer

_TITLE = "Anchorage of bars"


def anchorages(analysis: Analysis) -> tuple[Anchorage, ...]:
    """For each layer that the loads put in tension, its greatest need along the member."""
    code = analysis.code
    needs: dict[PlacedLayer, tuple[float, Working]] = {}
    for section, _ in analysis.bent:
        for layer in section.layers:
            work = Working()
            length = code.development_length(work, section, layer)
            if length > needs.get(layer, (0.0, work))[0]:
                needs[layer] = length, work
    found = []
    for layer, (length, work) in needs.items():
        hook = lap = None
        with suppress(NotCovered):
            lap = code.lap_length(work, length)
        with suppress(NotCovered):
            hook = code.hook_length(work, layer.bar)
        found.append(Anchorage(layer.index, length, hook, lap, work.steps))
    return tuple(sorted(found, key=lambda item: item.layer))


def anchorage_check(analysis: Analysis, needs: tuple[Anchorage, ...], reason: str) -> Check | None:
    """`reason` says why there are no `needs`, if the code's rule is not held."""
    given, sections = analysis.member.end_anchorage, analysis.sections
    if reason := sections.undeveloped or (reason if given else ""):
        return Check("development", _TITLE, note=reason)
    at_ends = _at_ends(analysis, needs)
    if given is None or not at_ends:
        return None
    if given.hook and any(need.hook is None for need in at_ends):
        return Check("development", _TITLE, note=f"frpdesk holds no rule of {analysis.code.name} for hooks.")
    candidates = []
    for need in at_ends:
        length, room = need.hook or 0.0 if given.hook else need.development, _overhang_room(analysis, need.layer)
        note = "The bars must be fully developed beyond the support."
        if room < given.length:
            note = "The bars must be fully developed within the overhang, between the support's face and its tip."
        symbols, place = ("l_dh" if given.hook else "l_d", "l_a"), f"layer {need.layer + 1}"
        clause, room = analysis.code.clauses.get("hook" if given.hook else "development", ""), min(room, given.length)
        candidates.append(
            Check("development", _TITLE, length, room, units.LENGTH, symbols, clause, need.steps, note, None, place)
        )
    return max(candidates, key=lambda check: check.severity)


def _at_ends(analysis: Analysis, needs: tuple[Anchorage, ...]) -> list[Anchorage]:
    """Those of the layers that reach an end of the member."""
    return [need for need in needs if any(map(math.isinf, analysis.sections.physical[need.layer]))]


def _overhang_room(analysis: Analysis, layer: int) -> float:
    """The least length that a layer has between a support's face and a free end, where it is in tension."""
    member, beam, room = analysis.member, analysis.effects.beam, math.inf
    placed = analysis.resolved.layout.layers[layer]
    for bay in (bay for bay in (beam.bays if beam else ()) if bay.overhang):
        reaches_tip = math.isinf(analysis.sections.physical[layer][member.fixity[bay.left] != "free"])
        hogs = analysis.moments("service").low[bay.cells].min() < -analysis.effects.noise
        middle = (member.nodes[bay.left] + member.nodes[bay.right]) / 2
        on_top = placed in analysis.sections.at(middle, True, [(-math.inf, math.inf)] * len(member.layers)).layers
        if reaches_tip and hogs and on_top:
            room = min(room, max(clear_span(member, bay.left, bay.right) - analysis.resolved.layout.cover, 0.0))
    return room


def anchorage_assumption(analysis: Analysis, needs: tuple[Anchorage, ...]) -> str | None:
    at_ends = _at_ends(analysis, needs)
    if analysis.member.end_anchorage or (needs and not at_ends):
        return None
    where = "at the member's ends" if analysis.member.spans else "on both sides of the section"
    needed = f" They need {both_systems(max(need.development for need in at_ends))} if straight." if needs else ""
    if any(_overhang_room(analysis, need.layer) < need.development for need in at_ends):
        needed += " An overhang is too short for that, so its bars need hooks or other anchorage at the tip."
    return f"Bars are taken as anchored {where}.{needed}"
