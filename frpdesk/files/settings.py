"""Where the user's own data lives: trust list, provisions register, bar catalogue, recovery files and the log."""

import os
import sys
from pathlib import Path


def user_folder() -> Path:
    """The folder for this user's data, which may not exist yet. ``FRPDESK_HOME`` replaces the system's choice."""
    if chosen := os.environ.get("FRPDESK_HOME"):
        return Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA", Path.home())) / "frpdesk"
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "frpdesk"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "frpdesk"
