"""Which bars act where along a member, and the sections that they make."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from frpdesk.calc import units
from frpdesk.calc.working import Working
from frpdesk.codes.framework.base import Code
from frpdesk.codes.framework.sections import Bending
from frpdesk.design.analysis.flanges import compression_flange
from frpdesk.errors import NotCovered
from frpdesk.mechanics.profile import Array, Profile
from frpdesk.model.geometry import Band
from frpdesk.model.layout import PlacedLayer
from frpdesk.model.member import SAME_PLACE, Member

Extent = tuple[float, float]

_TENSION_SIDE = 0.4
"""Bars at least this share of the height from the compressed face are tension bars. A central mat serves both signs."""


class Stretch(NamedTuple):
    """All the cells, adjoining or not, that have one section when bent one way."""

    section: Bending
    cells: Array


class Sections:
    """A bar that stops inside the member counts only from where it is developed. One that reaches an end is whole."""

    def __init__(self, code: Code) -> None:
        self.code, self.member, self.layers = code, code.member, code.resolved.layout.layers
        self.notes: list[str] = []
        self.undeveloped = ""
        """Why the development of curtailed bars could not be found, if so."""
        self._profiles = {hogging: self._profile(hogging) for hogging in (False, True)}
        self._known: dict[tuple[bool, tuple[int, ...]], Bending] = {}
        self.physical = [open_ended(layer.source.extent, self.member) for layer in self.layers]
        self.effective = self._developed()

    @property
    def cuts(self) -> list[float]:
        return [end for extent in self.effective for end in extent if 0 < end < self.member.length]

    def at(self, position: float, hogging: bool, extents: list[Extent] | None = None) -> Bending:
        active = tuple(i for i, (start, end) in enumerate(extents or self.effective) if start <= position <= end)
        if (hogging, active) not in self._known:
            whole = Bending(self._profiles[hogging], hogging, ())
            layers = sorted(
                (self.layers[index] for index in active),
                key=lambda layer: (-round(whole.depth_of(layer), 6), -layer.bar.diameter, -layer.bar.modulus, layer.x),
            )
            count = sum(whole.depth_of(layer) >= _TENSION_SIDE * whole.height for layer in layers)
            self._known[hogging, active] = Bending(whole.profile, hogging, tuple(layers[:count]), tuple(layers[count:]))
        return self._known[hogging, active]

    def stretches(self, middles: Array, hogging: bool) -> list[Stretch]:
        bounds = [0, *sorted({int(index) for index in np.searchsorted(middles, self.cuts)}), len(middles)]
        cells: dict[Bending, list[int]] = {}
        for first, last in pairwise(bounds):
            if first < last:
                cells.setdefault(self.at(float(middles[first]), hogging), []).extend(range(first, last))
        return [Stretch(section, np.array(indices)) for section, indices in cells.items()]

    def _developed(self) -> list[Extent]:
        """Where each layer counts. A bar works harder where its neighbours are not yet developed, and needs longer."""
        cut = [layer for layer in self.layers if not all(map(math.isinf, self.physical[layer.index]))]
        lengths, extents, earlier = [0.0] * len(self.layers), self.physical, None
        while extents != earlier:
            for layer in cut:
                lengths[layer.index] = max(lengths[layer.index], self._length_needed(layer, extents))
            earlier = extents
            extents = [(start + need, end - need) for (start, end), need in zip(self.physical, lengths, strict=True)]
        self.notes += [
            f"Layer {layer.index + 1} counts only from {both_systems(lengths[layer.index])} inside each cut end: the "
            "greatest of its development length, d and 12 diameters."
            for layer in cut
        ]
        return extents

    def _length_needed(self, layer: PlacedLayer, extents: list[Extent]) -> float:
        low, high = max(extents[layer.index][0], 0.0), min(extents[layer.index][1], self.member.length)
        bounds = sorted({low, high, *(place for extent in extents for place in extent if low < place < high)})
        length = 12 * layer.bar.diameter
        for left, right in pairwise(bounds):
            for hogging in (False, True):
                section = self.at((left + right) / 2, hogging, extents)
                if layer in section.layers:
                    try:
                        length = max(length, section.depth, self.code.development_length(Working(), section, layer))
                    except NotCovered as reason:
                        self.undeveloped = str(reason)
        return length

    def _profile(self, hogging: bool) -> Profile:
        """With the compression flange trimmed to the width that the code counts."""
        shape = self.code.resolved.layout.shape
        profile, flange = Profile.of(shape, hogging), compression_flange(shape, hogging)
        if flange is None:
            return profile
        span = _shortest_span(self.member)
        counted = flange.width_within(self.code.flange_overhang(flange.thickness, span, flange.one_sided, flange.reach))
        if counted >= flange.width * (1 - 1e-9):
            return profile
        self.notes.append(
            f"The {'bottom' if hogging else 'top'} flange is wider than the code counts. In compression, "
            f"{both_systems(counted)} of its {both_systems(flange.width)} is used."
        )
        trimmed = (
            Band(band.top, band.bottom, min(band.top_width, counted), min(band.bottom_width, counted))
            for band in profile.bands[: flange.bands]
        )
        return Profile((*trimmed, *profile.bands[flange.bands :]))


def both_systems(length: float) -> str:
    """For a note, which is the same in either system."""
    return f"{units.LENGTH.show(length, 'SI')} ({units.LENGTH.show(length, 'US', 3)})"


def clear_span(member: Member, left: int, right: int) -> float:
    """Between the faces of the supports at two nodes."""
    return member.nodes[right] - member.nodes[left] - (member.bearing_widths[left] + member.bearing_widths[right]) / 2


def supported_spans(member: Member) -> list[float]:
    """The clear spans between supports. A pure cantilever counts as twice its length."""
    held = [node for node, support in enumerate(member.fixity) if support != "free"]
    if len(held) > 1 or not member.spans:
        return [clear_span(member, left, right) for left, right in pairwise(held)]
    return [2 * max(clear_span(member, 0, held[0]), clear_span(member, held[0], len(member.spans)))]


def _shortest_span(member: Member) -> float:
    return min(supported_spans(member), default=math.inf)


def open_ended(extent: Extent, member: Member) -> Extent:
    start, end = extent
    return -math.inf if start <= SAME_PLACE else start, math.inf if end >= member.length - SAME_PLACE else end
