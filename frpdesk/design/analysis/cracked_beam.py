"""Deflects a beam whose stiffness follows a code's law, with cracking in both signs."""

from typing import NamedTuple

import numpy as np

from frpdesk.codes.framework.base import Code
from frpdesk.codes.framework.sections import Stiffness
from frpdesk.design.analysis.stretches import Stretch
from frpdesk.mechanics.beam import Beam
from frpdesk.mechanics.profile import Array

_ROUNDS = 8
_HALVES = np.array([0.0, 0.5])
_SHAPES = np.array([[6, 0, 0], [-18, 6, -6], [12, -6, 12]], dtype=float)
"""The coefficients of 1, t and t² in the parabolas of a cell's start, middle and end, over their Simpson weights."""


class State(NamedTuple):
    """Arrays (case, cell, 3)."""

    deflection: Array
    moment: Array
    reached: dict[bool, Array]
    """By whether it hogs: the greatest moment so far, which sets the stiffness."""


class CrackedBeam:
    """In a continuous beam the moments depend on the stiffness. They are found again until they settle.

    Cracks do not heal, so stiffness only falls from round to round, and the search cannot oscillate.
    """

    def __init__(self, code: Code, beam: Beam, stretches: dict[bool, list[Stretch]], long_term: bool = False) -> None:
        self.beam, self.by_region, self.long_term = beam, code.stiffness_by_region, long_term
        self.laws: dict[bool, list[tuple[Stretch, Stiffness]]] = {
            hogging: [(stretch, code.stiffness(stretch.section, long_term)) for stretch in found]
            for hogging, found in stretches.items()
        }
        # A sagging region is a bay. A hogging region runs from the middle of one bay to the middle of the next.
        middles = [(beam.nodes[bay.left] + beam.nodes[bay.right]) / 2 for bay in beam.bays if not bay.overhang]
        self.region_starts = {
            False: np.array([bay.cells.start for bay in beam.bays]),
            True: np.array(sorted({0, *np.searchsorted(beam.middle, middles).tolist()})),
        }
        self._region_sizes = {key: np.diff([*starts, len(beam.size)]) for key, starts in self.region_starts.items()}

    def governing(self, reached: Array, hogging: bool) -> Array:
        """The moment that sets each place's stiffness."""
        if not self.by_region:
            return reached
        peaks = np.maximum.reduceat(reached.reshape(len(reached), -1), 3 * self.region_starts[hogging], axis=1)
        return np.repeat(peaks, self._region_sizes[hogging], axis=1)[..., None]

    def _law(self, reached: Array, hogging: bool) -> tuple[Array, Array | float]:
        """Flexibility, and the size of the shrinkage curvature."""
        moments = self.governing(reached, hogging)
        flexibility, shrinkage = np.empty(moments.shape), np.empty(moments.shape) if self.long_term else None
        for (section, indices), law in self.laws[hogging]:
            cells = indices if len(self.laws[hogging]) > 1 else slice(None)
            flexibility[:, cells] = law.uncracked
            if shrinkage is not None:
                shrinkage[:, cells] = law.uncracked_shrinkage
            excess = moments[:, cells] - law.threshold
            if section.layers and excess.max() > 0:
                share = excess > 0 if self.by_region else _cracked_share(excess)
                beyond = np.maximum(moments[:, cells], law.threshold)
                flexibility[:, cells] += share * (law.cracked(beyond) - law.uncracked)
                if shrinkage is not None and law.cracked_shrinkage:
                    shrinkage[:, cells] += share * (law.cracked_shrinkage(beyond) - law.uncracked_shrinkage)
        return flexibility, 0.0 if shrinkage is None else shrinkage

    def settle(self, moment: Array, reached: dict[bool, Array], cracks_further: bool = True) -> State:
        """The deflection for moments in equilibrium with the loads, given the moments that were `reached` before."""
        scale, laws = np.abs(moment).max(axis=(1, 2), keepdims=True), {}
        for _ in range(_ROUNDS):
            if cracks_further:
                reached = {False: np.maximum(reached[False], moment), True: np.maximum(reached[True], -moment)}
            sags = moment >= -1e-9 * scale - 1e-3
            for hogging in (False,) if sags.all() else (False, True):
                if cracks_further or hogging not in laws:
                    laws[hogging] = self._law(reached[hogging], hogging)
            flexibility, shrinkage = laws[False]
            if True in laws:
                flexibility = np.where(sags, flexibility, laws[True][0])
                shrinkage = np.where(sags, shrinkage, -laws[True][1]) if self.long_term else 0.0
            before, moment = moment, self.beam.compatible(moment, flexibility, shrinkage)
            if moment is before or (np.abs(moment - before) <= 2e-3 * scale).all():
                break
        return State(self.beam.deflection(moment * flexibility + shrinkage), moment, reached)

    def unreinforced_cracks(self, reached: dict[bool, Array]) -> bool:
        return any(
            not section.layers and reached[hogging][:, cells].max() > law.threshold
            for hogging, laws in self.laws.items()
            for (section, cells), law in laws
        )


def _cracked_share(excess: Array) -> Array:
    """How much of the cracked stiffness each point takes, so that Simpson's rule integrates the jump where it lies.

    That is the integral of the point's shape function over the cracked part of its cell, divided by its weight. Spread
    evenly over the cell, a short crack at a support would shed too little moment to the span.
    """
    first, second = excess[..., :2], excess[..., 1:]
    crossing = _HALVES + 0.5 * np.abs(first) / (np.abs(first) + np.abs(second) + 1e-30)
    start, end = np.where(first > 0, _HALVES, crossing), np.where(second > 0, _HALVES + 0.5, crossing)
    both, length = start + end, end - start
    powers = np.stack((length, length * both / 2, length * (both * both - start * end) / 3), axis=-1)
    return (powers[..., 0, :] + powers[..., 1, :]) @ _SHAPES
