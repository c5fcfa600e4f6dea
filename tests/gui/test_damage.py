"""Damaged files of the window's own, and faults in its panels."""

import errno
import os
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog

from frpdesk.errors import InputError
from frpdesk.gui.document.state import decode, encode
from frpdesk.gui.document.tables import member_tables
from frpdesk.gui.features.reports.pages import PageView
from frpdesk.gui.features.reports.pictures import Pictures, print_pages
from frpdesk.gui.widgets import messages
from frpdesk.gui.window.files import example
from tests.report.signing.kit import page


@pytest.fixture
def unfinished():
    state = example("simple-beam")
    return encode(state.with_member(0, {**member_tables(state.project.members[0]), "cover": 1234}), False).decode()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_unfinished_design_survives_a_text_editor(unfinished, encoding):
    for text in (unfinished.replace("\n", "\r\n"), unfinished.partition("\n")[2]):
        assert decode(text.encode(encoding)).drafts["B1"].tables["cover"] == 1234


def test_damaged_drafts_are_refused_with_a_way_out(unfinished):
    with pytest.raises(InputError, match=r"beam\.toml: .* delete the line that starts with 'unfinished'"):
        decode(unfinished.replace("1234", "[[1]]").encode(), "beam.toml")
    rest = "\n".join(line for line in unfinished.splitlines() if not line.startswith("unfinished"))
    assert decode(rest.encode()).project == example("simple-beam").project


def test_damaged_preferences_give_the_defaults(user_folder, open_window):
    user_folder.mkdir(exist_ok=True)
    unreadable = r"@Variant(\0\0\0\x7f\0\0\0\x18PySide::PyObjectWrapper\0\0\0\0\x3zzz)"
    (user_folder / "window.ini").write_text(f"[General]\ntheme={unreadable}\nrecent=@Rect(1 2 3 4)\n")
    window = open_window().window
    assert (window.theme, window.files.recent) == ("system", [])


def test_a_fault_in_one_panel_leaves_no_earlier_pass_in_the_others(user, monkeypatch):
    faults = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: faults.append(kind))
    monkeypatch.setattr(user.window.inspector, "refresh", lambda: 1 / 0)
    assert "PASS" in user.window.verdict.accessibleName()
    user.document.edit_member({**user.document.member_tables, "loads": [{"case": "dead", "udl": 900}]}, "overload")
    assert set(faults) == {ZeroDivisionError}
    assert ("FAIL" in user.window.verdict.accessibleName(), user.window.checks.check.status) == (True, "fail")


def test_pages_fill_their_place_on_any_screen(qtbot, monkeypatch):
    qtbot.addWidget(view := PageView())
    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    view.resize(1100, 300)
    view.show()
    view.present(Pictures(page()))
    for density, steps, width in ((1.0, 0, 1000), (2.0, 0, 1000), (2.0, 20, 3000)):
        monkeypatch.setattr(view, "devicePixelRatioF", lambda density=density: density)
        view.zoom(steps)
        view.grab()
        assert view.drawn[0].deviceIndependentSize().width() == pytest.approx(width, abs=1)
        assert view.drawn[0].width() >= min(density * width, 3500)
    view.present(None)


def test_printing_to_a_file_on_a_full_disk_is_told_and_loses_nothing(user, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    told, target = [], tmp_path / "printed.pdf"
    target.write_text("precious")
    monkeypatch.setattr(os, "fsync", full)
    monkeypatch.setattr(messages, "warn", lambda parent, heading, text: told.append(text))
    monkeypatch.setattr(QPrintDialog, "exec", lambda dialog: dialog.printer().setOutputFileName(str(target)) or 1)
    print_pages(user.window, page(), None)
    user.window.settle()
    assert (told, target.read_text()) == ([f"{target}: cannot be written: No space left on device"], "precious")
