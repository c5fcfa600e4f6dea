"""Verifying a report: whether it is unchanged, who signed, whether they are trusted, and what they signed."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from types import MappingProxyType

from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields
from pyhanko.sign.validation import async_validate_pdf_signature
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature
from pyhanko.sign.validation.status import PdfSignatureStatus
from pyhanko_certvalidator import ValidationContext

from frpdesk.errors import InputError
from frpdesk.report.signing.alterations import alterations, signed_length
from frpdesk.report.signing.backend import refusing, run
from frpdesk.report.signing.certificates import Certificate
from frpdesk.report.signing.document import CHECKER, DAMAGED, FIELDS, TooLarge, open_pdf, read_attachments, read_review
from frpdesk.report.signing.results import UNSIGNED, Inspection, Signature, Timestamp

SIGNATURE_LIMIT = 10
_ROLES = {name: role for role, name in FIELDS.items()}


def inspect(pdf: bytes, trust_roots: Iterable[Certificate] = (), file: object = None) -> Inspection:
    """Check the signatures, offline, trusting `trust_roots` alone. `file` names the report in messages.

    The attachments are those that the designer signed, whatever was put in their place later.
    """
    roots = tuple(trust_roots)
    with refusing(DAMAGED, file):
        reader = open_pdf(pdf)
        checked, reasons = _check_signatures(pdf, reader, roots)
        if not reasons and checked:
            reasons = _alterations(pdf, [embedded for embedded, _ in checked])
        elif not reasons and "/Perms" in reader.root:
            reasons = ["The report was certified, and the designer's signature has since been removed."]
        try:
            attachments = read_attachments(_signed_revision(pdf, checked[0][0]) if checked else reader)
        except Exception as error:
            if isinstance(error, TooLarge) or not reasons:
                raise
            attachments = {}
            reasons.append("The embedded files cannot be read.")
    signatures = tuple(signature for _, signature in checked)
    return Inspection(tuple(reasons or ([] if checked else [UNSIGNED])), signatures, MappingProxyType(attachments))


def _check_signatures(
    pdf: bytes, reader: PdfFileReader, roots: Sequence[Certificate]
) -> tuple[list[tuple[EmbeddedPdfSignature, Signature]], list[str]]:
    """Each signature that can be read, oldest first, and sentences on those that are broken."""
    filled = list(fields.enumerate_sig_fields(reader, filled_status=True))
    if len(filled) > SIGNATURE_LIMIT:
        raise InputError(f"has more than {SIGNATURE_LIMIT} signatures, where a report has two at most")
    checked, reasons = [], []
    for name, _, field in filled:
        role = _ROLES.get(name, "other")
        who = f"the {role}" if name in _ROLES else "a third party"
        try:
            embedded = EmbeddedPdfSignature(reader, field, name)
            signature = _signature(pdf, embedded, role, roots)
        except TooLarge:
            raise
        except Exception:
            reasons.append(f"The signature of {who} is damaged and cannot be checked.")
            continue
        checked.append((embedded, signature))
        if not signature.intact:
            reasons.append(f"The file no longer matches what {who} signed.")
    return sorted(checked, key=lambda pair: pair[0].signed_revision), reasons


def _alterations(pdf: bytes, signatures: Sequence[EmbeddedPdfSignature]) -> list[str]:
    try:
        return alterations(pdf, signatures)
    except Exception:
        return ["What was added after the designer signed is damaged and cannot be checked."]


def _signed_revision(pdf: bytes, signature: EmbeddedPdfSignature) -> PdfFileReader:
    """The file cut back to the signed bytes, which nothing appended can reach."""
    length = signed_length(pdf, signature)
    return signature.reader if length in (None, len(pdf)) else open_pdf(pdf[:length])


def _validate(embedded: EmbeddedPdfSignature, roots: Sequence[Certificate], moment: datetime) -> PdfSignatureStatus:
    """A person on the trust list vouches for their own signatures only, never for a certificate that they issue."""
    own = embedded.signer_cert.dump()
    signers = [root.parsed() for root in _in_force(roots, moment) if root.authority or root.der == own]
    servers = [root.parsed() for root in roots if root.authority or _stamps_time(root)]
    return run(
        async_validate_pdf_signature(
            embedded,
            ValidationContext(trust_roots=signers, moment=moment, allow_fetching=False),
            ValidationContext(trust_roots=servers, allow_fetching=False),
            skip_diff=True,
        )
    )


def _in_force(roots: Sequence[Certificate], moment: datetime) -> list[Certificate]:
    """pyHanko takes a trust root as it is, so one that has expired would go on vouching."""
    return [root for root in roots if root.valid_from <= moment <= root.valid_until]


def _stamps_time(certificate: Certificate) -> bool:
    usage = certificate.parsed().extended_key_usage_value
    return usage is not None and "time_stamping" in usage.native


def _signature(pdf: bytes, embedded: EmbeddedPdfSignature, role: str, roots: Sequence[Certificate]) -> Signature:
    """Trust is judged as of a trusted timestamp if there is one, and otherwise as of now."""
    moment = datetime.now(UTC)
    status = _validate(embedded, roots, moment)
    timestamp = None
    if stamped := status.timestamp_validity:
        if not (stamped.intact and stamped.valid):
            raise ValueError("the timestamp is not of this signature")
        then = _validate(embedded, _in_force(roots, stamped.timestamp), stamped.timestamp)
        vouched = bool(then.timestamp_validity and then.timestamp_validity.trusted)
        timestamp = Timestamp(stamped.timestamp, Certificate.of(stamped.signing_cert), vouched)
        if vouched:
            moment, status = timestamp.time, then
    certificate = Certificate.of(embedded.signer_cert)
    intact = status.intact and status.valid and signed_length(pdf, embedded) is not None
    doubt = _doubt(certificate, status.trusted, moment) if intact else "the signature is broken"
    vouching = "its certificate" if certificate in roots else f"an authority behind its issuer, {certificate.issuer},"
    note = doubt or f"{vouching} is on the trust list"
    signature = Signature(role, certificate, status.signer_reported_dt, intact, doubt is None, note, timestamp)
    if role == CHECKER and intact:
        return replace(signature, review=read_review(_signed_revision(pdf, embedded)))
    return signature


def _doubt(certificate: Certificate, chain_trusted: bool, moment: datetime) -> str | None:
    """Why an intact signature is not trusted, or None if it is."""
    if unfit := certificate.unfit_to_sign(moment):
        return unfit
    if chain_trusted:
        return None
    if certificate.self_signed:
        return "its certificate is self-signed and not on the trust list"
    return f"no valid chain leads from its issuer, {certificate.issuer}, to an authority on the trust list"
