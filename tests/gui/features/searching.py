"""Shared steps for the tests of the search dialogs."""

import threading
import time

from PySide6.QtCore import QPoint, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from frpdesk.gui.widgets.tasks import Task
from tests.gui.driver import LEFT, PLAIN


def settle(dialog):
    """Let its pauses run out, and its work end."""
    QApplication.processEvents()
    while Task.running or any(timer.isActive() and timer.isSingleShot() for timer in dialog.findChildren(QTimer)):
        for task in list(Task.running):
            task.wait()
        QTest.qWait(20)
    if dialog.isVisible() and not QApplication.activeModalWidget():
        dialog.activateWindow()
        QApplication.processEvents()
    return dialog


def opened(user, menu, text, kind, wait=True):
    user.pick(user.window.commands.menus[menu], text)
    QApplication.processEvents()
    dialog = next(item for item in user.window.findChildren(kind) if item.isVisible())
    dialog.activateWindow()
    return settle(dialog) if wait else dialog


def click_row(table, row, modifiers=PLAIN):
    table.scrollTo(index := table.model().index(row, 0))
    QTest.mouseClick(table.viewport(), LEFT, modifiers, table.visualRect(index).center())


def click_heading(table, column):
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, PLAIN, QPoint(header.sectionViewportPosition(column) + 20, 10))


def hold_up(monkeypatch, module, name, after=0):
    """Make a module's long function report progress until it is cancelled, once it has run `after` times.

    Returns the event that is set as it starts to, and the function that ends the hold.
    """
    real, calls, held = getattr(module, name), [], threading.Event()

    def endless(*arguments, **options):
        calls.append(name)
        progress = options.get("progress") or next(filter(callable, arguments))
        for _ in range(2000 * (len(calls) > after)):
            held.set()
            progress(0, 1)
            time.sleep(0.005)
        return real(*arguments, **options)

    monkeypatch.setattr(module, name, endless)
    return held, lambda: monkeypatch.setattr(module, name, real)
