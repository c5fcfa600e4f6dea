"""The strip across the window that says, all the while, what kind of report is open."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QWidget

from frpdesk.gui.theme import SIGNS, colours, tint
from frpdesk.gui.widgets.parts import Choices, label, row


class Banner(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._parts, self._alarming = list[tuple[str, str]](), False
        self.words = label(role="title", wrap=True)
        self.words.setTextFormat(Qt.TextFormat.RichText)
        self.words.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.controls, self.part = QWidget(), Choices("Show", {"report": "Report", "design": "Design"}, "report")
        self.buttons, layout = row(self.controls, 3, 6), row(self, spacing=10)
        self.setObjectName("banner")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setMinimumHeight(36)
        self.controls.setObjectName("controls")
        layout.setContentsMargins(10, 3, 4, 3)
        layout.addWidget(self.words, 1)
        layout.addWidget(self.controls)
        self.buttons.addWidget(self.part)
        colours.changed.connect(self._paint)

    def present(self, parts: list[tuple[str, str]], alarming: bool) -> None:
        """Each part is a status and its words. Only an alarm fills the strip with red."""
        self._parts, self._alarming = parts, alarming
        self._paint()
        self.show()

    def _paint(self) -> None:
        ground, spans = colours.failing if self._alarming else tint(colours.accent, 0.1), []
        for status, text in self._parts:
            ink = colours.panel if self._alarming else colours.status(status)
            spans.append(f"<span style='color:{ink.name()}; white-space:pre'>{SIGNS[status]} {escape(text)}   </span>")
        self.words.setText(" ".join(spans))
        self.setStyleSheet(
            f"#banner {{ background: rgba{ground.getRgb()}; }}"
            f"#banner > QLabel {{ font-size: {14 if self._alarming else 12}px; }}"
            f"#controls {{ background: {colours.panel.name()}; border-radius: 5px; }}"
            "#controls QToolButton { font-size: 12px; padding: 4px 6px; }"
        )
