import pytest

from frpdesk.errors import InputError
from frpdesk.files import catalogue


def test_d7957_bars_give_the_guaranteed_forces_and_all_others_are_labelled_generic():
    standard, *others = catalogue.shipped()
    forces = [bar.strength * bar.nominal_area / 1e3 for bar in standard.bars.values()]
    assert forces == pytest.approx([27, 59, 96, 130, 182, 241, 297, 365, 437], rel=1e-3)
    assert all("generic" in family.title for family in others)


def test_products_are_kept_and_removed():
    bar = catalogue.shipped()[0].bars["No.5 D7957"]
    catalogue.keep_product('Our "5"', bar)
    assert catalogue.own_products() == {'Our "5"': bar}
    catalogue.keep_product('Our "5"', None)
    assert catalogue.own_products() == {}


@pytest.mark.parametrize("text", ["[bar", "[bar.A]\ndiameter = 900"])
def test_a_damaged_catalogue_is_named_and_left_alone(user_folder, text):
    user_folder.mkdir()
    (user_folder / "bars.toml").write_text(text)
    with pytest.raises(InputError, match=r"bars\.toml"):
        catalogue.keep_product("B", catalogue.shipped()[0].bars["No.5 D7957"])
    assert (user_folder / "bars.toml").read_text() == text
