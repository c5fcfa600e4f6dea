"""What sizing may vary."""

from pydantic import Field

from frpdesk.model.base import Name, Size, Table


class Steps(Table):
    start: Size = Field(alias="from")
    end: Size = Field(alias="to")
    step: Size


class Sizing(Table):
    height: Steps | None = None
    bars: tuple[Name, ...] = ()
