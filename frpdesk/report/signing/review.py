"""What the checker records when countersigning."""

import json
from dataclasses import asdict, dataclass

from frpdesk.errors import InputError, Problem, unknown

OUTCOMES = {"approved": "Approved", "approved-with-comments": "Approved with comments", "rejected": "Rejected"}


@dataclass(frozen=True)
class CheckNote:
    """The checker's tick and comment on one check of one member."""

    member: str
    check: str
    ticked: bool = False
    comment: str = ""


@dataclass(frozen=True)
class Review:
    """An outcome (a key of `OUTCOMES`), an overall comment, and notes on single checks."""

    outcome: str
    comment: str = ""
    notes: tuple[CheckNote, ...] = ()

    def __post_init__(self) -> None:
        if self.outcome not in OUTCOMES:
            raise InputError([Problem(("outcome",), unknown("outcome", self.outcome, OUTCOMES))])

    def to_json(self) -> bytes:
        return json.dumps({"format": 1} | asdict(self)).encode()

    @classmethod
    def from_json(cls, data: bytes) -> "Review":
        stored = json.loads(data)
        notes = tuple(
            CheckNote(str(note["member"]), str(note["check"]), note["ticked"] is True, str(note["comment"]))
            for note in stored["notes"]
        )
        return cls(stored["outcome"], str(stored["comment"]), notes)
