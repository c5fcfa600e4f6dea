"""Spacing, cover and bond in awkward sections, against arithmetic done here."""

import pytest

from tests.designs import ACI, BARS, CSA, GUIDE, checked, mirrored, step

SLAB = {"kind": "slab", "stirrups": None, "spans": [3000], "transverse_bars": {"bar": "G10", "spacing": 80}}


def test_slab_bars_bunched_in_a_strip_are_widely_spaced():
    strip = {"shape": "rectangle", "width": 1000, "height": 200}
    check = checked(GUIDE, **SLAB, section=strip, layers=[{"bar": "G20", "x": [-100, 0, 100]}]).check("slab-spacing")
    assert (check.demand, check.status) == (800, "fail")


def test_the_sides_of_a_slabs_rib_need_cover():
    rib = {"shape": "tee", "width": 70, "height": 300, "flange_width": 600, "flange_thickness": 100}
    check = checked(CSA, **SLAB, section=rib, layers=[{"bar": "G20", "count": 1}]).check("cover")
    assert (check.limit, check.status) == (25, "fail")


def test_crack_control_takes_the_spacing_within_each_web():
    double = mirrored((900, 0), (900, 120), (700, 120), (700, 600), (500, 600), (500, 120))
    assert step(checked(GUIDE, section=double).check("cracking"), "s") == pytest.approx(200 - 2 * 60)


def test_the_worst_bonded_outer_bar_sets_the_bond_coefficient():
    layers = [{"bar": "G20", "x": [-90, 90], "depth": 540}, {"bar": "G16", "x": [0], "depth": 540}]
    result = checked(GUIDE, layers=layers, bars={"G20": {**BARS["G20"], "bond_coefficient": 0.9}})
    assert step(result.check("cracking"), "k_b") == 1.4


@pytest.mark.parametrize(("code", "given", "used"), [(ACI, 0.8, 1.2), (ACI, 1.4, 1.4), (GUIDE, 0.8, 0.8)])
def test_the_aci_code_lets_a_bar_raise_its_bond_coefficient_only(code, given, used):
    result = checked(code, bars={"G20": {**BARS["G20"], "bond_coefficient": given}})
    assert step(result.check("cracking"), "k_b") == used
