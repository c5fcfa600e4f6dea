import pytest

from tests.designs import project


def layout(**changes):
    design = project(**changes)
    return design.resolve(design.members[0]).layout


def test_layers_spread_inside_the_stirrups_and_stack_inward():
    first, second, top = layout(
        layers=[
            {"bar": "G20", "count": 4},
            {"bar": "G16", "count": 2, "gap": 25},
            {"bar": "G16", "count": 1, "face": "top"},
        ]
    ).layers
    assert (first.depth, first.x) == (540, (-90, -30, 30, 90))
    assert (second.depth, second.x) == (540 - 10 - 25 - 8, (-92, 92))
    assert (top.depth, top.x) == (58, (0,))


def test_layers_that_never_meet_along_the_member_share_a_level():
    runs = [{"bar": "G20", "count": 2, "face": "top", **where} for where in ({"to": 2000}, {"from": 4000})]
    assert [layer.depth for layer in layout(layers=runs).layers] == [60, 60]


def test_a_slab_strip_holds_a_fraction_of_a_bar():
    section = {"shape": "rectangle", "width": 1000, "height": 200}
    (layer,) = layout(kind="slab", section=section, stirrups=None, layers=[{"bar": "G16", "spacing": 150}]).layers
    assert (layer.area, layer.clear_cover) == pytest.approx((201 * 1000 / 150, 40))


@pytest.mark.parametrize(
    ("sizes", "area"),
    [
        ({"shape": "tee", "flange_width": 900, "flange_thickness": 100}, 240_000),
        ({"shape": "ell", "flange_width": 900, "flange_thickness": 100}, 240_000),
        ({"shape": "inverted-tee", "flange_width": 900, "flange_thickness": 100}, 240_000),
        ({"shape": "i", "flange_width": 900, "flange_thickness": 100, "bottom_flange_width": 500}, 260_000),
        ({"shape": "box", "web_thickness": 120}, 180_000 - 60 * 360),
    ],
)
def test_named_shapes(sizes, area):
    assert layout(section={"width": 300, "height": 600, **sizes}).shape.area == pytest.approx(area)


def test_an_outline_may_run_either_way_and_repeat_its_first_point():
    outline = [[-150, 0], [-150, 600], [150, 600], [150, 0], [-150, 0]]
    assert layout(section={"shape": "polygon", "outline": outline}).shape.area == 180_000
