"""Elastic section properties: gross, transformed and cracked."""

from collections.abc import Sequence
from typing import NamedTuple

from frpdesk.mechanics.laws import Tie
from frpdesk.mechanics.profile import Profile
from frpdesk.mechanics.roots import root


class Properties(NamedTuple):
    """In units of concrete, about the neutral axis, whose depth runs from the compressed face."""

    area: float
    neutral_axis: float
    inertia: float


def _about_centroid(area: float, first: float, second: float, extras: list[tuple[float, float]]) -> Properties:
    for depth, extra in extras:
        area, first, second = area + extra, first + extra * depth, second + extra * depth * depth
    return Properties(area, first / area, second - first * first / area)


def gross(profile: Profile) -> Properties:
    """The concrete alone."""
    return _about_centroid(*profile.moments(profile.height), [])


def transformed(profile: Profile, ties: Sequence[Tie], modulus: float) -> Properties:
    """Uncracked. Bars displace concrete; a laminate on the face does not."""
    extras = [(tie.depth, tie.area * (tie.modulus / modulus - (tie.depth < profile.height))) for tie in ties]
    return _about_centroid(*profile.moments(profile.height), extras)


def cracked(profile: Profile, ties: Sequence[Tie], modulus: float) -> Properties:
    """With no concrete in tension. Compressed steel counts, and compressed FRP is taken as concrete."""

    def extras(axis: float) -> list[tuple[float, float]]:
        return [
            (tie.depth, tie.area * (tie.modulus / modulus - (tie.depth < axis)))
            for tie in ties
            if tie.depth >= axis or tie.yield_stress is not None
        ]

    def first_moment(axis: float) -> float:
        area, first, _ = profile.moments(axis)
        return area * axis - first + sum(extra * (axis - depth) for depth, extra in extras(axis))

    axis = root(first_moment, 0.0, profile.height)
    return _about_centroid(*profile.moments(axis), extras(axis))
