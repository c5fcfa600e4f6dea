import pytest

from frpdesk.calc import units
from frpdesk.errors import InputError


@pytest.mark.parametrize(
    ("text", "dimension", "system", "expected"),
    [
        ("6 m", units.LENGTH, "US", 6000),
        ("20 ft", units.LENGTH, "SI", 6096),
        ("20'-6\"", units.LENGTH, "SI", 6248.4),
        ("37,5", units.LENGTH, "SI", 37.5),
        ("0,375", units.LENGTH, "US", 9.525),
        ("1 200,5 mm", units.LENGTH, "SI", 1200.5),
        ("1,200.5", units.LENGTH, "SI", 1200.5),
        ("4000 psi", units.STRESS, "SI", 27.57903),
        ("60 gpa", units.STRESS, "SI", 60_000),
        ("35 N/mm2", units.STRESS, "US", 35),
        ("1", units.MOMENT, "US", 1.355818e6),
        ("−12 kNm", units.MOMENT, "US", -12e6),
        ("1 kip-ft", units.MOMENT, "SI", 1.355818e6),
        ("1", units.LINE_LOAD, "US", 14.59390),
        ("150 pcf", units.UNIT_WEIGHT, "SI", 23.56312e-6),
        ("20 %", units.RATIO, "SI", 0.2),
    ],
)
def test_typed_quantities(text, dimension, system, expected):
    assert units.parse(text, dimension, system) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,200", "ambiguous"),
        ("5 kN", "not a unit of length"),
        ("nan", "not a number"),
        ("1e999", "finite"),
        ("", "not"),
    ],
)
def test_doubtful_text_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        units.parse(text, units.LENGTH, "SI")


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.00139999, "0.0014"), (591.446e6, "591.4×10⁶"), (999_999, "1×10⁶"), (-27805.6, "−27810"), (2.5e-6, "2.5×10⁻⁶")],
)
def test_numbers_keep_four_significant_figures(value, text):
    assert units.number(value) == text
