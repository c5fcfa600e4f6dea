"""The inputs of Barris's (2010) serviceability design method. The defaults are her worked example."""

from typing import Annotated, Literal

from pydantic import Field

from frpdesk.calc.units import LENGTH, LINE_LOAD, RATIO, STRESS
from frpdesk.model.base import Measure, Share, Size, Table


class DepthProblem(Table):
    span: Annotated[float, Measure(LENGTH, 100, 100_000)] = Field(3000.0, description="Span, L")
    supports: Literal["simple", "propped", "fixed"] = Field("simple", description="Supports of the span")
    width: Size = Field(300.0, description="Width, b")
    depth_ratio: Annotated[float, Measure(RATIO, 0.5, 0.98)] = Field(0.8, description="Effective over overall depth")
    ratio: Annotated[float, Measure(RATIO, 0.001, 0.08)] = Field(0.02, description="Reinforcement ratio, ρ")
    diameter: Annotated[float, Measure(LENGTH, 2, 70)] = Field(16.0, description="Bar diameter")
    modulus: Annotated[float, Measure(STRESS, 15_000, 700_000)] = Field(60_000.0, description="Modulus of the bars")
    fck: Annotated[float, Measure(STRESS, 12, 90)] = Field(45.0, description="Characteristic cylinder strength")
    dead: Annotated[float, Measure(LINE_LOAD, 0.001, 100_000)] = Field(
        15.0, description="Permanent load, self-weight included"
    )
    live: Annotated[float, Measure(LINE_LOAD, 0, 100_000)] = Field(10.0, description="Variable load")
    sustained_live: Share = Field(0.2, description="Quasi-permanent share of the variable load, ψ")
    bond: Annotated[float, Measure(RATIO, 0.1, 3)] = Field(0.8, description="k1: 0.8 for high bond, 1.6 for plain bars")
    beta: Annotated[float, Measure(RATIO, 0.1, 1)] = Field(
        0.5, description="β1 β2: 0.5 for high bond under sustained load"
    )
    crack_width: Annotated[float, Measure(LENGTH, 0.05, 2)] = Field(0.5, description="Permitted crack width")
    span_ratio: Annotated[float, Measure(RATIO, 50, 2000)] = Field(
        250.0, description="Span over the permitted deflection after finishes, N"
    )
    long_term: Annotated[float, Measure(RATIO, 0.1, 5)] = Field(1.2, description="Long-term multiplier, λ")
