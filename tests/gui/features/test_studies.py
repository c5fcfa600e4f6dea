"""Studies, reliability and Barris's method in the window."""

import csv

import pypdfium2
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from frpdesk.gui.features.search import study
from frpdesk.gui.features.search.depth import DepthDialog
from frpdesk.gui.features.search.reliability import ReliabilityDialog
from frpdesk.gui.features.search.study import StudyDialog
from frpdesk.gui.window.files import example
from tests.gui.features.searching import hold_up, opened, settle
from tests.gui.features.test_research import naming


def test_a_study_plots_each_check_and_exports_it(user, tmp_path):
    dialog = opened(user, "Design", "Study…", StudyDialog)
    user.choose(dialog.ranges[0].input, "Span 1")
    for name, text in (("from", "5.5"), ("to", "8.5"), ("points", "4")):
        user.type(f"first.{name}", text, dialog)
    curves = {curve.name: curve for curve in settle(dialog).curves.figure.curves}
    assert list(curves["Flexural strength"].x) == [5500, 6500, 7500, 8500]
    assert {name: curve.y[0] for name, curve in curves.items()} == pytest.approx(
        {check.title: check.ratio for check in user.document.outcome.result.checks}
    )
    assert curves["Flexural strength"].y[3] / curves["Flexural strength"].y[0] == pytest.approx((8.5 / 5.5) ** 2)
    assert dialog.status.text == "1 of 4 points pass: 5.5 m."
    user.when_asked(naming(tmp_path / "study"))
    user.click("Export…", dialog)
    rows = list(csv.reader((tmp_path / "study.csv").read_text("utf-8-sig").splitlines()))
    assert [row[:2] for row in rows[:3]] == [["spans[1] (m)", "verdict"], ["5.5", "pass"], ["6.5", "fail"]]
    user.type("first.to", "2", settle(dialog))
    assert "greater than the first" in settle(dialog).curves.figure.message and not dialog.export.isEnabled()


def test_two_inputs_give_a_map_that_reads_out(user):
    dialog = opened(user, "Design", "Study…", StudyDialog)
    user.type("first.points", "2", dialog)
    user.choose(dialog.ranges[1].input, "Layer 1, count")
    for name, text in (("from", "4"), ("to", "20"), ("points", "2")):
        user.type(f"second.{name}", text, dialog)
    plot, readings = settle(dialog).map, []
    for place in ((350, 4), (810, 4), (810, 20)):
        QTest.mouseMove(dialog.windowHandle(), plot.mapTo(dialog, plot.to_pixels().map(QPointF(*place)).toPoint()))
        readings.append(plot.reading()[1])
    assert plot.isVisible() and not plot.grab().isNull()
    assert readings[0].startswith("350 mm, 4: fail, Long-term deflection")
    assert readings[1].startswith("810 mm, 4: pass") and "overlap" in readings[2]


def test_escape_stops_a_study_before_it_closes_it(user, monkeypatch):
    hold_up(monkeypatch, study, "study")
    dialog = opened(user, "Design", "Study…", StudyDialog, wait=False)
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert settle(dialog).isVisible() and dialog.study is None
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert not dialog.isVisible()


def test_reliability_follows_its_distributions(user):
    dialog = opened(user, "Research", "Reliability…", ReliabilityDialog, wait=False)
    user.type("samples", "2000", dialog)
    before = settle(dialog).found.modes["any"].probability
    assert "research" in dialog.windowTitle() and [trial.factor for trial in dialog.trials] == [1.5, 1.75, 2.0]
    user.type("live_load.bias", "4", dialog)
    user.type("factors", "2; 2,5, 3", dialog)
    assert settle(dialog).found.modes["any"].probability > 1000 * before
    assert "±" in dialog.modes.item(3, 3).text() and [trial.factor for trial in dialog.trials] == [2, 2.5, 3]
    user.type("live_load.cov", "7", dialog)
    assert settle(dialog).found is None and user.field("live_load.cov", dialog).property("wrong")
    user.click("Restore the defaults", dialog)
    assert settle(dialog).found.modes["any"].probability == before and not user.document.modified


def test_reliability_says_why_a_member_is_not_covered(user):
    user.document.open(example("strengthened-beam"))
    dialog = opened(user, "Research", "Reliability…", ReliabilityDialog)
    assert dialog.found is None and "fib" in dialog.margin.text()


def test_barris_example_gives_the_corrected_depth_with_its_pdf(user, tmp_path):
    dialog = opened(user, "Research", "Least depth, after Barris…", DepthDialog)
    assert user.field("span", dialog).text() == "5.5"
    user.click("Barris's example", dialog)
    assert settle(dialog).answer.text().startswith("Least depth 255.3 mm")
    assert all(plot.figure.curves for plot in dialog.plots) and "255.3" in dialog.working.as_text()
    user.when_asked(naming(tmp_path / "depth.pdf"))
    user.click("Save as PDF…", dialog)
    settle(dialog)
    assert "255.3 mm" in pypdfium2.PdfDocument(tmp_path / "depth.pdf")[0].get_textpage().get_text_range()
    user.type("span", "4", dialog)
    assert settle(dialog).found.height > 300
    user.type("span", "long", dialog)
    assert settle(dialog).found is None and not dialog.save.isEnabled() and user.messages()
