"""Whether a set line still means the same is tested on real pages, in tests/report/test_printed_lines.py."""

import pytest

from frpdesk.calc.expression import Number, Symbol, maximum, sqrt
from frpdesk.calc.typeset import Typesetter, symbol_parts
from frpdesk.calc.working import Line

SETTER = Typesetter(lambda text, size, italic: 0.5 * size * len(text), 10)


def test_a_symbol_has_italic_letters_and_a_lowered_upright_subscript():
    base, subscript = SETTER.symbol("φM_n").runs
    assert (base.text, base.italic, subscript.text, subscript.italic) == ("φM", True, "n", False)
    assert subscript.y > base.y
    assert subscript.size < base.size
    assert symbol_parts("f_fs,max/f_fu") == [("f", False), ("fs,max", True), ("/f", False), ("fu", True)]


def test_a_fraction_is_stacked_about_its_bar():
    box = SETTER.line(Line("", "x", (Symbol("a") + Symbol("b")) / Symbol("c"), result="2"))
    levels, (bar,) = {run.text: run.y for run in box.runs}, box.strokes
    assert list(levels) == ["x", "=", "a", "+", "b", "c", "2"]
    assert levels["a"] < bar.points[0][1] < levels["c"]


@pytest.mark.parametrize("width", [120, 200, 400])
def test_a_long_line_keeps_to_its_width_and_loses_no_number(width):
    total = sum((Number(value) * Number(value + 0.5) for value in range(11, 19)), Number(10))
    tree = maximum(sqrt(total) / Number(7), Number(3))
    box = SETTER.line(Line("", "x", Symbol("y"), tree, "6 mm"), width)
    assert box.width <= width
    assert {"10", "7", "3", "6 mm", *(f"{value}.5" for value in range(11, 19))} <= {run.text for run in box.runs}
