"""Whether anything was done to a report besides signing it.

A certification that allows form filling allows more than a report needs. Here the file must be the designer's
revision alone, or that and one more which fills in the checker's field and touches nothing else.
"""

import io
from collections.abc import Sequence

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature

from frpdesk.report.signing.document import CHECKER, DESIGNER, FIELDS, field_reference, open_pdf

_FORMAT_KEYS = ("/Version", "/Extensions", "/Metadata")  # an elliptic-curve signature raises the PDF version
_BETWEEN = "The report was changed after the designer signed it and before the checker did."


def signed_length(pdf: bytes, signature: EmbeddedPdfSignature) -> int | None:
    """How much of the file the signature covers, or None if it leaves out anything there but its own value."""
    start, gap_start, gap_end, rest = (int(number) for number in signature.byte_range)
    own_value = b"<%s>" % bytes(signature.pkcs7_content).hex().encode()
    if start == 0 < gap_start < gap_end < gap_end + rest <= len(pdf) and pdf[gap_start:gap_end].lower() == own_value:
        return gap_end + rest
    return None


def alterations(pdf: bytes, signatures: Sequence[EmbeddedPdfSignature]) -> list[str]:
    """Sentences on what was altered, given signatures that each match the bytes they cover."""
    names = [signature.field_name for signature in signatures]
    if names not in ([FIELDS[DESIGNER]], [FIELDS[DESIGNER], FIELDS[CHECKER]]):
        return ["The report does not bear the designer's signature first, followed by at most the checker's."]
    designer, last = signatures[0], signatures[-1]
    if signed_length(pdf, last) != len(pdf):
        return [f"The file was changed or added to after the {last.field_name.lower()} signed it."]
    if last is designer:
        return []
    certified = open_pdf(pdf[: signed_length(pdf, designer)])
    if found := _countersigning_alteration(certified, last.reader):
        return [found]
    _skip_bookmarks(designer)
    designer.compute_integrity_info()
    return [] if designer.summarise_integrity_info()["docmdp_ok"] else [_BETWEEN]


def _skip_bookmarks(signature: EmbeddedPdfSignature) -> None:
    """Keep pyHanko's comparison out of the bookmarks, which are by now known not to have been replaced.

    It follows them recursively, in cubic time, and overflows the stack at about a thousand.
    """
    revision = signature.reader.get_historical_resolver(signature.signed_revision)
    if "/Outlines" in revision.root and revision.root["/Outlines"].get("/Type") == "/Outlines":
        revision.cache[revision.root.raw_get("/Outlines").reference] = generic.DictionaryObject()


def _countersigning_alteration(certified: PdfFileReader, final: PdfFileReader) -> str | None:
    revision = certified.xrefs.total_revisions
    field = field_reference(certified, CHECKER)
    if field is None or final.xrefs.total_revisions != revision + 1 or final.xrefs.refs_freed_in_revision(revision):
        return _BETWEEN
    bookkeeping = [
        holder.raw_get(key)
        for holder, key in ((certified.trailer, "/Root"), (certified.trailer, "/Info"), (certified.root, "/Metadata"))
        if key in holder
    ]
    allowed = {item.idnum for item in (field, *bookkeeping) if isinstance(item, generic.IndirectObject)}
    written = {reference.idnum for reference in final.xrefs.explicit_refs_in_revision(revision)}
    replaced = {number for number in written - allowed if number < certified.trailer["/Size"]}
    if replaced or _entries(certified.root, *_FORMAT_KEYS) != _entries(final.root, *_FORMAT_KEYS):
        return _BETWEEN
    filled = field_reference(final, CHECKER)
    if filled is None or _entries(field.get_object(), "/V", "/AP") != _entries(filled.get_object(), "/V", "/AP"):
        return "The checker's signature box was moved, resized or otherwise changed, so it may hide part of the page."
    if _properties(certified) != _properties(final):
        return "The document's title or other properties were changed after the designer signed it."
    return None


def _properties(reader: PdfFileReader) -> dict[str, bytes]:
    return _entries(reader.trailer["/Info"], "/ModDate", "/Producer") if "/Info" in reader.trailer else {}


def _entries(dictionary: generic.DictionaryObject, *ignored: str) -> dict[str, bytes]:
    """The entries as written, so that those of two readers can be compared."""
    entries = {}
    for key in dictionary.keys() - set(ignored):
        stream = io.BytesIO()
        dictionary.raw_get(key).write_to_stream(stream)
        entries[key] = stream.getvalue()
    return entries
