import codecs
from datetime import date, timedelta

import pytest

from frpdesk.errors import InputError
from frpdesk.files import register

CODE = "aci-440.1r-15"


def test_a_confirmation_belongs_to_one_edition_and_can_be_withdrawn():
    register.confirm(CODE, ["dead_factor", "live_floor"], "Б. Checker", date(2026, 1, 2))
    register.withdraw(CODE, ["live_floor"])
    assert [(key, item.name, item.day) for key, item in register.confirmations(CODE).items()] == [
        ("dead_factor", "Б. Checker", "2026-01-02")
    ]
    assert register.confirmations("aci-440.11-22") == {}


def test_it_lapses_when_the_provision_has_changed(user_folder):
    register.confirm(CODE, ["dead_factor"], "B. Checker")
    file = user_folder / "provisions.json"
    file.write_text(file.read_text().replace('"value": 1.2', '"value": 1.25'))
    assert register.confirmations(CODE) == {}


def test_it_is_read_after_an_editor_saved_it(user_folder):
    register.confirm(CODE, ["dead_factor"], "Zoë")
    file = user_folder / "provisions.json"
    file.write_bytes(codecs.BOM_UTF16_LE + file.read_text("utf-8").replace("\n", "\r\n").encode("utf-16-le"))
    assert register.confirmations(CODE)["dead_factor"].name == "Zoë"


@pytest.mark.parametrize(
    ("keys", "name", "day", "words"),
    [
        (["dead_factor", "dead_factr"], "B", None, "did you mean 'dead_factor'"),
        (["dead_factor"], " ", None, "name"),
        (["dead_factor"], "B", date.today() + timedelta(days=2), "future"),
    ],
)
def test_a_bad_request_records_nothing(keys, name, day, words):
    with pytest.raises(InputError, match=words):
        register.confirm(CODE, keys, name, day)
    assert register.confirmations(CODE) == {}


@pytest.mark.parametrize(
    "text", ["{", "[]", '{"format": 1, "codes": {"a": {"b": 1}}}', '{"format": 2}', "[" * 10**5], ids=range(5)
)
def test_a_register_that_cannot_be_read_is_not_replaced(user_folder, text):
    user_folder.mkdir()
    (user_folder / "provisions.json").write_text(text)
    with pytest.raises(InputError, match=r"provisions\.json"):
        register.confirm(CODE, ["dead_factor"], "B")
    assert (user_folder / "provisions.json").read_text() == text
