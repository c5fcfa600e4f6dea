"""The distributions of a reliability study. fib 40 gives none, so the defaults are illustrative."""

from typing import Annotated, Literal

from pydantic import Field

from frpdesk.calc import units
from frpdesk.model.base import Measure, Table

Kind = Literal["normal", "lognormal", "gumbel"]


class Distribution(Table):
    """Of a quantity over its nominal value."""

    kind: Kind = Field(description="Type of distribution; gumbel is that of largest values")
    bias: Annotated[float, Measure(units.RATIO, 0.05, 5)] = Field(description="Mean over the nominal value")
    cov: Annotated[float, Measure(units.RATIO, 0, 1)] = Field(description="Coefficient of variation; 0 for none")


def _default(kind: Kind, bias: float, cov: float, description: str) -> Distribution:
    return Field(Distribution(kind=kind, bias=bias, cov=cov), description=description)


class Uncertainty(Table):
    """The quantities are independent, and each holds along the whole member."""

    concrete_strength: Distribution = _default("lognormal", 1.2, 0.15, "Concrete strength (illustrative)")
    bar_strength: Distribution = _default("normal", 1.085, 0.05, "Bar strength (scatter of fib 40, Table B-4)")
    bar_modulus: Distribution = _default("normal", 1.0, 0.05, "Bar modulus (scatter of fib 40, Table B-4)")
    stirrup_strength: Distribution = _default("lognormal", 1.085, 0.10, "Stirrup strength at a bend (illustrative)")
    width: Distribution = _default("normal", 1.0, 0.02, "Width (illustrative)")
    depth: Distribution = _default("normal", 1.0, 0.02, "Effective depth (illustrative)")
    flexure_model: Distribution = _default("lognormal", 1.0, 0.10, "True over predicted moment (illustrative)")
    shear_model: Distribution = _default("lognormal", 1.0, 0.15, "True over predicted shear (illustrative)")
    dead_load: Distribution = _default("normal", 1.05, 0.10, "Dead load (illustrative)")
    live_load: Distribution = _default("gumbel", 1.0, 0.25, "Greatest variable load in a lifetime (illustrative)")
