import asyncio
import io
import shutil
import socket
import subprocess
from datetime import UTC, datetime, timedelta

import pytest
from cryptography.hazmat.primitives.asymmetric import rsa
from reportlab.pdfgen.canvas import Canvas

from frpdesk.errors import InputError
from frpdesk.report import signing
from tests.report.signing.kit import ATTACHMENTS, BOXES, REVIEW, Person, page, signed_elsewhere

needs_poppler = pytest.mark.skipif(not shutil.which("pdfsig"), reason="poppler is not installed")


def poppler(tmp_path, pdf, tool, *after):
    (tmp_path / "report.pdf").write_bytes(pdf)
    return subprocess.run([tool, "report.pdf", *after], cwd=tmp_path, capture_output=True, encoding="utf-8").stdout


def test_an_unsigned_report_gives_its_attachments_but_is_not_called_unchanged(prepared):
    found = signing.inspect(prepared)
    assert (found.unchanged, found.signatures, found.attachments) == (False, (), ATTACHMENTS)
    assert "not signed" in found.reasons[0]


def test_both_signatures_and_the_review_are_read_back(countersigned, designer):
    found = signing.inspect(countersigned, [designer.certificate])
    assert (found.unchanged, found.countersigned, found.self_checked) == (True, True, False)
    assert [(each.role, each.signer, each.trusted, each.review) for each in found.signatures] == [
        ("designer", "A. Designer", True, None),
        ("checker", "B. Checker", False, REVIEW),
    ]
    assert "self-signed" in found.checker.trust_note
    assert abs(found.designer.time - datetime.now(UTC)) < timedelta(hours=1)
    assert (found.attachments, found.revocation_checked) == (ATTACHMENTS, False)


@needs_poppler
def test_pdfsig_finds_both_signatures_valid(countersigned, tmp_path):
    said = poppler(tmp_path, countersigned, "pdfsig")
    assert said.count("Signature is Valid") == said.count("ETSI.CAdES.detached") == 2
    assert "- Total document signed" in said


@needs_poppler
@pytest.mark.parametrize("name", ["Łukasz Şahin", "Ελένη Дмитриева", "王伟 <b>&\\", "Wolfe " * 9 + "Bergdorff"])
def test_the_stamp_prints_the_whole_name_and_the_outcome(certified, tmp_path, name):
    pdf = signing.countersign(certified, Person(name).identity, signing.Review("rejected"))
    text = " ".join(poppler(tmp_path, pdf, "pdftotext", "-raw", "-").split())
    assert name in text
    assert "CHECKER · REJECTED" in text
    assert "DESIGNER · CERTIFIED" in text


def test_a_long_review_survives(certified, checker):
    notes = tuple(signing.CheckNote(f"B{number}", "shear", True, "Agreed. " * 20) for number in range(5000))
    review = signing.Review("approved", "line\n\ud800" * 10_000, notes)
    found = signing.inspect(signing.countersign(certified, checker.identity, review))
    assert (found.unchanged, found.checker.review) == (True, review)


def test_a_report_with_thousands_of_bookmarks_can_be_countersigned(designer, checker):
    canvas = Canvas(io.BytesIO())
    for number in range(2000):
        canvas.bookmarkPage(f"B{number}")
        canvas.addOutlineEntry(f"B{number}", f"B{number}")
    canvas.showPage()
    certified = signing.certify(signing.prepare(canvas.getpdfdata(), {}, BOXES), designer.identity)
    assert signing.inspect(signing.countersign(certified, checker.identity, REVIEW)).unchanged


def test_checking_ones_own_work_is_shown(certified, designer):
    assert signing.inspect(signing.countersign(certified, designer.identity, REVIEW)).self_checked


def test_a_countersignature_from_another_program_has_no_review(certified, checker):
    found = signing.inspect(signed_elsewhere(certified, checker))
    assert (found.unchanged, found.checker.review) == (True, None)


def test_signing_out_of_order_is_refused(prepared, certified, countersigned, checker):
    with pytest.raises(InputError, match=r"r\.pdf: cannot be countersigned.*not signed"):
        signing.countersign(prepared, checker.identity, REVIEW, file="r.pdf")
    with pytest.raises(InputError, match=r"already countersigned, by B\. Checker"):
        signing.countersign(countersigned, checker.identity, REVIEW)
    with pytest.raises(InputError, match="already signed"):
        signing.certify(certified, checker.identity)
    with pytest.raises(InputError, match="no place for the designer's signature"):
        signing.certify(page(), checker.identity)


def test_an_unknown_outcome_is_refused():
    with pytest.raises(InputError, match="did you mean 'approved'"):
        signing.Review("aproved")


def test_a_key_that_is_not_the_certificates_is_refused(prepared, designer, checker):
    identity = designer.identity
    identity.signer.signing_key = checker.key_info
    with pytest.raises(InputError, match="does not verify"):
        signing.certify(prepared, identity)


def test_an_authority_vouches_for_an_rsa_signer(prepared, checker):
    firm = Person("Firm CA", authority=True)
    engineer = Person("C. Engineer", issuer=firm, key=rsa.generate_private_key(65537, 2048))
    pdf = signing.countersign(signing.certify(prepared, engineer.identity), checker.identity, REVIEW)
    lists = ([firm.certificate], [engineer.certificate], [Person("Firm CA", authority=True).certificate], [])
    assert [signing.inspect(pdf, roots).designer.trusted for roots in lists] == [True, True, False, False]


def test_a_trusted_person_cannot_vouch_for_another(certified, designer):
    pdf = signing.countersign(certified, Person("B. Checker", issuer=designer).identity, REVIEW)
    assert [each.trusted for each in signing.inspect(pdf, [designer.certificate]).signatures] == [True, False]


def test_nothing_touches_the_network(monkeypatch, designer, checker):
    attempts = []
    monkeypatch.setattr(socket, "getaddrinfo", lambda *arguments, **_: attempts.append(arguments))
    monkeypatch.setattr(socket, "create_connection", lambda *arguments, **_: attempts.append(arguments))
    certified = signing.certify(signing.prepare(page(), {}, BOXES), designer.identity)
    assert signing.inspect(signing.countersign(certified, checker.identity, REVIEW)).unchanged
    assert not attempts


def test_it_works_inside_an_event_loop(prepared, designer):
    async def notebook_cell():
        return signing.inspect(signing.certify(prepared, designer.identity))

    assert asyncio.run(notebook_cell()).unchanged
