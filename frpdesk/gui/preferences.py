"""What the window remembers between runs: layout, theme and recent files."""

from typing import Any

from PySide6.QtCore import QByteArray, QSettings

from frpdesk.files.settings import user_folder


class _Preferences(QSettings):
    def value(self, key: str, default: Any = None) -> Any:  # type: ignore[override]
        """Only text and bytes are stored. Anything else is damage, and must not keep the window from opening."""
        try:
            stored = super().value(key)
        except RuntimeError:
            return default
        return stored if isinstance(stored, str | QByteArray) else default


def preferences() -> QSettings:
    return _Preferences(str(user_folder() / "window.ini"), QSettings.Format.IniFormat)
