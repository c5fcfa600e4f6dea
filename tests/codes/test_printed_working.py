"""The working as a checker reads it."""

import pytest

from tests.designs import ACI, BOTH_FACES, COMPLETE, CSA, FIB, GUIDE, WIDE_TEE, checked


@pytest.mark.parametrize(
    ("code", "ids"),
    [
        (ACI, ["crack-width"]),
        (GUIDE, ["stirrup-minimum", "shear-limit", "development"]),
        (CSA, ["flexure", "stirrup-minimum", "crack-width"]),
        ("en-1992-1-1-2023", ["flexure", "deflection-long-term"]),
    ],
)
def test_a_check_borrows_no_clause_from_its_working(code, ids):
    result = checked(code, crack_width=0.3, end_anchorage={"length": 900, "hook": True})
    assert [result.check(id).clause for id in ids] == [""] * len(ids)


def test_creep_is_reported_under_the_quasi_permanent_load():
    assert checked(FIB).check("deflection-long-term").combination == "D + 0.3L"


@pytest.mark.parametrize("code", COMPLETE)
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"section": WIDE_TEE, "layers": [*BOTH_FACES, {"bar": "G16", "count": 2}], "spans": [6000, 6000]},
        {"section": WIDE_TEE, "layers": BOTH_FACES, "supports": ["fixed", "fixed"], "finishes": "fragile"},
        {"fc": 70, "stirrups": {"bar": "G16", "legs": 4, "spacing": 50}, "loads": [{"case": "dead", "udl": 60}]},
    ],
)
def test_a_printed_symbol_has_the_value_of_the_line_that_last_gave_it(code, changes):
    for check in checked(code, **changes).checks:
        known = {}
        for line in check.steps:
            parameters = line.formula.trace(len(line.arguments)).parameters if line.formula else ()
            for parameter, value in zip(parameters, line.arguments, strict=False):
                symbol = (line.names or {}).get(parameter.name, parameter.symbol)
                if symbol in known and not parameter.constant:
                    assert value == pytest.approx(known[symbol]), (check.id, line.symbol, symbol)
            known[line.symbol] = line.value
