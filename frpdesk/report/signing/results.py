"""What inspecting a report finds. Whether it is unchanged and whether its signers are trusted are kept apart."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from frpdesk.report.signing.certificates import Certificate
from frpdesk.report.signing.document import CHECKER, DESIGNER
from frpdesk.report.signing.review import Review

UNSIGNED = "The report is not signed, so nothing shows whether it has been changed."


@dataclass(frozen=True)
class Timestamp:
    """A timestamp server's word that the signature existed at this time."""

    time: datetime
    certificate: Certificate
    trusted: bool


@dataclass(frozen=True)
class Signature:
    """One signature. `time` is by the signer's own clock; `trust_note` says why it is trusted or not."""

    role: str
    certificate: Certificate
    time: datetime | None
    intact: bool
    trusted: bool
    trust_note: str
    timestamp: Timestamp | None = None
    review: Review | None = None

    @property
    def signer(self) -> str:
        return self.certificate.name

    @property
    def fingerprint(self) -> str:
        return self.certificate.fingerprint


@dataclass(frozen=True)
class Inspection:
    """`reasons` are sentences on why the report is not known to be unchanged; being unsigned is one."""

    reasons: tuple[str, ...]
    signatures: tuple[Signature, ...]
    attachments: Mapping[str, bytes] = field(repr=False)
    revocation_checked: bool = False

    @property
    def unchanged(self) -> bool:
        return bool(self.signatures) and not self.reasons

    @property
    def altered(self) -> bool:
        """Whether it was changed after signing, as against never having been signed."""
        return self.reasons not in ((), (UNSIGNED,))

    @property
    def designer(self) -> Signature | None:
        return next((signature for signature in self.signatures if signature.role == DESIGNER), None)

    @property
    def checker(self) -> Signature | None:
        return next((signature for signature in self.signatures if signature.role == CHECKER), None)

    @property
    def countersigned(self) -> bool:
        """Whether it bears a checker's signature, which is worth something only if the report is `unchanged`."""
        return self.checker is not None

    @property
    def self_checked(self) -> bool:
        """Whether the checker signed under the designer's own name, so that the check is not independent."""
        return bool(self.designer and self.checker and self.designer.signer == self.checker.signer)
