import math

import pytest

from frpdesk.errors import InputError
from tests.strengthened_designs import BARS, PLATE, STRIPS, TEE, analysis, project


def placed(**changes):
    return analysis(**changes).resolved.layout.strengthening[0]


def test_plies_lie_outside_the_soffit_and_act_at_it():
    frp = placed(strengthening=PLATE | {"plies": 2})
    assert (frp.face, frp.depth, frp.area, frp.perimeter) == ("bottom", 500, pytest.approx(240), 100)
    assert frp.pieces[0] == pytest.approx((0, 501.2, 100, 2.4, False))


def test_strips_on_a_top_flange_share_the_width():
    frp = placed(section=TEE | {"shape": "tee"}, strengthening=PLATE | {"face": "top", "width": 400, "x": [300, -300]})
    assert [(piece.x, piece.width) for piece in frp.pieces] == [(-300, 200), (300, 200)]
    assert (frp.depth, frp.face_width, frp.hogging) == (0, 900, True)


def test_near_surface_bars_and_strips():
    bars, strips = placed(strengthening=BARS), placed(strengthening=STRIPS | {"depth": 10})
    assert (bars.area, bars.perimeter, bars.inset) == pytest.approx((50 * math.pi, 20 * math.pi, 8))
    assert bars.pieces[0].x == pytest.approx(-bars.pieces[1].x)
    assert (strips.face, strips.area, strips.perimeter) == ("top", pytest.approx(36), pytest.approx(64.8))


@pytest.mark.parametrize(
    ("frp", "key", "words"),
    [
        (PLATE | {"width": 301}, "width", "flat width"),
        (PLATE | {"x": [120]}, "x", "beyond the edge"),
        (PLATE | {"x": [0, 20]}, "x", "overlap"),
        (PLATE | {"prestress": 2400}, "prestress", "less than the strength"),
        (PLATE | {"initial_moment": -5}, "initial_moment", "hogs"),
        (PLATE | {"count": 2}, "count", "does not apply"),
        (BARS | {"bar": "S10"}, "bar", "steel"),
        (BARS | {"depth": 497}, "depth", "outside the concrete"),
        (BARS | {"depth": 520}, "depth", "outside the concrete"),
        (BARS | {"depth": 462}, "depth", "cut the existing stirrups"),
        (BARS | {"count": 40}, "count", "overlap"),
        (BARS | {"x": [0]}, "x", "1 positions"),
        (BARS | {"face": "top"}, "face", "does not agree"),
        (BARS | {"plies": 2}, "plies", "does not apply"),
        ([PLATE | {"to": 4000}, BARS | {"from": 3000}], "from", "overlaps strengthening 1"),
    ],
)
def test_what_cannot_be_built_is_refused_by_field(frp, key, words):
    with pytest.raises(InputError) as error:
        project(strengthening=frp)
    (problem,) = error.value.problems
    assert (problem.path[2], problem.path[-1]) == ("strengthening", key)
    assert words in problem.cause


@pytest.mark.parametrize(
    ("change", "words"), [({"x": [0], "count": 1, "depth": 445}, "bars"), ({"depth": 300}, "near")]
)
def test_without_stirrups_a_groove_must_still_miss_the_bars_and_be_shallow(change, words):
    with pytest.raises(InputError, match=words):
        project(stirrups=None, strengthening=BARS | change)


def test_a_pointed_face_takes_no_plate():
    section = {"shape": "polygon", "outline": [[-400, 0], [400, 0], [0, 800]]}
    with pytest.raises(InputError, match="flat width"):
        project(section=section, stirrups=None, layers=[{"bar": "S20", "count": 2, "depth": 500}])


def test_a_misfit_is_still_placed_for_drawing():
    design = project()
    wide = design.members[0].changed(strengthening=PLATE | {"width": 400})
    (frp,) = design.resolve(wide, allow_clashes=True).layout.strengthening
    assert (frp.pieces[0].width, frp.problems[0].path) == (400, ("strengthening", 0, "width"))
