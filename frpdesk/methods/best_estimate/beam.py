"""The best estimate of a beam's moments and deflection under a load that rises steadily. Research, with no factors."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from frpdesk.mechanics.beam import Beam
from frpdesk.mechanics.profile import Array
from frpdesk.methods.best_estimate.section import Section

_ROUNDS = 40
_SETTLED = 4e-3
_BEFORE_CELL_END = np.array([1.0, 0.5, 0.0])


class Zone(NamedTuple):
    """Cells that have the same two sections."""

    cells: Array | slice
    sagging: Section
    hogging: Section


class Bent(NamedTuple):
    """Arrays (case, cell, 3)."""

    moment: Array
    deflection: Array


class _Law(NamedTuple):
    """A zone's curvature against its moment, from hogging through to sagging, in straight pieces."""

    cells: Array | slice
    knots: Array
    intercept: Array
    slope: Array


class Member:
    """In a continuous beam the moments follow the stiffness in bending, and are found by Newton's method."""

    def __init__(self, beam: Beam, zones: Sequence[Zone]) -> None:
        self.beam, self.zones = beam, zones
        self._known: dict[bool, list[_Law]] = {}

    def _hogs(self, moment: Array) -> bool:
        """A section that is never bent is never solved."""
        return not self.beam.determinate or bool(moment.min() < -1e-9 * moment.max())

    def _laws(self, hogs: bool) -> list[_Law]:
        if hogs not in self._known:
            self._known[hogs] = []
            for cells, sagging, hogging in self.zones:
                up, down = sagging.flexure, (hogging if hogs else sagging).flexure
                moment = np.concatenate((-down.moment[:0:-1], up.moment))
                curvature = np.concatenate((-down.curvature[:0:-1], up.curvature))
                slope = (curvature[1:] - curvature[:-1]) / (moment[1:] - moment[:-1])
                self._known[hogs].append(_Law(cells, moment[1:-1], curvature[1:] - slope * moment[1:], slope))
        return self._known[hogs]

    def _tangents(self, moment: Array, hogs: bool) -> tuple[Array, Array]:
        """Near these moments, the curvature is ``moment * slope + intercept``."""
        slope, intercept = np.empty_like(moment), np.empty_like(moment)
        for law in self._laws(hogs):
            piece = np.searchsorted(law.knots, moment[:, law.cells])
            slope[:, law.cells], intercept[:, law.cells] = law.slope[piece], law.intercept[piece]
        return slope, intercept

    def bend(self, moment: Array) -> Bent:
        """For moments (case, cell, 3) in equilibrium with each case's loads."""
        hogs, tolerance = self._hogs(moment), _SETTLED * np.abs(moment).max(axis=(1, 2), keepdims=True)
        for round in range(_ROUNDS):
            slope, intercept = self._tangents(moment, hogs)
            compatible = self.beam.compatible(moment, slope, intercept)
            if compatible is moment or (np.abs(compatible - moment) <= tolerance).all():
                break
            moment = moment + _damping(round) * (compatible - moment)
        shape = self.beam.deflection(compatible * slope + intercept)
        return Bent(compatible, shape + self._shear_deflection(compatible, hogs))

    def _shear_deflection(self, moment: Array, hogs: bool) -> Array:
        """From diagonal cracks, bay by bay. It is not taken to move the moments."""
        beam, strain = self.beam, np.zeros(moment.shape[:2])
        shear, middle = (moment[..., 2] - moment[..., 0]) / beam.size, moment[..., 1]
        for cells, sagging, hogging in self.zones:
            for sign, section in ((1, sagging), (-1, hogging))[: 1 + hogs]:
                table = section.flexure
                excess = np.maximum(np.abs(shear[:, cells]) - table.diagonal_cracking, 0.0)
                strain[:, cells] += excess * np.interp(sign * middle[:, cells], table.moment, table.shear_flexibility)
        slip = np.copysign(strain, shear) * beam.size
        shape = np.cumsum(slip, axis=1)[..., None] - slip[..., None] * _BEFORE_CELL_END
        for bay in beam.bays:
            part, left, right = shape[:, bay.cells], beam.nodes[bay.left], beam.nodes[bay.right]
            first, last = part[:, :1, :1].copy(), part[:, -1:, 2:].copy()
            if bay.overhang:
                part -= last if beam.supports[bay.left] == "free" else first
            else:
                part -= first + (last - first) * ((beam.x[bay.cells] - left) / (right - left))
        return shape

    def _peaks(self, moment: Array) -> list[tuple[Section, float]]:
        """Each section that moments (cell, 3) bend, with the greatest of them."""
        noise, found = 1e-9 * np.abs(moment).max(), []
        for cells, sagging, hogging in self.zones:
            found += [(sagging, float(moment[cells].max())), (hogging, -float(moment[cells].min()))]
        return [(section, peak) for section, peak in found if peak > noise]

    def _weakest(self, moment: Array) -> tuple[float, Section]:
        reserves = ((section.greatest_moment / peak, section) for section, peak in self._peaks(moment))
        return min(reserves, key=lambda item: item[0])

    def first_crack(self, elastic: Array) -> float:
        """The multiple of a load, with these moments (cell, 3), at which the first section cracks."""
        return min(section.cracking_moment / peak for section, peak in self._peaks(elastic))

    def first_yield(self, elastic: Array) -> float:
        """Likewise for the first steel to yield, by the elastic moments. Infinite if none does."""
        return min((section.yield_moment or np.inf) / peak for section, peak in self._peaks(elastic))

    def failure(self, elastic: Array) -> tuple[float, Section]:
        """The multiple of that load at which the first section fails in flexure, and that section."""
        factor, section = self._weakest(elastic)
        moment = factor * elastic[None]
        for round in range(0 if self.beam.determinate else _ROUNDS):
            change = self.beam.compatible(moment, *self._tangents(moment, True)) - moment
            moment = moment + _damping(round) * change
            reserve, section = self._weakest(moment[0])
            factor, moment = factor * reserve, moment * reserve
            if np.abs(change).max() <= _SETTLED * np.abs(moment).max():
                break
        return factor, section


def _damping(round: int) -> float:
    """Shorter steps in later rounds stop a place from flipping between cracked and uncracked."""
    return min(1.0, 4 / (round + 1))
