import io

import pypdfium2
import pytest

from frpdesk.report import fonts

NAMES = "Łukasz Şahin Ελένη Дмитрий 王伟 やまだ 김철수"


def printed(text):
    stream = io.BytesIO()
    canvas = fonts.new_canvas(stream, (600, 800))
    fonts.draw(canvas, 500, 500, text, 10, fonts.BOLD, align="right")
    fonts.save(canvas)
    with pypdfium2.PdfDocument(stream.getvalue()) as document:
        return document[0].get_textpage().get_text_range()


@pytest.mark.parametrize("text", [NAMES, "<b>bold</b> & <img src='x'/> &amp; &#65;", r"C:\new\101 (a) \)", "a < b > c"])
def test_users_text_stays_text_and_can_be_searched(text):
    assert printed(text) == text


def test_control_characters_are_shown():
    assert printed("a\0b\x1bc\ud800\nd\te\u202ef") == "a�b�c� d ef"


def test_runs_follow_coverage():
    assert fonts.runs("Ł王伟x\U00013000", fonts.BOLD) == [
        (fonts.BOLD, "Ł"),
        (fonts.CJK, "王伟"),
        (fonts.BOLD, "x"),
        (fonts.SANS, "�"),
    ]


def test_an_ideograph_is_one_em_wide():
    assert fonts.width("王伟", 10) == pytest.approx(20)


def test_long_text_shrinks_and_is_then_cut():
    assert fonts.fit("王" * 10, 10, 80, min_size=6) == ("王" * 10, pytest.approx(8))
    assert fonts.fit("王" * 100, 10, 61, min_size=6) == ("王" * 9 + "…", 6)


def test_wrapping_breaks_at_spaces_or_inside_long_words():
    assert fonts.wrap("王王 王王王王王王", 10, 41) == ["王王", "王王王王", "王王"]
