"""Awkward members, each against arithmetic done here, and the printed working as a checker reads it."""

from math import sqrt

import pytest

from frpdesk.design.analysis import Analysis
from tests.designs import BARS, BOTH_FACES, COMPLETE, checked, project, step

ACI, GUIDE, CSA, FIB = COMPLETE
SLAB = {"kind": "slab", "stirrups": None, "spans": [3000], "transverse_bars": {"bar": "G10", "spacing": 80}}
TEE = {"shape": "tee", "width": 300, "height": 600, "flange_width": 6000, "flange_thickness": 80}
BOX = {"shape": "box", "width": 3000, "height": 600, "web_thickness": 150}
TOP = [{"bar": "G20", "count": 4, "face": "top"}]


def mirrored(*half):
    return {"shape": "polygon", "outline": [*map(list, half), *([-x, depth] for x, depth in reversed(half))]}


@pytest.mark.parametrize("start", [350, 5550])
def test_a_short_patch_beside_a_support_is_a_concentrated_load(start):
    check = checked(GUIDE, loads=[{"case": "dead", "udl": 3000, "from": start, "to": start + 100}]).check("shear")
    assert (check.demand, check.status) == (pytest.approx(1.4 * 300e3 * 5600 / 6000), "fail")


def test_a_long_partial_load_keeps_the_critical_section():
    check = checked(GUIDE, loads=[{"case": "dead", "udl": 10, "to": 3000}]).check("shear")
    assert check.demand == pytest.approx(14 * (2250 - 540))


def test_stirrups_that_start_beside_the_face_serve_the_support():
    def resistance(start):
        stirrups = {"bar": "G10", "spacing": 100, "from": start, "to": 6000 - start}
        return checked(GUIDE, support_widths=[300, 300], stirrups=stirrups).check("shear").limit

    assert resistance(200) - resistance(210) == pytest.approx(0.75 * 157 * 200 * 540 / 100)


@pytest.mark.parametrize("code", COMPLETE)
def test_a_polygon_has_the_flange_of_the_same_tee(code):
    polygon = checked(code, section=mirrored((3000, 0), (3000, 80), (150, 80), (150, 600)))
    tee = checked(code, section=TEE)
    assert polygon.values.cracked_inertia == pytest.approx(tee.values.cracked_inertia)
    assert any("wider than the code counts" in note for note in polygon.assumptions)


@pytest.mark.parametrize(
    ("code", "section", "width"),
    [
        (ACI, {**BOX, "flange_thickness": 80, "bottom_flange_thickness": 150}, 2 * (150 + 8 * 80)),
        (ACI, TEE, 300 + 16 * 80),
        (ACI, {**TEE, "shape": "ell"}, 300 + 6 * 80),
        (FIB, {**TEE, "shape": "i", "flange_width": 2300, "flange_thickness": 150, "bottom_flange_width": 6000}, 1900),
    ],
)
def test_the_flange_that_counts(code, section, width):
    design = project(code, section=section)
    assert Analysis(design, design.members[0]).sections.at(0, False).profile.bands[0].top_width == pytest.approx(width)


@pytest.mark.parametrize("supports", [["fixed", "free"], ["free", "fixed"]])
def test_an_overhang_must_have_room_to_develop_its_bars(supports):
    beam = {"layers": TOP, "spans": [1300], "supports": supports}
    check = checked(GUIDE, **beam, end_anchorage={"length": 3000}).check("development")
    assert (check.limit, check.status) == (1300 - 40, "fail")
    assert checked(GUIDE, **beam, end_anchorage={"length": 3000, "hook": True}).check("development").status == "pass"
    assert any("overhang is too short" in note for note in checked(GUIDE, **beam).assumptions)


def test_a_cut_bar_is_developed_for_the_stress_before_its_neighbours_are():
    cut = {"from": 500, "to": 5500, "depth": 540}
    layers = [{"bar": "G10", "x": [0], **cut}, {"bar": "G20", "x": [-100, -50, 50, 100], **cut}]
    design = project(GUIDE, layers=layers)
    start = Analysis(design, design.members[0]).sections.effective[0][0]
    # Alone, the small bar ruptures at 800 MPa. Its neighbours are 50 mm away, and its cover is greater than that.
    assert start - 500 >= 10 * (800 / (0.083 * sqrt(35)) - 340) / (13.6 + 3.5) - 1e-6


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
        {"section": TEE, "layers": [*BOTH_FACES, {"bar": "G16", "count": 2}], "spans": [6000, 6000]},
        {"section": TEE, "layers": BOTH_FACES, "supports": ["fixed", "fixed"], "finishes": "fragile"},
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


def test_loads_that_sit_on_a_support_bend_nothing():
    beam = {"spans": [2300, 5600, 1500], "supports": ["pin", "fixed", "pin", "pin"], "support_widths": [300, 0, 0, 300]}
    result = checked(ACI, **beam, loads=[{"case": "live", "point": 162, "at": 9400}])
    assert result.check("flexure").note == "Nothing loads the member."


def test_hogging_regions_do_not_depend_on_the_way_round():
    def sag(place):
        layers = [{"bar": "G16", "count": 1, "face": face} for face in ("bottom", "top")]
        loads = [{"case": "live", "point": 70, "at": place}, {"case": "live", "udl": 22}]
        return checked(ACI, spans=[5700, 5700], layers=layers, loads=loads).check("deflection-live").demand

    assert sag(7300) == pytest.approx(sag(11_400 - 7300))
