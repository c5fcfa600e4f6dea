import random
import subprocess
import sys
import zlib

import pytest
from pyhanko.pdf_utils import generic

from frpdesk.errors import InputError
from frpdesk.report import signing
from frpdesk.report.signing import document
from tests.report.signing.kit import BOXES, page, updated


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "not a PDF"),
        (b"format = 1\n", "not a PDF"),
        (b"%PDF-1.7\n%%EOF", "damaged"),
        (b"%PDF-1.7\nstartxref\n0\n%%EOF", "damaged"),
        (page()[:-200], "end is missing"),
        (page(encrypt="secret"), "encrypted"),
        (page() + b"startxref\n" * 60, "more than 50 times"),
    ],
    ids=range(7),
)
def test_what_is_no_report_is_refused_by_name(data, words):
    with pytest.raises(InputError, match=rf"^r\.pdf: .*{words}"):
        signing.inspect(data, file="r.pdf")


def test_a_huge_file_is_refused(prepared, monkeypatch):
    monkeypatch.setattr(document, "REPORT_LIMIT", len(prepared) - 1)
    with pytest.raises(InputError, match="larger than the limit"):
        signing.inspect(prepared)


@pytest.mark.parametrize("sizes", [[5_000_000], [600_000, 600_000]])
def test_attachments_past_the_limit_are_refused(prepared, monkeypatch, sizes):
    def inflate(writer):
        entries = writer.root["/Names"]["/EmbeddedFiles"]["/Names"]
        for index, size in enumerate(sizes):
            stream = generic.StreamObject(encoded_data=zlib.compress(bytes(size)))
            stream["/Filter"] = generic.pdf_name("/FlateDecode")
            writer.objects[(0, entries[2 * index + 1]["/EF"].raw_get("/F").idnum)] = stream

    pdf = updated(prepared, inflate)
    monkeypatch.setattr(document, "ATTACHMENT_LIMIT", 1_000_000)
    with pytest.raises(InputError, match="1 MB unpacked"):
        signing.inspect(pdf)
    with pytest.raises(InputError, match="1 MB unpacked"):
        signing.prepare(page(), {str(index): bytes(size) for index, size in enumerate(sizes)}, BOXES)


def test_no_changed_byte_passes_or_crashes(countersigned):
    signed_part = countersigned.rindex(b"/Contents <")  # what follows is the last signature's own value
    chance = random.Random(1)
    for _ in range(60):
        pdf = bytearray(countersigned)
        place = chance.randrange(chance.choice([4000, signed_part]))
        pdf[place] ^= chance.randrange(1, 256)
        try:
            assert not signing.inspect(bytes(pdf)).unchanged, place
        except InputError as error:
            assert "PDF" in str(error)


def test_nothing_is_written_to_the_terminal(countersigned, tmp_path):
    (tmp_path / "r.pdf").write_bytes(countersigned.replace(b"FAIL", b"PASS"))
    script = "from frpdesk.report import signing; print(signing.inspect(open('r.pdf', 'rb').read()).unchanged)"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("False\n", "")
