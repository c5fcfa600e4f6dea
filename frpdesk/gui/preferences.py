"""What the window remembers between runs: layout, theme and recent files."""

from PySide6.QtCore import QSettings

from frpdesk.files.settings import user_folder


def preferences() -> QSettings:
    return QSettings(str(user_folder() / "window.ini"), QSettings.Format.IniFormat)
