"""A guide to making a self-signed identity."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from frpdesk.gui.features.reports.keys import KEY_FILE, keeping_secret
from frpdesk.gui.features.reports.parts import Activity, PathEntry, entry, form, read_out, write
from frpdesk.gui.preferences import preferences
from frpdesk.gui.widgets.dialog import Dialog
from frpdesk.gui.widgets.parts import label, push, row

if TYPE_CHECKING:
    from frpdesk.report.signing import Certificate

_PURPOSE = (
    "An identity is a key file, locked with a password, that signs reports in your name. This one is self-signed: it "
    "proves that a report is unchanged, and a checker trusts it once you have confirmed its fingerprint to them. Some "
    "authorities require a certificate from a recognised issuer instead."
)


def _ask_where(parent: QWidget) -> Path | None:
    never_replaced = QFileDialog.Option.DontConfirmOverwrite
    start = str(Path.home() / "signing-key.p12")
    chosen = QFileDialog.getSaveFileName(parent, "Key file", start, "Keys (*.p12)", options=never_replaced)[0]
    return Path(chosen) if chosen else None


class IdentityDialog(Dialog):
    created = Signal(Path)

    def __init__(self, parent: QWidget, name: str = "", organisation: str = "") -> None:
        super().__init__(parent, "New signing identity", 540, 320)
        self.name, self.organisation = entry("Name", name), entry("Organisation", organisation, "Optional")
        self.password, self.again = entry("Password", secret=True), entry("Password once more", secret=True)
        self.file = PathEntry("Key file", _ask_where, str(Path.home() / "signing-key.p12"))
        self.words, self.activity, self._fields = label(_PURPOSE, wrap=True), Activity(), QWidget()
        self.words.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.make, self.leave = push("C&reate", self._create, default=True), push("Cancel", self.reject)
        fields, buttons = form(self._fields), row(spacing=6)
        fields.addRow("Your &name", self.name)
        fields.addRow("&Organisation", self.organisation)
        fields.addRow("&Password", self.password)
        fields.addRow("Once &more", self.again)
        fields.addRow("Key &file", self.file)
        fields.addRow(label("frpdesk does not keep the password, and cannot recover it.", "muted", wrap=True))
        buttons.addStretch()
        buttons.addWidget(self.make)
        buttons.addWidget(self.leave)
        for widget in (self.words, self._fields, self.activity):
            self.body.addWidget(widget)
        self.body.addStretch()
        self.body.addLayout(buttons)
        self.activity.cancel.hide()  # it writes as it works, within a second
        self.activity.busy.connect(self.make.setDisabled)
        (self.password if name else self.name).setFocus()

    def _create(self) -> None:
        name, firm, password, path = self.name.text(), self.organisation.text(), self.password.text(), self.file.path
        for wrong, field, cause in (
            (not name.strip(), self.name, "Give your name, as it should appear on the stamp."),
            (not password, self.password, "Choose a password, or anyone who has the file could sign as you."),
            (password != self.again.text(), self.again, "The two passwords differ."),
            (not (path and path.name), self.file.field, "Say where to keep the key file."),
        ):
            if wrong:
                self.activity.explain(cause)
                field.setFocus()
                field.selectAll()
                return
        assert path is not None
        key = (path if path.suffix else path.with_suffix(".p12")).absolute()

        def work(_: object) -> "Certificate":
            from frpdesk.report.signing import create_identity

            with keeping_secret():
                return create_identity(key, name, password, firm)

        self.activity.run("Making the key…", work, lambda certificate: self._finish(key, certificate))

    def _finish(self, key: Path, certificate: "Certificate") -> None:
        preferences().setValue(KEY_FILE, str(key))
        self.created.emit(key)
        for widget in (self._fields, self.make):
            widget.hide()
        write(
            self.words,
            f"✓ The identity of {certificate.name} is ready, and valid until {certificate.valid_until:%Y-%m-%d}.\n\n"
            f"Keep the key to yourself, and back it up:\n{key}\n\n"
            f"Give the certificate to your checkers:\n{key.with_suffix('.pem')}\n\n"
            f"Confirm its fingerprint to them by another route, such as by telephone:\n"
            f"{read_out(certificate.fingerprint)}",
        )
        self.leave.setText("Done")
        self.leave.setDefault(True)
        self.leave.setFocus()

    def done(self, result: int) -> None:
        if not self.activity.running:
            self.password.setText("")
            self.again.setText("")
            super().done(result)
