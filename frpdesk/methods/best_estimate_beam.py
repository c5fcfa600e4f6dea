"""The best estimate of a beam's moments and deflection under a load that rises steadily. Research, with no factors."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from frpdesk.mechanics.beam import Beam
from frpdesk.mechanics.profile import Array
from frpdesk.methods.best_estimate import Section

_ROUNDS = 40
_SETTLED = 2e-3


class Zone(NamedTuple):
    """Cells that have the same two sections."""

    cells: Array | slice
    sagging: Section
    hogging: Section


class Bent(NamedTuple):
    """Arrays (case, cell, 3)."""

    moment: Array
    deflection: Array


class Member:
    """In a continuous beam the moments follow the stiffness, and are found by Newton's method."""

    def __init__(self, beam: Beam, zones: Sequence[Zone]) -> None:
        self.beam, self.zones = beam, zones

    def _signed_tables(self, hogs: bool) -> list[tuple[Array | slice, Array, Array, Array]]:
        """For each zone: its cells, and moment, curvature and curvature by shear from hogging through to sagging."""
        tables = []
        for cells, sagging, hogging in self.zones:
            pairs = zip((hogging if hogs else sagging).flexure, sagging.flexure, strict=True)
            moment, curvature, by_shear = (np.concatenate((-down[:0:-1], up)) for down, up in pairs)
            tables.append((cells, moment, curvature, by_shear))
        return tables

    def _curvature(self, moment: Array, tables: list[tuple[Array | slice, Array, Array, Array]]) -> tuple[Array, Array]:
        """The curvature, and its slope against the moment."""
        shear = np.abs(moment[..., 2:] - moment[..., :1]) / self.beam.size[:, None]
        curvature, slope = np.empty_like(moment), np.empty_like(moment)
        for cells, moments, bending, by_shear in tables:
            here, force = moment[:, cells], shear[:, cells]
            piece = np.searchsorted(moments[1:-1], here)
            steps = moments[1:] - moments[:-1]
            rise = ((bending[1:] - bending[:-1]) / steps)[piece]
            rise += force * ((by_shear[1:] - by_shear[:-1]) / steps)[piece]
            curvature[:, cells] = bending[piece] + force * by_shear[piece] + rise * (here - moments[piece])
            slope[:, cells] = rise
        return curvature, slope

    def _hogs(self, moment: Array) -> bool:
        return not self.beam.determinate or bool(moment.min() < -1e-9 * moment.max())

    def _improved(self, moment: Array, curvature: Array, slope: Array, round: int) -> Array:
        """Shorter steps in later rounds stop a place from flipping between cracked and uncracked."""
        change = self.beam.compatible(moment, slope, curvature - moment * slope) - moment
        return change * min(1.0, 5 / (round + 1))

    def bend(self, moment: Array) -> Bent:
        """For moments (case, cell, 3) in equilibrium with each case's loads."""
        tables = self._signed_tables(self._hogs(moment))
        tolerance = _SETTLED * np.abs(moment).max(axis=(1, 2), keepdims=True)
        for round in range(_ROUNDS):
            curvature, slope = self._curvature(moment, tables)
            if self.beam.determinate:
                break
            change = self._improved(moment, curvature, slope, round)
            moment, curvature = moment + change, curvature + slope * change
            if (np.abs(change) <= tolerance).all():
                break
        return Bent(moment, self.beam.deflection(curvature))

    def _usage(self, moment: Array) -> float:
        """The greatest share of a section's strength that one case's moments take."""
        noise, shares = 1e-9 * np.abs(moment).max(), [0.0]
        for cells, sagging, hogging in self.zones:
            here = moment[0, cells]
            peaks = ((sagging, float(here.max())), (hogging, -float(here.min())))
            shares += [peak / section.greatest_moment for section, peak in peaks if peak > noise]
        return max(shares)

    def failure(self, elastic: Array) -> tuple[float, Array]:
        """The multiple of a load at which the first section fails in flexure, and the moments (cell, 3) then."""
        factor = 1 / self._usage(elastic[None])
        moment = factor * elastic[None]
        tables = [] if self.beam.determinate else self._signed_tables(True)
        for round in range(_ROUNDS if tables else 0):
            change = self._improved(moment, *self._curvature(moment, tables), round)
            usage = self._usage(moment + change)
            factor, moment = factor / usage, (moment + change) / usage
            if np.abs(change).max() <= _SETTLED * np.abs(moment).max():
                break
        return factor, moment[0]
