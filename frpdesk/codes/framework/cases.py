"""What a code's rules are given, and what they give back."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, NamedTuple, TypeVar

from frpdesk.calc.units import Dimension
from frpdesk.calc.working import Step, Working
from frpdesk.mechanics.beam import Bay
from frpdesk.mechanics.block import Block
from frpdesk.mechanics.laws import ConcreteLaw, FailureMode, Tie
from frpdesk.mechanics.profile import Array, Profile
from frpdesk.model.frp_layout import PlacedFrp
from frpdesk.model.layout import PlacedLayer
from frpdesk.model.materials import Bar
from frpdesk.model.reinforcement import Stirrups

_LETTERS = {"dead": "D", "live": "L", "roof": "Lr", "snow": "S"}


class Combination(NamedTuple):
    """Load factors by case. Every case but dead load is patterned span by span."""

    factors: Mapping[str, float]

    @property
    def name(self) -> str:
        terms = [f"{'' if factor == 1 else f'{factor:g}'}{_LETTERS[case]}" for case, factor in self.factors.items()]
        return " + ".join(terms)


@dataclass(frozen=True, eq=False)
class Bending:
    """A section bent one way. Depths run from the compressed face.

    `layers` are those on the tension side, outermost first, and may be none.
    """

    profile: Profile
    hogging: bool
    layers: tuple[PlacedLayer, ...]
    other_layers: tuple[PlacedLayer, ...] = ()
    frp: PlacedFrp | None = None
    """Strengthening on the tension face, where it is developed."""
    initial_moment: float = 0.0
    """Acting when that was applied."""
    reversed_at_first: "Bending | None" = None
    """The existing section bent the other way, if the initial moment did that and so compressed the FRP's face."""

    @cached_property
    def existing(self) -> "Bending":
        """The section before it was strengthened."""
        return Bending(self.profile, self.hogging, self.layers, self.other_layers) if self.frp else self

    @property
    def sign(self) -> str:
        return "hogging" if self.hogging else "sagging"

    @property
    def height(self) -> float:
        return self.profile.height

    def depth_of(self, layer: PlacedLayer | PlacedFrp) -> float:
        return self.height - layer.depth if self.hogging else layer.depth

    @cached_property
    def area(self) -> float:
        return math.fsum(layer.area for layer in self.layers)

    @cached_property
    def modulus(self) -> float:
        """The mean, by area."""
        return math.fsum(layer.area * layer.bar.modulus for layer in self.layers) / self.area

    @cached_property
    def depth(self) -> float:
        """The effective depth d, to the centroid of the bars' stiffness."""
        moment = math.fsum(layer.area * layer.bar.modulus * self.depth_of(layer) for layer in self.layers)
        return moment / (self.area * self.modulus)

    @property
    def outer(self) -> PlacedLayer:
        return self.layers[0]

    @property
    def outer_depth(self) -> float:
        return self.depth_of(self.outer)

    @property
    def centre_cover(self) -> float:
        """d_c, from the tension face to the centre of the outer bars."""
        return self.height - self.outer_depth

    @property
    def clear_cover(self) -> float:
        """c_c, from the tension face to the surface of the outer bars."""
        return self.centre_cover - self.outer.bar.diameter / 2

    @cached_property
    def web_width(self) -> float:
        """b_w: the least width down to the bars, leaving out the tip of a pointed section."""
        return self.profile.least_width(0.1 * self.depth, self.depth)

    @cached_property
    def closed_form_width(self) -> float | None:
        """The width, if this is a rectangle with one level of one kind of bar, as the codes' closed forms assume."""
        kinds = {(round(layer.depth, 6), layer.bar) for layer in self.layers[1:]}
        return self.profile.rectangle_width if kinds <= {(round(self.outer.depth, 6), self.outer.bar)} else None

    def tension_area(self, height: float) -> float:
        """Of the concrete within `height` of the tension face."""
        return self.profile.moments(self.height)[0] - self.profile.moments(self.height - height)[0]

    def level_with(self, layer: PlacedLayer) -> list[PlacedLayer]:
        """The layers whose bars lie side by side with this one's, itself included."""
        return [item for item in self.layers if abs(item.depth - layer.depth) < layer.bar.diameter / 2]

    def gaps(self, layer: PlacedLayer) -> list[float]:
        """The centre distances of neighbouring bars at a layer's level. None for a lone bar."""
        level = self.level_with(layer)
        if len(level) == 1 and layer.pitch:
            return [layer.pitch]
        return [b - a for a, b in pairwise(sorted(x for item in level for x in item.x))]

    def ties(self, strength: Callable[[Bar], float] | None = None, share: float = 1.0) -> list[Tie]:
        """The tension bars as FRP, with their areas times `share`."""
        return [
            Tie(
                self.depth_of(layer),
                share * layer.area,
                layer.bar.modulus,
                strength(layer.bar) / layer.bar.modulus if strength else math.inf,
            )
            for layer in self.layers
        ]


class Uncracked(NamedTuple):
    modulus: float
    cracking_stress: float
    inertia: float
    centroid: float
    cracking_moment: float
    steps: tuple[Step, ...]


class Cracked(NamedTuple):
    axis_ratio: float
    """k: the neutral-axis depth over d."""
    inertia: float
    steps: tuple[Step, ...]


class Failure(NamedTuple):
    """The state of a section at its flexural strength."""

    moment: float
    mode: FailureMode
    neutral_axis: float
    face_strain: float
    concrete: Block | ConcreteLaw
    stresses: tuple[float, ...]
    """In each of the section's tension layers."""


class Strength(NamedTuple):
    nominal: float
    design: float
    failure: Failure
    steps: tuple[Step, ...]


class Yielding(NamedTuple):
    """Moment and curvature when a section's steel yields, and when the section fails."""

    moment: float
    curvature: float
    failure_moment: float
    failure_curvature: float

    def added_curvature(self, moment: Array) -> Array:
        """Beyond that of the elastic section, with the curve taken as straight from yield to failure."""
        at_failure = max(self.failure_curvature - self.curvature * self.failure_moment / self.moment, 0.0)
        return at_failure * ((moment - self.moment) / (self.failure_moment - self.moment)).clip(0.0, 1.0)


class Stiffness(NamedTuple):
    """A code's 1/EI for one section: `uncracked` up to the moment `threshold`, and `cracked(moment)` above it.

    The shrinkage curvatures go with them.
    """

    threshold: float
    uncracked: float
    cracked: Callable[[Array], Array | float]
    uncracked_shrinkage: float = 0.0
    cracked_shrinkage: Callable[[Array], Array] | None = None


class CrackWidths(NamedTuple):
    """What the plot of crack width shows."""

    width: Callable[[Array], Array]
    limit: float | None
    equation: str
    sustained: bool = False
    """Whether the code checks it under sustained load, and not under full service load."""


class Demand(NamedTuple):
    """The greatest effect in a stretch of the member, as a magnitude."""

    value: float
    position: float | None
    combination: str


class BendingCase(NamedTuple):
    """A stretch with one set of tension bars, and its greatest moment under the loads that the rule asked for."""

    section: Bending
    moment: float


class StirrupSet(NamedTuple):
    source: Stirrups
    bar: Bar

    @property
    def area(self) -> float:
        return self.source.legs * self.bar.nominal_area

    @property
    def spacing(self) -> float:
        return self.source.spacing

    @property
    def bend_radius(self) -> float:
        return self.source.bend_radius or 3 * self.bar.diameter


class ShearCase(NamedTuple):
    """Factored shear and moment as magnitudes: at one place, or as arrays while the critical places are sought."""

    section: Bending
    stirrups: StirrupSet | None
    shear: Any
    moment: Any


class FrpEnd(NamedTuple):
    """One end of a strengthening, with the existing section and the factored shear there."""

    frp: PlacedFrp
    section: Bending
    stirrups: StirrupSet | None = None
    shear: float = 0.0
    reach: Callable[[Callable[[Bending], float]], float] = lambda level: 0.0
    """How far in from the end the factored moment first passes a level; at most to the middle of the FRP."""
    past_inflection: float | None = None
    """How far the end lies beyond the last place that may bend this way, where there is a point of inflection."""
    unknown: str = ""
    """Why the end cannot be judged, if so."""


@dataclass(frozen=True)
class DeflectionCase:
    """One bay's deflections, downward positive, as arrays (load pattern, place).

    `sustained` is immediate, with the stiffness under `total`; `crept` is the final deflection under sustained load,
    where the code calculates it directly. `explain` writes the working for one of them at one entry of the arrays.
    """

    bay: Bay
    clear_span: float
    total: Array
    dead: Array
    sustained: Array
    crept: Array | None
    explain: Callable[[Working, str, int], float]
    chosen: list[int] = field(default_factory=list)

    def worst(self, values: Array) -> int:
        """The entry at which `values` is greatest in size. The check is reported there."""
        sizes = abs(values).ravel()
        self.chosen.append(int((sizes >= (1 - 1e-9) * sizes.max()).argmax()))
        return self.chosen[-1]


class Outcome(NamedTuple):
    """A rule's answer: `demand` must not exceed `limit`."""

    demand: float
    limit: float
    dimension: Dimension
    symbols: tuple[str, str]
    note: str = ""

    @property
    def usage(self) -> float:
        return self.demand / self.limit if self.limit > 0 else math.inf


Subject = Literal["bending", "shear", "deflection", "member", "frp"]


class Rule(NamedTuple):
    id: str
    title: str
    subject: Subject
    loads: str
    method: str


F = TypeVar("F", bound=Callable[..., Outcome | None])


def rule(id: str, title: str, subject: Subject, loads: str = "factored") -> Callable[[F], F]:
    """Mark a method of a code as a check. A subclass overrides it by name, and repeats the mark only to change it.

    The method takes a `Working` and a case of its `subject`, and returns None where it does not apply. `loads` names
    the method of the code that lists the combinations of a bending rule.
    """

    def mark(method: F) -> F:
        method.rule = Rule(id, title, subject, loads, method.__name__)  # type: ignore[attr-defined]
        return method

    return mark
