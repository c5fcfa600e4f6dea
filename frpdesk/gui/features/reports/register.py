"""The provisions register, as a column and a bar in the dialog of provisions."""

from collections.abc import Callable, Sequence
from datetime import date

from PySide6.QtCore import QDate, QSignalBlocker, Signal
from PySide6.QtWidgets import QAbstractItemView, QDateEdit, QTableWidgetItem, QWidget

from frpdesk.calc.provision import Provision
from frpdesk.errors import InputError
from frpdesk.files import register
from frpdesk.gui.features.reports.parts import entry, write
from frpdesk.gui.preferences import preferences
from frpdesk.gui.results.detail import checked_by_user
from frpdesk.gui.theme import colours, cover
from frpdesk.gui.widgets.parts import column, label, push, row, sentence
from frpdesk.gui.widgets.table import TextTable, cell


class RegisterBar(QWidget):
    """`table` has a row for each of `listed`."""

    changed = Signal()

    def __init__(self, table: TextTable, code: str, listed: Sequence[Provision]) -> None:
        super().__init__()
        self._table, self._code, self._listed, self._column = table, code, listed, table.columnCount()
        self._held: dict[str, register.Confirmation] = {}
        self.name = entry("Checked by", str(preferences().value("register/name", "")), "Your name")
        self.day = QDateEdit(QDate.currentDate())
        self.day.setDisplayFormat("yyyy-MM-dd")
        self.day.setMaximumDate(QDate.currentDate())
        self.day.setAccessibleName("Checked on")
        self.day.setButtonSymbols(QDateEdit.ButtonSymbols.NoButtons)
        self.record, self.withdraw = push("&Record", self._record), push("&Withdraw", self._withdraw)
        self.problem, layout, line = label(role="problem", wrap=True), column(self, spacing=4), row(spacing=6)
        line.addWidget(label("The selected rows were checked against a copy of the code by"))
        line.addWidget(self.name, 1)
        for widget in (label("on"), self.day, self.record, self.withdraw):
            line.addWidget(widget)
        layout.addLayout(line)
        layout.addWidget(self.problem)
        table.insertColumn(self._column)
        table.setHorizontalHeaderItem(self._column, QTableWidgetItem("Checked"))
        table.setColumnWidth(self._column, 190)
        table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.itemSelectionChanged.connect(self._enable)
        self._attempt(lambda: None)

    def _selected(self) -> list[Provision]:
        """Rows that a search has hidden are never recorded."""
        rows = {index.row() for index in self._table.selectedIndexes()}
        return [self._listed[place] for place in sorted(rows) if not self._table.isRowHidden(place)]

    def _enable(self) -> None:
        self.record.setEnabled(bool(self._selected()))
        self.withdraw.setEnabled(any(item.key in self._held for item in self._selected()))

    def _record(self) -> None:
        day = date(self.day.date().year(), self.day.date().month(), self.day.date().day())
        if self._attempt(
            lambda: register.confirm(self._code, [i.key for i in self._selected()], self.name.text(), day)
        ):
            preferences().setValue("register/name", self.name.text())
        elif not self.name.text().strip():
            self.name.setFocus()

    def _withdraw(self) -> None:
        self._attempt(lambda: register.withdraw(self._code, [i.key for i in self._selected() if i.key in self._held]))

    def _attempt(self, change: Callable[[], None]) -> bool:
        try:
            change()
            self._held, problem = register.confirmations(self._code), ""
        except InputError as error:
            problem = f"▲ {sentence(str(error))}"
        write(self.problem, problem)
        with QSignalBlocker(self._table):
            for place, item in enumerate(self._listed):
                held = self._held.get(item.key)
                cover(text := f"✓ {held.day}, {held.name}" if held else "")
                self._table.setItem(place, self._column, cell(text, text, colours.passing))
        self._enable()
        checked_by_user.cache_clear()
        self.changed.emit()
        return not problem
