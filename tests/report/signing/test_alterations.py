import io

import pypdfium2
import pytest
from pyhanko.pdf_utils import generic

from frpdesk.errors import InputError
from frpdesk.report import signing
from frpdesk.report.signing.document import field_reference
from tests.report.signing.kit import ATTACHMENTS, REVIEW, replace_stream, signed_elsewhere, updated

WHITE_OUT = b"1 g 0 0 600 850 re f"


def replace_page(writer):
    replace_stream(writer, writer.find_page_for_modification(0)[0].get_object().raw_get("/Contents"), WHITE_OUT)


def replace_attachment(writer):
    replace_stream(writer, writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1]["/EF"].raw_get("/F"), b"other")


def field(writer, role):
    reference = field_reference(writer.prev, role)
    writer.mark_update(reference)
    return reference.get_object()


def redraw_designers_stamp(writer):
    replace_stream(writer, field_reference(writer.prev, "designer").get_object()["/AP"].raw_get("/N"), WHITE_OUT)


def swap_designers_stamp(writer):
    field(writer, "designer")["/AP"]["/N"] = writer.add_object(generic.StreamObject(stream_data=WHITE_OUT))


def hide_designers_stamp(writer):
    field(writer, "designer")["/F"] = generic.NumberObject(2)


def swap_checkers_stamp(writer):
    field(writer, "checker")["/AP"]["/N"] = writer.add_object(generic.StreamObject(stream_data=WHITE_OUT))


def cover_the_verdict(writer):
    field(writer, "checker")["/Rect"] = generic.ArrayObject(map(generic.NumberObject, (0, 0, 595, 842)))


def change_checkers_flags(writer):
    field(writer, "checker")["/F"] = generic.NumberObject(8)


def add_note(writer):
    note = generic.DictionaryObject({generic.pdf_name("/Subtype"): generic.pdf_name("/FreeText")})
    writer.register_annotation(writer.find_page_for_modification(0)[0], writer.add_object(note))


def retitle(writer):
    writer.trailer["/Info"]["/Title"] = generic.pdf_string("Passes every check")
    writer.mark_update(writer.trailer.raw_get("/Info"))


def add_script(writer):
    writer.root["/OpenAction"] = generic.DictionaryObject({generic.pdf_name("/S"): generic.pdf_name("/JavaScript")})
    writer.update_root()


CHANGES = [
    replace_page,
    replace_attachment,
    redraw_designers_stamp,
    swap_designers_stamp,
    hide_designers_stamp,
    cover_the_verdict,
    change_checkers_flags,
    add_note,
    retitle,
    add_script,
]


def assert_altered(pdf, words):
    found = signing.inspect(pdf)
    assert not found.unchanged
    assert words in " ".join(found.reasons)
    return found


@pytest.mark.parametrize("change", [*CHANGES, swap_checkers_stamp])
def test_an_update_after_the_last_signature(certified, countersigned, checker, change):
    assert assert_altered(updated(certified, change), "after the designer signed").attachments == ATTACHMENTS
    assert assert_altered(updated(countersigned, change), "after the checker signed").checker.review == REVIEW
    with pytest.raises(InputError, match="cannot be countersigned"):
        signing.countersign(updated(certified, change), checker.identity, REVIEW)


@pytest.mark.parametrize("change", [*CHANGES, swap_checkers_stamp])
def test_an_update_between_the_signatures(certified, checker, change):
    found = assert_altered(signed_elsewhere(updated(certified, change), checker), "before the checker did")
    assert found.attachments == ATTACHMENTS


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_made_along_with_the_countersignature(certified, checker, change):
    found = assert_altered(signed_elsewhere(certified, checker, change=change), "changed")
    assert [signature.intact for signature in found.signatures] == [True, True]


def test_a_byte_changed_in_the_page(countersigned, designer):
    pdf = countersigned.replace(b"FAIL", b"PASS")
    assert_altered(pdf, "no longer matches what the designer signed")
    assert not signing.inspect(pdf, [designer.certificate]).designer.trusted


def test_a_byte_changed_in_an_attachment(certified):
    pdf = bytearray(certified)
    pdf[certified.index(b"stream\n", certified.index(b"/Type /EmbeddedFile")) + 15] ^= 0xFF
    assert_altered(bytes(pdf), "no longer matches")


def test_a_byte_changed_in_the_review(countersigned):
    pdf = bytearray(countersigned)
    pdf[countersigned.rindex(b"/PieceInfo") + 2] ^= 1
    assert assert_altered(bytes(pdf), "what the checker signed").checker.review is None


@pytest.mark.parametrize("extra", [b"\n", b"% a remark\n", b"x" * 5000])
def test_bytes_appended(certified, countersigned, extra):
    assert_altered(certified + extra, "added to after the designer")
    assert_altered(countersigned + extra, "added to after the checker")


def test_a_file_cut_back_to_the_designers_revision_is_not_countersigned(certified, countersigned):
    found = signing.inspect(countersigned[: len(certified)])
    assert (found.unchanged, found.countersigned) == (True, False)


def test_saved_again_by_another_program(countersigned):
    output = io.BytesIO()
    with pypdfium2.PdfDocument(countersigned) as document:
        document.save(output)
    assert_altered(output.getvalue(), "no longer matches")


def test_a_signature_removed(certified, countersigned):
    assert_altered(updated(certified, lambda writer: field(writer, "designer").pop("/V")), "has since been removed")
    assert_altered(updated(countersigned, lambda writer: field(writer, "checker").pop("/V")), "after the designer")


def test_signatures_out_of_order_or_in_other_fields(prepared, certified, checker):
    assert_altered(signed_elsewhere(prepared, checker), "designer's signature first")
    assert_altered(signed_elsewhere(certified, checker, field="Witness"), "at most the checker's")
