"""The strip across the window that says, all the while, what kind of report is open."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QWidget

from frpdesk.gui.theme import SIGNS, colours, tint
from frpdesk.gui.widgets.parts import Choices, label, row


class Banner(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.status, self.alarming = "pass", False
        self.words = label(role="title", wrap=True)
        self.words.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.controls, self.part = QWidget(), Choices("Show", {"report": "Report", "design": "Design"}, "report")
        self.buttons, layout = row(self.controls, 3, 6), row(self, spacing=10)
        self.setObjectName("banner")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.controls.setObjectName("controls")
        layout.setContentsMargins(10, 3, 4, 3)
        layout.addWidget(self.words, 1)
        layout.addWidget(self.controls)
        self.buttons.addWidget(self.part)
        colours.changed.connect(self._paint)

    def present(self, status: str, text: str, alarming: bool) -> None:
        self.status, self.alarming = status, alarming
        self.words.setText(f"{SIGNS[status]}  {text}")
        self._paint()
        self.show()

    def _paint(self) -> None:
        colour = colours.status(self.status)
        ground, ink = (colour, colours.panel) if self.alarming else (tint(colour, 0.14), colour)
        self.setStyleSheet(
            f"#banner {{ background: rgba{ground.getRgb()}; }}"
            f"#banner > QLabel {{ color: {ink.name()}; font-size: {14 if self.alarming else 12}px; }}"
            f"#controls {{ background: {colours.panel.name()}; border-radius: 5px; }}"
            "#controls QToolButton { font-size: 12px; padding: 4px 6px; }"
        )
