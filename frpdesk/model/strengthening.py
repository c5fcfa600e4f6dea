"""FRP added to an existing member."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from frpdesk.calc import units
from frpdesk.model.base import Coordinate, Measure, Name, SignedMoment, refuse
from frpdesk.model.reinforcement import Count, Depth, Face, Run


class Strengthening(Run):
    """Plates or sheets bonded to a face, or bars or strips set in grooves near it (``nsm``)."""

    method: Literal["bonded", "nsm"]
    face: Face | None = Field(None, description="The strengthened face: the bottom, or the one nearer to depth")
    laminate: Name | None = Field(None, description="The bonded laminate, or that of near-surface strips")
    plies: Annotated[int, Field(strict=True, ge=1, le=20)] = Field(1, description="Number of plies")
    width: Annotated[float, Measure(units.LENGTH, 5, 20_000)] | None = Field(
        None, description="Total bonded width, or the width of one near-surface strip"
    )
    bar: Name | None = Field(None, description="The near-surface bar")
    count: Count | None = Field(None, description="Number of near-surface bars or strips")
    depth: Depth | None = Field(None, description="Depth to their centres from the top face")
    x: Annotated[tuple[Coordinate, ...], Field(min_length=1, max_length=200)] | None = Field(
        None, description="Position of each bar or strip from the web's centre line; bonded strips share the width"
    )
    initial_moment: SignedMoment | None = Field(
        None, description="Greatest moment acting when the FRP is applied; that of the dead load unless given"
    )
    prestress: Annotated[float, Measure(units.STRESS, 0, 4000)] = Field(0.0, description="Prestress after losses")
    anchorage: Literal["none", "plates", "wraps"] = Field("none", description="End anchorage: steel plates or U-wraps")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        product = ("bar",) if self.method == "nsm" and not self.laminate else ("laminate", "width")
        required = product + (("count", "depth") if self.method == "nsm" else ())
        for key in ("laminate", "width", "bar", "count", "depth"):
            if (getattr(self, key) is None) == (key in required):
                verb = "is required" if key in required else "does not apply"
                raise refuse(f"{verb} here: this strengthening takes {', '.join(required)}", key)
        if self.bar and self.plies != 1:
            raise refuse("does not apply to bars; give their count", "plies")
        if self.x and self.count and len(self.x) != self.count:
            raise refuse(f"lists {len(self.x)} positions for a count of {self.count}", "x")
        return self
