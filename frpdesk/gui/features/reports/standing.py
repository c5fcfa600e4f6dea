"""What a signer must see before signing: the verdict, and what it rests on."""

from collections.abc import Iterable

from PySide6.QtWidgets import QFrame

from frpdesk.gui.features.reports.parts import write
from frpdesk.gui.theme import SIGNS, colours
from frpdesk.gui.widgets.parts import column, label

_WORDS = {"pass": "The design passes", "fail": "The design FAILS", "incomplete": "The design is INCOMPLETE"}


class Standing(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.verdict, self.details = label(role="title", wrap=True), label(wrap=True)
        layout = column(self, 8, 3)
        layout.addWidget(self.verdict)
        layout.addWidget(self.details)

    def present(self, verdict: str, code: str, lines: Iterable[str]) -> None:
        code = code.replace(" ", "\u00a0")
        write(self.verdict, f"{SIGNS.get(verdict, '?')} {_WORDS.get(verdict, 'No known verdict')} under {code}")
        self.verdict.setStyleSheet(f"QLabel:enabled {{ color: {colours.status(verdict).name()}; }}")
        write(self.details, "\n".join(lines))
