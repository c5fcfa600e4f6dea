"""What plugs into the window. A feature is a module here with ``install(window)``, named in `_MODULES`.

`install` runs at start-up, so it only adds commands and hooks, and leaves heavy imports until they are used.
"""

from typing import TYPE_CHECKING

from frpdesk.gui.features import catalogue, compare, provisions, reports, research, search, strengthening

if TYPE_CHECKING:
    from frpdesk.gui.window.main import MainWindow

_MODULES = (
    search,
    compare,
    catalogue,
    provisions,
    research,
    strengthening,
    reports,
)


def install(window: "MainWindow") -> None:
    for module in _MODULES:
        module.install(window)
