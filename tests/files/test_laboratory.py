"""Reading a measured curve, and a table of tests as a spreadsheet saves it."""

import pytest
from pytest import approx

from frpdesk.errors import InputError
from frpdesk.files.laboratory import read_curve, read_tests


def saved(tmp_path, text, encoding="utf-8"):
    (tmp_path / "beam.csv").write_text(text, encoding=encoding)
    return tmp_path / "beam.csv"


@pytest.mark.parametrize(
    ("text", "deflection", "action", "is_moment"),
    [
        ("Load (kN),Deflection (mm)\n0,0\n12.5,2\n", 2, 12_500, False),
        ("time_s,deflection_mm,total_load_kn\n0,0,0\n1,,3\n2,2,12.5\n", 2, 12_500, False),
        ("Beam 1\n\nδ [mm];M [kN·m]\n0;0\n2,5;12,5\n", 2.5, 12.5e6, True),
        ("moment_kip_ft,Midspan displacement (in)\n0,0\n1,-1\n", 25.4, 1_355_818, True),
        ("Force / N\tLVDT / mm\n0\t0\n-500\t-2\n", 2, 500, False),
        ("Load (kN),Deflection （mm）\nkN,\n0,0\n12.5,2\nTotal,2\n", 2, 12_500, False),
        ("Load,Deflection\nkN,mm\n0,0\n12.5,2\n", 2, 12_500, False),
    ],
)
def test_a_curve_takes_its_units_from_the_header(tmp_path, text, deflection, action, is_moment):
    curve = read_curve(saved(tmp_path, text, "utf-16"))
    assert [*curve.deflection, *curve.action] == approx([0, deflection, 0, action])
    assert curve.is_moment == is_moment


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Load,Deflection\n0,0\n1,1\n", "needs a unit"),
        ("Load (mm),Deflection (mm)\n0,0\n1,1\n", "needs a unit of force"),
        ("Load (kN),Time (s)\n0,0\n1,1\n", "needs two columns"),
        ("Load (kN),LVDT 1 (mm),LVDT 2 (mm)\n0,0,0\n1,1,1\n", "could both be meant"),
        ("Load (kN),Deflection (mm)\n0,0\n", "two rows"),
        ("Load (kN),Deflection (mm)\n0,0\n1,x\n", "cell B3"),
        ("specimen,load_kn,deflection_mm\nA,0,0\nB,1,1\n", "several specimens"),
    ],
)
def test_a_doubtful_curve_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read_curve(saved(tmp_path, text))


def test_tests_with_a_title_semicolons_and_decimal_commas(tmp_path):
    text = "Série 1\n\nFC_MPA;bar_dia_mm;embedment_over_dia;tau_test_mpa\n30,5;12;5;11,25\n;;;\n30;n/a;5;9\n"
    first, second = read_tests(saved(tmp_path, text, "utf-8-sig")).rows
    assert (first.specimen, first.measured) == ({"fc": 30.5, "bar_dia": 12, "embedment_over_dia": 5}, 11.25)
    assert (second.specimen, second.name) == (None, "row 6")
