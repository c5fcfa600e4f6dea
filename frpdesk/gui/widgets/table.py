"""A quiet table of text."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from frpdesk.gui.theme import font
from frpdesk.gui.widgets.parts import tip


def cell(
    text: str, hint: str = "", colour: QColor | None = None, bold: bool = False, centred: bool = False
) -> QTableWidgetItem:
    item = QTableWidgetItem(text)
    item.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable)
    item.setToolTip(tip(hint))
    item.setFont(font(12, bold))
    if colour:
        item.setForeground(colour)
    if centred:
        item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
    return item


class TextTable(QTableWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAccessibleName(name)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(24)
        self.horizontalHeader().setHighlightSections(False)

    def fill(
        self, headings: Sequence[str], rows: Sequence[Sequence[QTableWidgetItem]], stretch: int | None = 0
    ) -> None:
        """The `stretch` column takes the spare width, and the others fit their text."""
        self.setColumnCount(len(headings))
        self.setRowCount(len(rows))
        self.setHorizontalHeaderLabels(headings)
        for row, items in enumerate(rows):
            for place, item in enumerate(items):
                self.setItem(row, place, item)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.resizeColumnsToContents()
        for place in range(len(headings)):
            self.setColumnWidth(place, self.columnWidth(place) + 20)
        if first := self.horizontalHeaderItem(0):
            first.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        if stretch is not None:
            self.horizontalHeader().setSectionResizeMode(stretch, QHeaderView.ResizeMode.Stretch)
