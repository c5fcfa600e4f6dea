"""A code's coefficients and rules, each with its clause and the evidence for it."""

import math
from collections.abc import Mapping
from typing import Any, Literal

from frpdesk.calc.units import RATIO, Dimension
from frpdesk.errors import InputError, NotCovered, Problem, unknown

Evidence = Literal["confirmed", "unconfirmed", "doubtful"]
Kind = Literal["value", "rule", "missing"]


class Provision(float):
    """A number that remembers where it came from.

    A `rule` is a requirement or the form of an equation, and has no value. A `missing` one has a value that frpdesk
    does not know: whatever needs it is not covered until the design file supplies it.
    """

    key = ""
    kind: Kind = "value"
    description = ""
    clause = ""
    evidence: Evidence = "unconfirmed"
    source = ""
    """The publication that confirms it, or a remark on the doubt."""
    dimension: Dimension = RATIO
    original: "Provision | None" = None
    """The code's own provision, where the design file has replaced its value."""

    def overridden(self, value: float) -> "Provision":
        changed = Provision(value)
        changed.__dict__.update(self.__dict__, original=self, kind="value")
        return changed

    def __set_name__(self, owner: type, name: str) -> None:
        self.key = name

    def __get__(self, table: Any, owner: type | None = None) -> "Provision":
        """Reading a provision from a table records that it was used."""
        if table is None:
            return self
        provision = self.overridden(table.overrides[self.key]) if self.key in table.overrides else self
        if provision.kind == "missing":
            raise NotCovered(
                f"frpdesk does not hold this code's value for: {self.description}. "
                f"Enter it from your own copy as the override '{self.key}'."
            )
        table.__dict__[self.key] = provision
        return provision


def _make(value: float | None, description: str, clause: str, dimension: Dimension, **fields: Any) -> Provision:
    provision = Provision(0.0 if value is None else value)
    provision.__dict__.update(description=description, clause=clause, dimension=dimension)
    provision.__dict__.update({"kind": "rule" if value is None else "value", **fields})
    return provision


def confirmed(value: float | None, description: str, clause: str, source: str, unit: Dimension = RATIO) -> Provision:
    """Seen in the named secondary source. A value of None makes a rule."""
    return _make(value, description, clause, unit, evidence="confirmed", source=source)


def unconfirmed(
    value: float | None, description: str, clause: str = "", remark: str = "", unit: Dimension = RATIO
) -> Provision:
    """Recalled for this edition, and not seen in any source."""
    return _make(value, description, clause, unit, evidence="unconfirmed", source=remark)


def doubtful(
    value: float | None, description: str, clause: str = "", remark: str = "", unit: Dimension = RATIO
) -> Provision:
    """Recalled with doubt, or the sources conflict. The safer reading is taken."""
    return _make(value, description, clause, unit, evidence="doubtful", source=remark)


def missing(description: str, unit: Dimension = RATIO) -> Provision:
    return _make(None, description, "", unit, kind="missing", source="Supplied by the designer")


class Provisions:
    """One edition's table: a subclass lists provisions as attributes. An instance serves one member's calculation."""

    def __init__(self, overrides: Mapping[str, float] | None = None) -> None:
        self.overrides = overrides or {}

    @classmethod
    def listed(cls) -> dict[str, Provision]:
        merged = {key: item for base in reversed(cls.__mro__) for key, item in vars(base).items()}
        return {key: item for key, item in merged.items() if isinstance(item, Provision)}

    @classmethod
    def validate(cls, overrides: Mapping[str, float], path: tuple[str, ...]) -> None:
        """Refuse overrides that name no value of this table, or are far from it."""
        values = {key: item for key, item in cls.listed().items() if item.kind != "rule"} if overrides else {}
        problems = []
        for key, value in overrides.items():
            if key not in values:
                problems.append(Problem((*path, key), unknown("provision", key, values)))
            elif not (math.isfinite(value) and 1e-9 < value < 1e9):
                problems.append(Problem((*path, key), "must be a positive number"))
            elif values[key] > 0 and not 0.1 <= value / values[key] <= 10:
                cause = f"{value:g} is more than ten times away from the code's {values[key]:g} (N, mm and MPa)"
                problems.append(Problem((*path, key), cause))
        if problems:
            raise InputError(problems)

    def used(self) -> tuple[Provision, ...]:
        """Those read so far, in the order of reading."""
        return tuple(item for item in vars(self).values() if isinstance(item, Provision))
