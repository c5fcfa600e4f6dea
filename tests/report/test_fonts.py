import io

import pypdfium2
import pytest
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, SimpleDocTemplate

from frpdesk.report import fonts

NAMES = "Łukasz Şahin Ελένη Дмитрий 王伟 やまだ 김철수"


def printed(stream):
    with pypdfium2.PdfDocument(stream.getvalue()) as document:
        return document[0].get_textpage().get_text_range()


def paragraph(text):
    stream = io.BytesIO()
    markup = fonts.markup(text)
    SimpleDocTemplate(stream).build([Paragraph(markup, ParagraphStyle("body", fontName=fonts.SANS))])
    return printed(stream)


@pytest.mark.parametrize("text", [NAMES, "<b>bold</b> & <img src='x'/> &amp; &#65;", r"C:\new\101 (a) \)", "a < b > c"])
def test_users_text_stays_text_in_a_paragraph(text):
    assert paragraph(text) == text


def test_line_breaks_are_kept_and_control_characters_shown():
    assert paragraph("a\0b\x1bc\ud800\r\nd\te\u202ef").splitlines() == ["a�b�c�", "d ef"]


def test_runs_follow_coverage():
    assert fonts.runs("Ł王伟x\U00013000", fonts.BOLD) == [
        (fonts.BOLD, "Ł"),
        (fonts.CJK, "王伟"),
        (fonts.BOLD, "x"),
        (fonts.SANS, "�"),
    ]


def test_an_ideograph_is_one_em_wide():
    assert fonts.width("王伟", 10) == pytest.approx(20)


def test_drawn_text_can_be_searched():
    stream = io.BytesIO()
    canvas = Canvas(stream)
    fonts.draw(canvas, 500, 500, NAMES, 10, fonts.BOLD, align="right")
    canvas.save()
    assert printed(stream) == NAMES


def test_long_text_shrinks_and_is_then_cut():
    assert fonts.fit("王" * 10, 10, 80, min_size=6) == ("王" * 10, pytest.approx(8))
    assert fonts.fit("王" * 100, 10, 61, min_size=6) == ("王" * 9 + "…", 6)


def test_wrapping_breaks_at_spaces_or_inside_long_words():
    assert fonts.wrap("王王 王王王王王王", 10, 41) == ["王王", "王王王王", "王王"]
